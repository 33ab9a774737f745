using System.Numerics;
using System.Runtime.CompilerServices;
using Ricochet.Model;

namespace Ricochet.Asymptotics;

/// <summary>
/// The potential flow far above the floor, which feels the branches only through the effective boundary condition
/// v(x, 0) = -Q: u = (1 - Q x) / gamma and v = -Q (1 - y / gamma).
/// </summary>
internal sealed class OuterFlow(double totalFlux, double height) : IClosedFormField
{
    private readonly double inletSpeed = 1 / height;

    public double TotalFlux { get; } = totalFlux;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> U, Vector<double> V) VelocityAt(Vector<double> x, Vector<double> y) =>
        (inletSpeed * (Vector<double>.One - TotalFlux * x), TotalFlux * (inletSpeed * y - Vector<double>.One));
}
