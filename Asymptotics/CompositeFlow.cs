using System.Numerics;
using System.Runtime.CompilerServices;
using Ricochet.Model;

namespace Ricochet.Asymptotics;

/// <summary>
/// The flow that holds from floor to roof: outer plus inner, less the uniform suction that both contain. It is
/// infinite at the sinks, x = (i - 1/2) epsilon on the floor.
/// </summary>
internal sealed class CompositeFlow(OuterFlow outer, int branchCount) : IClosedFormField
{
    public double TotalFlux => outer.TotalFlux;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector<double> U, Vector<double> V) VelocityAt(Vector<double> x, Vector<double> y)
    {
        var (outerU, outerV) = outer.VelocityAt(x, y);
        var (rowU, rowV) = SinkRow.Velocity(branchCount * x - Vector.Create(0.5), branchCount * y);
        return (outerU + TotalFlux * rowU, outerV + TotalFlux * (rowV + Vector<double>.One));
    }
}
