using System.Runtime.Intrinsics;

namespace Ricochet.Model;

/// <summary>
/// A theory's flow over a flat floor. Being a formula, it continues smoothly beyond the walls, and gives the velocity
/// at several points for the price of one.
/// </summary>
internal interface IClosedFormField : IVelocityField
{
    /// <summary>The flux that leaves through the floor.</summary>
    double TotalFlux { get; }

    /// <summary>The velocity at one point in each vector lane.</summary>
    (Lanes U, Lanes V) VelocityAt(Lanes x, Lanes y);

    Vec2 IVelocityField.VelocityAt(Vec2 point)
    {
        var (u, v) = VelocityAt(Vector512.Create(point.X), Vector512.Create(point.Y));
        return new Vec2(u[0], v[0]);
    }
}
