using Ricochet.Model;

namespace Ricochet.Particles;

/// <summary>A piece of the boundary that a particle can reach from the fluid.</summary>
internal abstract class Wall
{
    /// <summary>Pieces overlap their neighbours by this length, so that no path slips between two.</summary>
    protected const double Overlap = 1e-12;

    /// <summary>The fate of a particle that reaches it, or null if the particle bounces.</summary>
    public Fate? Exit { get; init; }

    /// <summary>The distance of a point from the wall's line or circle, positive on the fluid's side.</summary>
    public abstract double Clearance(Vec2 point);

    /// <summary>The unit normal into the fluid, near a point.</summary>
    public abstract Vec2 NormalAt(Vec2 point);

    /// <summary>Whether the nearest point of its line or circle belongs to it.</summary>
    public abstract bool Faces(Vec2 point);

    /// <summary>
    /// The fraction of a straight move at which it leaves the fluid here, or infinity if it does not.
    /// </summary>
    public abstract double Crossing(Vec2 from, Vec2 to);
}
