using Ricochet.Meshes;
using Ricochet.Model;
using Ricochet.Solver;

namespace Ricochet.Comparison;

/// <summary>
/// Flow between plates a unit apart, driven by the pressures at the two ends as in a branch. The cells are graded as
/// they are in a branch too, since there a stencil that is not exact for a parabola misses the flux by several per cent.
/// </summary>
internal static class Poiseuille
{
    private const double Length = 3;
    private const double Viscosity = 0.05;
    private const double Gradient = 0.6;
    private const double Tolerance = 1e-8;
    private const string Source = "Poiseuille's exact solution";

    public static Findings Run(Bench bench, double degrees)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        Vec2 along = new(cos, sin), across = new(-sin, cos);
        Block channel = new Block((s, n) => s * along + n * across, Spacing.Geometric(0, Length, -1), Shapes.Clustered(0, 1, 0.8)).Walled()
            with { West = Boundary.Inlet, East = Boundary.Outlet };
        Flow flow = bench.Solve([channel], Viscosity, Condition, 4)[0];

        Vec2[] points = [.. new Box(0, Length, 0, 1).Scatter(1024).Select(point => channel.Map(point.X, point.Y))];
        double velocityError = ErrorHistory.VelocityError(
            flow, points, point => Gradient / (2 * Viscosity) * point.Dot(across) * (1 - point.Dot(across)) * along);
        double pressureError = ErrorHistory.PressureError(flow, points, point => -Gradient * point.Dot(along));
        return new(
        [
            Check.Relative("flux", Gradient / (12 * Viscosity), flow.Outflows(BoundaryKind.Outlet)[0], Tolerance)
                with { Note = "the flux that the pressure drop drives", Source = Source },
            Check.Absolute("velocity", 0, velocityError, Tolerance)
                with { Note = "the root-mean-square error in velocity", Source = Source },
            Check.Absolute("pressure", 0, pressureError, Tolerance)
                with { Note = "the root-mean-square error in pressure", Source = Source },
        ]);
    }

    private static BoundaryCondition Condition(Boundary part) => part.Kind switch
    {
        BoundaryKind.Inlet => new BoundaryCondition.Opening(Gradient * Length),
        BoundaryKind.Outlet => new BoundaryCondition.Opening(0),
        _ => BoundaryCondition.NoSlip,
    };
}
