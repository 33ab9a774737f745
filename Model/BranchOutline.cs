namespace Ricochet.Model;

/// <summary>The two walls of a branch.</summary>
internal sealed class BranchOutline(Branch branch, double mouthRadius)
{
    public Branch Branch { get; } = branch;

    public BranchWall Upstream { get; } = new(branch, -1, mouthRadius);

    public BranchWall Downstream { get; } = new(branch, +1, mouthRadius);

    /// <summary>The convex quadrilateral that the branch would fill with a sharp mouth, anticlockwise.</summary>
    public Vec2[] Corners => [Upstream.Corner, Upstream.End, Downstream.End, Downstream.Corner];

    /// <summary>How far along the centreline both walls have become straight.</summary>
    public double EntranceDepth => Math.Max(DepthOf(Upstream.LipEnd), DepthOf(Downstream.LipEnd));

    /// <summary>The distance of a point from the mouth's centre, measured along the centreline.</summary>
    public double DepthOf(Vec2 point) => (point - new Vec2(Branch.Position, 0)).Dot(Branch.Axis);
}
