namespace Ricochet.Model;

/// <summary>
/// One wall of a branch: a lip, which is a circular arc that leaves the floor tangentially, and then a straight line
/// to the branch's end. A sharp mouth has a lip of radius zero.
/// </summary>
internal sealed class BranchWall
{
    /// <param name="branch">The branch that it bounds.</param>
    /// <param name="side">-1 for the upstream wall, +1 for the downstream one.</param>
    /// <param name="radius">The radius of the lip.</param>
    public BranchWall(Branch branch, int side, double radius)
    {
        Side = side;
        Radius = radius;
        Corner = new Vec2(branch.Position + side * branch.Hole / 2, 0);
        End = new Vec2(branch.Position, 0) + branch.Length * branch.Axis
            + side * branch.Taper * branch.Width / 2 * branch.Across;
        Direction = (End - Corner) / (End - Corner).Length;
        Turn = Math.Acos(-side * Direction.X);
        Setback = radius * Math.Tan(Turn / 2);
    }

    /// <summary>-1 for the upstream wall, +1 for the downstream one.</summary>
    public int Side { get; }

    public double Radius { get; }

    /// <summary>Where the straight wall, produced, meets the floor.</summary>
    public Vec2 Corner { get; }

    public Vec2 End { get; }

    /// <summary>The unit vector along the straight wall, towards the end.</summary>
    public Vec2 Direction { get; }

    /// <summary>The angle in radians through which the boundary turns from the floor into the straight wall.</summary>
    public double Turn { get; }

    /// <summary>The distance from the corner to either end of the lip.</summary>
    public double Setback { get; }

    /// <summary>Where the floor ends and the lip begins.</summary>
    public Vec2 LipStart => new(Corner.X + Side * Setback, 0);

    /// <summary>Where the lip ends and the straight wall begins.</summary>
    public Vec2 LipEnd => Corner + Setback * Direction;

    public Vec2 LipCentre => new(LipStart.X, -Radius);

    /// <summary>The point at which the lip has turned through an angle from 0 to <see cref="Turn"/>.</summary>
    public Vec2 LipAt(double turned) => LipCentre + Radius * new Vec2(-Side * Math.Sin(turned), Math.Cos(turned));
}
