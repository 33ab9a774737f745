using Ricochet.Model;

namespace Ricochet.Meshes;

/// <summary>
/// The straight line along which a branch's blocks meet the channel's. It joins the corners of a sharp mouth, and
/// points part of the way round the lips of a rounded one, since a line between their starts would be tangent to them.
/// </summary>
internal sealed class Mouth(BranchOutline outline)
{
    public BranchOutline Outline { get; } = outline;

    public bool IsSharp => Outline.Upstream.Radius == 0;

    public Vec2 Upstream { get; } = outline.Upstream.LipAt(TurnAtLine(outline.Upstream));

    public Vec2 Downstream { get; } = outline.Downstream.LipAt(TurnAtLine(outline.Downstream));

    /// <summary>The smallest length that the flow varies over here, singularities aside.</summary>
    public double Scale => IsSharp
        ? Math.Min(Outline.Branch.Hole / 2, 0.7 * Outline.Branch.Width)
        : Math.Min(
            Outline.Branch.Width / 2,
            Math.Min(Upstream.X - Outline.Upstream.LipStart.X, Outline.Downstream.LipStart.X - Downstream.X));

    /// <summary>How far a lip has turned where the line meets it.</summary>
    public static double TurnAtLine(BranchWall wall) => Math.Min(wall.Turn / 2, Math.PI / 4);

    /// <summary>How far along the line a position on the floor is, from 0 upstream to 1 downstream.</summary>
    public double Fraction(double x) => (x - Upstream.X) / (Downstream.X - Upstream.X);
}
