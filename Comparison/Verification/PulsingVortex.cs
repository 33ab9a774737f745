using Ricochet.Meshes;
using Ricochet.Model;
using Ricochet.Solver;

namespace Ricochet.Comparison;

/// <summary>
/// A manufactured unsteady flow in the unit square with no-slip walls: psi = g(t) S(x) S(y) / pi with S = sin^2 pi x,
/// and p = g(t) cos pi x cos pi y. It starts from rest, and the body force is whatever the equations then need.
/// </summary>
internal static class PulsingVortex
{
    private const double Viscosity = 0.05;
    private const double Frequency = 2 * Math.PI;
    private const double EndTime = 0.7;

    /// <summary>One mesh, fine enough that the error against the exact solution is that of the time step.</summary>
    public static Findings Run(Bench bench)
    {
        Spacing side = Spacing.Even(0, 1);
        Mesh mesh = bench.Mesh(new BlockLayout([Shapes.Rectangle(side, side).Walled()]), 16);
        var problem = new FlowProblem(mesh, Viscosity, _ => BoundaryCondition.NoSlip) { BodyForce = Force };
        Vec2[] points = new Box(0, 1, 0, 1).Scatter(4096);

        MeshValue Error(int steps)
        {
            var marcher = new Marcher(problem, EndTime / steps, streamFunction: _ => 0);
            while (marcher.Steps < steps)
            {
                bench.Context.Cancellation.ThrowIfCancellationRequested();
                marcher.Step();
            }

            Flow flow = marcher.Flow();
            return new(EndTime / steps, ErrorHistory.VelocityError(flow, points, point => Strength(EndTime).Value * Shape(point)));
        }

        return new OrderStudy("time step", new ErrorHistory("velocity", [Error(20), Error(40), Error(80)])).Judge("a manufactured solution");
    }

    private static (double Value, double Rate) Strength(double time) =>
        ((1 - Math.Cos(Frequency * time)) / 2, Frequency * Math.Sin(Frequency * time) / 2);

    private static Vec2 Shape(Vec2 point) =>
        new Vec2(S(point.X, 0) * S(point.Y, 1), -S(point.X, 1) * S(point.Y, 0)) / Math.PI;

    /// <summary>f = du/dt + u . grad u + grad p - viscosity lap u.</summary>
    private static Vec2 Force(Vec2 point, double time)
    {
        Vec2 Derivative(int inX, int inY) =>
            new Vec2(S(point.X, inX) * S(point.Y, inY + 1), -S(point.X, inX + 1) * S(point.Y, inY)) / Math.PI;

        var (g, rate) = Strength(time);
        Vec2 shape = Shape(point);
        Vec2 convection = shape.X * Derivative(1, 0) + shape.Y * Derivative(0, 1);
        Vec2 pressureGradient = -Math.PI * new Vec2(
            double.SinPi(point.X) * double.CosPi(point.Y), double.CosPi(point.X) * double.SinPi(point.Y));
        return rate * shape + g * g * convection + g * (pressureGradient - Viscosity * (Derivative(2, 0) + Derivative(0, 2)));
    }

    /// <summary>A derivative of sin^2 pi x = (1 - cos 2 pi x) / 2.</summary>
    private static double S(double x, int order) =>
        ((order == 0 ? 1 : 0) - Math.Pow(2 * Math.PI, order) * double.CosPi(2 * x + order / 2.0)) / 2;
}
