using MathNet.Numerics.Statistics;

namespace Ricochet.Comparison;

/// <summary>
/// A manufactured unsteady flow in the unit square with no-slip walls: psi = S(t) S(x) S(y) / pi with S(x) = sin^2 pi
/// x, and p = S(t) cos pi x cos pi y. It starts from rest, and the body force is whatever the equations then need.
/// </summary>
internal static class PulsingVortex
{
    private const double Viscosity = 0.05;
    private const int Snapshots = 10;

    /// <summary>
    /// The error is taken over one whole pulse, since at a single time its terms can cancel. It is measured in psi at
    /// the nodes, whose differences are the face fluxes: there the mesh's own error is too small to hide that of the
    /// step.
    /// </summary>
    public static Findings Run(RecordingSolver solver)
    {
        Spacing side = Spacing.Even(0, 1);
        Mesh mesh = solver.Mesh(new BlockLayout([Shapes.Rectangle(side, side).Walled()]), 20);
        var problem = new FlowProblem(mesh, Viscosity, _ => BoundaryCondition.NoSlip) { BodyForce = Force };

        MeshValue Error(int steps)
        {
            var marcher = new Marcher(problem, 1.0 / steps, streamFunction: _ => 0);
            var errors = new List<double>();
            while (marcher.Steps < steps)
            {
                solver.Context.Report($"step {marcher.Steps + 1} of {steps}");
                marcher.Step();
                if (marcher.Steps % (steps / Snapshots) == 0)
                {
                    errors.AddRange(marcher.Flow().StreamFunction.Zip(
                        mesh.Nodes, (psi, node) => psi - StreamFunction(node, marcher.Time)));
                }
            }

            return new(marcher.TimeStep, errors.RootMeanSquare());
        }

        return new OrderStudy("time step", new ErrorHistory("psi", 2, [Error(40), Error(80), Error(160)]))
            .Judge("a manufactured solution");
    }

    private static double StreamFunction(Vec2 point, double time) =>
        S(time, 0) * S(point.X, 0) * S(point.Y, 0) / Math.PI;

    /// <summary>f = du/dt + u . grad u + grad p - viscosity lap u.</summary>
    private static Vec2 Force(Vec2 point, double time)
    {
        Vec2 Derivative(int inX, int inY) =>
            new Vec2(S(point.X, inX) * S(point.Y, inY + 1), -S(point.X, inX + 1) * S(point.Y, inY)) / Math.PI;

        double strength = S(time, 0);
        Vec2 shape = Derivative(0, 0);
        Vec2 convection = shape.X * Derivative(1, 0) + shape.Y * Derivative(0, 1);
        Vec2 pressureGradient = -Math.PI * new Vec2(
            double.SinPi(point.X) * double.CosPi(point.Y), double.CosPi(point.X) * double.SinPi(point.Y));
        return S(time, 1) * shape + strength * strength * convection
            + strength * (pressureGradient - Viscosity * (Derivative(2, 0) + Derivative(0, 2)));
    }

    /// <summary>A derivative of sin^2 pi x = (1 - cos 2 pi x) / 2.</summary>
    private static double S(double x, int order) =>
        ((order == 0 ? 1 : 0) - Math.Pow(2 * Math.PI, order) * double.CosPi(2 * x + order / 2.0)) / 2;
}
