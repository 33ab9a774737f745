using System.Numerics;
using Ricochet.Model;

namespace Ricochet.Asymptotics;

/// <summary>
/// The flow within a few spacings of the floor: the outer flow's speed along it, plus the row of sinks. The row
/// carries all the suction, so v tends to -Q far above it.
/// </summary>
internal sealed class InnerFlow(OuterFlow outer, int branchCount) : IVelocityField
{
    public Vec2 VelocityAt(Vec2 point)
    {
        Vector<double> x = Vector.Create(point.X), y = Vector.Create(point.Y);
        var (rowU, rowV) = SinkRow.Velocity(branchCount * x - Vector.Create(0.5), branchCount * y);
        return new Vec2(outer.VelocityAt(x, y).U[0] + outer.TotalFlux * rowU[0], outer.TotalFlux * rowV[0]);
    }
}
