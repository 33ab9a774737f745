namespace Ricochet.Comparison;

/// <summary>Cavities with unit sides, driven by a lid that moves in +x at unit speed.</summary>
internal static class Cavity
{
    private static readonly Box Whole = new(0, 1, 0, 1);

    public static Findings Square(RecordingSolver solver)
    {
        Box upright = new(0.5, 0.5, 0, 1), level = new(0, 1, 0.5, 0.5);
        var cavity = new KnownValues(Solve(solver, (x, y) => new(x, y), 1000, 16, 48, 96, 144),
            "Botella and Peyret (1998), Comput. Fluids 27, 421", 0.002);
        return new(
        [
            cavity.Holds("least-u", "the least u on x = 0.5", -0.3885698,
                flow => Least(upright, point => flow.Sample(point)?.Velocity.X)),
            cavity.Holds("greatest-v", "the greatest v on y = 0.5", 0.3769447,
                flow => -Least(level, point => -flow.Sample(point)?.Velocity.Y)),
            cavity.Holds("least-v", "the least v on y = 0.5", -0.5270771,
                flow => Least(level, point => flow.Sample(point)?.Velocity.Y)),
            MainVortex(cavity, (x, y) => new(x, y), -0.1189366),
        ]);
    }

    /// <summary>The side walls lean at 45 degrees, in the direction of the lid's motion.</summary>
    public static Findings Skewed(RecordingSolver solver, double reynolds, double leastStreamFunction)
    {
        static Vec2 Map(double xi, double eta) => new(xi + eta / Math.Sqrt(2), eta / Math.Sqrt(2));
        var cavity =
            new KnownValues(Solve(solver, Map, reynolds, 16, 40, 64), "Demirdzic, Lilek and Peric (1992)", 0.003);
        return new([MainVortex(cavity, Map, leastStreamFunction)]);
    }

    private static Flow[] Solve(
        RecordingSolver solver, Func<double, double, Vec2> map, double reynolds, params int[] levels)
    {
        Spacing side = Shapes.Clustered(0, 1, 0.8);
        var lid = new BoundaryCondition.Velocity(_ => new Vec2(1, 0));
        return solver.Solve(
            [new Block(map, side, side).Walled() with { North = Boundary.Roof }], 1 / reynolds,
            part => part == Boundary.Roof ? lid : BoundaryCondition.NoSlip, levels);
    }

    private static Check MainVortex(KnownValues cavity, Func<double, double, Vec2> map, double published) =>
        cavity.Holds("least-psi", "the stream function at the centre of the main vortex", published,
            flow => Least(Whole, point => flow.Sample(map(point.X, point.Y))?.StreamFunction));

    /// <summary>The least value in a box or on a line, by closing in on the least of a scatter.</summary>
    private static double Least(Box box, Func<Vec2, double?> field)
    {
        Vec2 best = box.Scatter(1024).MinBy(point => field(point) ?? double.PositiveInfinity);
        Vec2 reach = new(box.Width / 8, box.Height / 8);
        return reach.Length < 1e-6
            ? field(best) ?? double.NaN
            : Least(new(best.X - reach.X, best.X + reach.X, best.Y - reach.Y, best.Y + reach.Y), field);
    }
}
