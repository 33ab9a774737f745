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
        var (upstream, downstream) = isDeep ? branch.FeetAt(depth) : branch.Lips;
        Wall gate = new(new Segment(branch.Upstream.At(upstream), branch.Downstream.At(downstream)), Fate.Lost);
        return
        [
            gate,
            .. branch.Upstream.Part(0, upstream).AsBoundary().Concat(branch.Downstream.Part(0, downstream).AsBoundary())
                .Select(piece => new Wall(piece)),
        ];
    }
}
