using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Asymptotics;

/// <summary>
/// The flow that holds from floor to roof: outer plus inner, less the uniform suction that both contain. It is
/// infinite at the sinks, x = (i - 1/2) epsilon on the floor.
/// </summary>
internal sealed class CompositeFlow(OuterFlow outer, int branchCount) : IClosedFormField
{
    public double TotalFlux => outer.TotalFlux;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Lanes U, Lanes V) VelocityAt(Lanes x, Lanes y)
    {
        var (outerU, outerV) = outer.VelocityAt(x, y);
        var (rowU, rowV) = SinkRow.Velocity(branchCount * x - Vector512.Create(0.5), branchCount * y);
        return (outerU + TotalFlux * rowU, outerV + TotalFlux * (rowV + Lanes.One));
    }
}
