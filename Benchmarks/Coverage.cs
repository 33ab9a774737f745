namespace Ricochet.Benchmarks;

/// <summary>How often the bar from three meshes covers what finer ones give, on seeded random filters.</summary>
internal static class Coverage
{
    private const int Filters = 45;

    private static readonly int[] Levels = [1, 2, 3, 4, 6, 8];

    public static void Run()
    {
        var random = new Random(2026);
        Filter[] filters =
            [.. Enumerable.Range(0, int.MaxValue).Select(_ => Draw(random)).OfType<Filter>().Take(Filters)];
        double[][] shares = Concurrently.Map(filters, ErrorsOverBars);
        double[] all = [.. shares.SelectMany(ofFilter => ofFilter).Order()];
        Console.WriteLine("| filters | solved | bars | that cover | median error / bar | largest |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        Console.WriteLine(
            $"| {Filters} | {shares.Count(ofFilter => ofFilter.Length > 0)} | {all.Length} "
            + $"| {all.Count(share => share <= 1)} | {all[all.Length / 2]:F2} | {all[^1]:F2} |");
    }

    /// <summary>
    /// From 1 to 40 branches of any shape, of which one set in three all differ. Null if it cannot be built or its
    /// branches are too fast.
    /// </summary>
    private static Filter? Draw(Random random)
    {
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        bool Sometimes() => random.Next(3) == 0;
        int count = (int)Between(1, 41);
        double reynolds = Between(30, 3000), delta = Between(0.03, 0.25), width = delta / count;
        double length = width * Between(5, 80), taper = Sometimes() ? Between(0.4, 2.5) : 1;

        // The pressure that drives about this flux: Poiseuille's drop, and a loss at the mouth.
        double flux = Between(0.05, 0.5) / count, speed = flux / width;
        double drop =
            flux * BranchShapes.Straight(new(0, width, length, Taper: taper)).Resistance / reynolds + speed * speed;
        int angle = Sometimes() ? 0 : random.Next(-75, 76);
        Branch Unlike(int i) => new(
            (i + 0.35 + 0.3 * random.NextDouble()) / count, width * Between(0.7, 1.4), length * Between(0.7, 1.4),
            Math.Clamp(angle + random.Next(-15, 16), -75, 75), taper * Between(0.8, 1.25));
        try
        {
            return reynolds * flux > 150 ? null : new Filter(new FilterParameters
            {
                BranchCount = count,
                Reynolds = reynolds,
                OutletPressure = drop / (count * count),
                Delta = delta,
                Lambda = length,
                Taper = taper,
                Gamma = Between(0.2, 1),
                Angle = angle,
                BranchTable = Sometimes() ? [.. Enumerable.Range(0, count).Select(Unlike)] : null,
                Outlet = Sometimes() ? Outlet.Mean : Outlet.Uniform,
                MouthRadius = Sometimes() ? width * Between(0.01, 1) : 0,
                Walls = Sometimes() ? Walls.NoSlip : Walls.Slip,
            });
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>For the estimates that end on levels 3, 4 and 6, against the one that ends on level 8.</summary>
    private static double[] ErrorsOverBars(Filter filter)
    {
        var problem = new FilterProblem(filter);
        List<MeshValue> values = [];
        Flow? flow = null;
        foreach (int level in Levels)
        {
            try
            {
                flow = SteadyDriver.Solve(problem.On(level), flow);
                values.Add(new MeshValue(1.0 / level, flow.Outflows(BoundaryKind.BranchEnd).Sum()));
            }
            catch (ConvergenceException)
            {
                (flow, values) = (null, []);
            }
        }

        Estimate[] estimates =
            [.. values.Skip(2).Select((fine, k) => Extrapolation.Of(values[k], values[k + 1], fine))];
        return [.. estimates.SkipLast(1)
            .Select(early => Math.Abs(early.Value - estimates[^1].Value) / early.Uncertainty!.Value)];
    }
}
