using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Asymptotics;

/// <summary>
/// The potential flow far above the floor, which feels the branches only through the effective boundary condition
/// v(x, 0) = -Q: u = (1 - Q x) / gamma and v = -Q (1 - y / gamma).
/// </summary>
internal sealed class OuterFlow(double totalFlux, double height) : IClosedFormField
{
    private readonly double _inletSpeed = 1 / height;

    public double TotalFlux { get; } = totalFlux;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Lanes U, Lanes V) VelocityAt(Lanes x, Lanes y) =>
        (_inletSpeed * (Lanes.One - TotalFlux * x), TotalFlux * (_inletSpeed * y - Lanes.One));
}
