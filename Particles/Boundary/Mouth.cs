using Ricochet.Model;

namespace Ricochet.Particles;

/// <summary>
/// The way into one branch: its lips, and the gate across it at which a particle is lost. The gate joins the ends of
/// the lips, so for a sharp mouth it is the hole in the floor.
/// </summary>
internal sealed class Mouth
{
    /// <summary>No streamline comes back from this many widths past the lips.</summary>
    private const double WidthsOfNoReturn = 2;

    private readonly BranchOutline _outline;
    private readonly Lip[] _lips;

    /// <param name="outline">The branch.</param>
    /// <param name="isGateDeep">Moves the gate down the branch, to where the flow is all one way.</param>
    public Mouth(BranchOutline outline, bool isGateDeep)
    {
        _outline = outline;
        BranchWall upstream = outline.Upstream, downstream = outline.Downstream;
        Vec2 gateStart = upstream.LipEnd, gateEnd = downstream.LipEnd;
        _lips = upstream.Radius > 0 ? [new(upstream), new(downstream)] : [];
        List<Wall> walls = [.. _lips];
        if (isGateDeep)
        {
            (gateStart, gateEnd) = (DeepIn(upstream), DeepIn(downstream));
            walls.AddRange(new StraightWall(upstream.LipEnd, gateStart), new StraightWall(gateEnd, downstream.LipEnd));
        }

        Walls = [new StraightWall(gateStart, gateEnd) { Exit = Fate.Lost }, .. walls];
        Left = Math.Min(upstream.LipStart.X, gateStart.X);
        Right = Math.Max(downstream.LipStart.X, gateEnd.X);
    }

    public Wall[] Walls { get; }

    /// <summary>The least x of its walls.</summary>
    public double Left { get; }

    /// <summary>The greatest x of its walls.</summary>
    public double Right { get; }

    /// <summary>The middle of the hole, where a theory has its sink.</summary>
    public Vec2 Centre => new(_outline.Branch.Position, 0);

    /// <summary>Whether a point below the floor is in this branch's fluid.</summary>
    public bool Holds(Vec2 point)
    {
        bool pastUpstream = IsBeyond(_outline.Upstream, point), pastDownstream = IsBeyond(_outline.Downstream, point);
        if (!pastUpstream && !pastDownstream)
        {
            return _outline.DepthOf(point) < _outline.Branch.Length;
        }

        // Beyond a straight wall, there is fluid only in the corner that the lip has cut away.
        return _lips.Length > 0 && _lips[pastUpstream ? 0 : 1] is var lip
            && lip.Faces(point) && lip.Clearance(point) > 0;
    }

    private static bool IsBeyond(BranchWall wall, Vec2 point) =>
        wall.Side * (point - wall.Corner).Cross(wall.Direction) <= 0;

    private Vec2 DeepIn(BranchWall wall)
    {
        Branch branch = _outline.Branch;
        double depth = Math.Min(_outline.EntranceDepth + WidthsOfNoReturn * branch.Width, branch.Length);
        return wall.LipEnd + (depth - _outline.DepthOf(wall.LipEnd)) / wall.Direction.Dot(branch.Axis) * wall.Direction;
    }
}
