namespace Ricochet.Particles;

/// <summary>
/// The way into a branch: its lips, and the gate across it at which a particle is lost. The gate joins the ends of
/// the lips, so for a sharp mouth it is the hole in the floor.
/// </summary>
internal static class BranchGate
{
    /// <summary>No streamline comes back from this many widths past the lips.</summary>
    private const double WidthsOfNoReturn = 2;

    /// <param name="isDeep">Moves the gate down the branch, to where the flow is all one way.</param>
    public static Wall[] WallsOf(BranchOutline branch, bool isDeep)
    {
        double depth = Math.Min(branch.EntranceDepth + WidthsOfNoReturn * branch.Width, branch.Length);
        Vec2 Post(WallCurve wall) => wall.Stem.At(isDeep ? branch.AlongStem(wall, depth) : 0);
        IEnumerable<Wall> DownToPost(WallCurve wall) => new WallCurve(
            wall.Side, isDeep ? [.. wall.Pieces[..^1], new Segment(wall.Stem.From, Post(wall))] : wall.Pieces[..^1])
            .AsBoundary().Select(piece => new Wall(piece));
        Wall gate = new(new Segment(Post(branch.Upstream), Post(branch.Downstream)), Fate.Lost);
        return [gate, .. DownToPost(branch.Upstream), .. DownToPost(branch.Downstream)];
    }
}
