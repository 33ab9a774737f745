using System.Numerics;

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
    (Vector<double> U, Vector<double> V) VelocityAt(Vector<double> x, Vector<double> y);

    Vec2 IVelocityField.VelocityAt(Vec2 point)
    {
        var (u, v) = VelocityAt(Vector.Create(point.X), Vector.Create(point.Y));
        return new Vec2(u[0], v[0]);
    }
}
