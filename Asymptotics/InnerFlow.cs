using System.Runtime.Intrinsics;
using Ricochet.Model;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Ricochet.Asymptotics;

/// <summary>
/// The flow within a few spacings of the floor: the outer flow's speed along it, plus the row of sinks. The row
/// carries all the suction, so v tends to -Q far above it.
/// </summary>
internal sealed class InnerFlow(OuterFlow outer, int branchCount) : IVelocityField
{
    public Vec2 VelocityAt(Vec2 point)
    {
        Lanes x = Vector512.Create(point.X), y = Vector512.Create(point.Y);
        var (rowU, rowV) = SinkRow.Velocity(branchCount * x - Vector512.Create(0.5), branchCount * y);
        return new Vec2(outer.VelocityAt(x, y).U[0] + outer.TotalFlux * rowU[0], outer.TotalFlux * rowV[0]);
    }
}
