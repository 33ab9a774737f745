namespace Ricochet.Model;

/// <summary>A steady velocity field in the paper's units. Safe to sample from several threads at once.</summary>
public interface IVelocityField
{
    /// <summary>The velocity at a point of the fluid, its boundary included.</summary>
    Vec2 VelocityAt(Vec2 point);
}
