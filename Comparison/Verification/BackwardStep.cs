using MathNet.Numerics.RootFinding;

namespace Ricochet.Comparison;

/// <summary>Gartling's step at Re = 800: a channel 30 by 1, entered by a parabola over its upper half.</summary>
internal static class BackwardStep
{
    private const double Length = 30;

    public static Findings Run(RecordingSolver solver)
    {
        Spacing along = Spacing.Geometric(0, Length, -8);
        Block lower = Shapes.Rectangle(along, Spacing.Even(-0.5, 0))
            with
        { West = Boundary.Wall, South = Boundary.Wall, East = Boundary.Outlet };
        Block upper = Shapes.Rectangle(along, Spacing.Even(0, 0.5))
            with
        { West = Boundary.Inlet, North = Boundary.Wall, East = Boundary.Outlet };
        var step = new KnownValues(
            solver.Solve([.. lower.Split(12, 1), .. upper.Split(12, 1)], 1.0 / 800, Condition, 4, 8, 12),
            "Gartling (1990), Int. J. Numer. Meth. Fluids 11, 953", 0.02);
        return new(
        [
            step.Holds("lower-reattachment", "where the eddy behind the step ends", 6.10,
                flow => Reversals(flow, -0.5).LastOrDefault(double.NaN)),
            step.Holds("upper-separation", "where the eddy on the roof starts", 4.85,
                flow => Reversals(flow, 0.5).FirstOrDefault(double.NaN)),
            step.Holds("upper-reattachment", "where the eddy on the roof ends", 10.48,
                flow => Reversals(flow, 0.5).LastOrDefault(double.NaN)),
        ]);
    }

    private static BoundaryCondition Condition(Boundary part) => part.Kind switch
    {
        BoundaryKind.Inlet => new BoundaryCondition.Velocity(point => new Vec2(24 * point.Y * (0.5 - point.Y), 0)),
        BoundaryKind.Outlet => new BoundaryCondition.Opening(0),
        _ => BoundaryCondition.NoSlip,
    };

    /// <summary>Where the shear on a wall, which is its vorticity, changes sign.</summary>
    private static IEnumerable<double> Reversals(Flow flow, double wallHeight)
    {
        const double Stride = 0.05;
        double Shear(double x) => flow.Sample(new Vec2(x, wallHeight))?.Vorticity ?? double.NaN;
        for (double x = Stride; x + Stride < Length; x += Stride)
        {
            if (Shear(x) * Shear(x + Stride) < 0)
            {
                yield return Bisection.FindRoot(Shear, x, x + Stride, 1e-8);
            }
        }
    }
}
