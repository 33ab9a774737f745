namespace Ricochet.Model;

/// <summary>One straight-walled side branch. Lengths are in units of the main channel's length.</summary>
/// <param name="Position">Where its centreline meets the floor.</param>
/// <param name="Width">Its width at the mouth, measured square to the centreline.</param>
/// <param name="Length">The length of its centreline. The end is cut square to that line.</param>
/// <param name="Angle">Degrees from the downward vertical; positive leans downstream.</param>
/// <param name="Taper">Width at the end over width at the mouth.</param>
public sealed record Branch(double Position, double Width, double Length, double Angle = 0, double Taper = 1)
{
    /// <summary>The gap that it leaves in the floor, before any rounding.</summary>
    public double Hole => Width / Math.Cos(Radians);

    internal double Radians => double.DegreesToRadians(Angle);

    /// <summary>The unit vector along the centreline, from the mouth to the end.</summary>
    internal Vec2 Axis => new(Math.Sin(Radians), -Math.Cos(Radians));

    /// <summary>The unit vector square to the centreline, from the upstream wall to the downstream one.</summary>
    internal Vec2 Across => new(Math.Cos(Radians), Math.Sin(Radians));
}
