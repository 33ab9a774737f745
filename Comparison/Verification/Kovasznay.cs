namespace Ricochet.Comparison;

/// <summary>
/// Kovasznay's flow behind a grid at Re = 40, an exact steady solution in which convection, pressure and viscosity
/// all matter: u = 1 - e^(kx) cos 2 pi y, v = k e^(kx) sin 2 pi y / 2 pi, p = -e^(2kx) / 2.
/// </summary>
internal static class Kovasznay
{
    private const double Reynolds = 40;

    private static readonly double Decay = Reynolds / 2 - Math.Sqrt(Reynolds * Reynolds / 4 + 4 * Math.PI * Math.PI);

    /// <summary>The cells grow eightfold along x, and fourfold along y.</summary>
    public static Findings OnStretchedMesh(RecordingSolver solver) => Run(
        solver, new((xi, eta) => new Vec2(xi - 0.25, eta - 0.3), Spacing.Geometric(0, 1, -1.0 / 7),
            Spacing.Geometric(0, 1, -1.0 / 3)));

    /// <summary>A rhombus whose sides, and so every cell's, lean from the vertical by the angle.</summary>
    public static Findings OnShearedMesh(RecordingSolver solver, double degrees)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        return Run(solver,
            new((xi, eta) => new Vec2(xi + eta * sin - 0.5, eta * cos - 0.2), Spacing.Even(0, 1), Spacing.Even(0, 1)));
    }

    /// <param name="block">The domain, as an image of the unit square.</param>
    private static Findings Run(RecordingSolver solver, Block block)
    {
        Vec2[] Within(double margin) =>
            [.. new Box(margin, 1 - margin, margin, 1 - margin).Scatter(8192)
                .Select(point => block.Map(point.X, point.Y))];
        Vec2[] everywhere = Within(0), interior = Within(0.125);
        Flow[] flows =
            solver.Solve([block.Walled()], 1 / Reynolds, _ => new BoundaryCondition.Velocity(Velocity), 8, 16, 32);
        return new OrderStudy("cell size", ErrorHistory.OfVelocity(flows, everywhere, Velocity),
            ErrorHistory.OfPressure(flows, interior, Pressure), ErrorHistory.OfFlux(flows, StreamFunction))
            .Judge("Kovasznay's exact solution");
    }

    private static Vec2 Velocity(Vec2 point)
    {
        var (sin, cos) = double.SinCosPi(2 * point.Y);
        double wake = Math.Exp(Decay * point.X);
        return new(1 - wake * cos, Decay / (2 * Math.PI) * wake * sin);
    }

    private static double StreamFunction(Vec2 point) =>
        point.Y - Math.Exp(Decay * point.X) * double.SinPi(2 * point.Y) / (2 * Math.PI);

    private static double Pressure(Vec2 point) => -Math.Exp(2 * Decay * point.X) / 2;
}
