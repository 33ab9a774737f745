namespace Ricochet.Benchmarks;

/// <summary>How often each kind of error bar covers what finer meshes give, on seeded random filters.</summary>
internal static class Coverage
{
    private const int Filters = 45;

    private static readonly int[] Levels = [1, 2, 3, 4, 6, 8];

    public static void Run()
    {
        var random = new Random(2026);
        Filter[] filters =
            [.. Enumerable.Range(0, int.MaxValue).Select(_ => Draw(random)).OfType<Filter>().Take(Filters)];
        Console.WriteLine(
            "| bar | bars | that cover | median error / bar | largest |\n| --- | --- | --- | --- | --- |");
        foreach (var kind in Concurrently.Map(filters, ErrorsOverBars).SelectMany(shares => shares)
            .GroupBy(one => one.Kind, one => one.Share))
        {
            double[] all = [.. kind.Order()];
            Console.WriteLine($"| {kind.Key} | {all.Length} | {all.Count(share => share <= 1)} "
                + $"| {all[all.Length / 2]:F2} | {all[^1]:F2} |");
        }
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

    /// <summary>For the estimates that end on levels 2 to 6, against the one that ends on level 8.</summary>
    private static List<(string Kind, double Share)> ErrorsOverBars(Filter filter)
    {
        var problem = new FilterProblem(filter);
        List<ReferenceSolution> results = [];
        Ladder ladder = new([]);
        foreach (int level in Levels)
        {
            try
            {
                Flow flow = SteadyDriver.Solve(problem.On(level), ladder.Flow);
                results.Add(new(filter, ladder = ladder.Then(flow, MeshResult.Of(flow, problem.ResistanceUnit))));
            }
            catch (ConvergenceException)
            {
                (ladder, results) = (new([]), []);
            }
        }

        return
        [
            .. results.Skip(1).SkipLast(1)
                .Select(early => (early.History.Count > 2 ? "flux, three meshes" : "flux, two meshes",
                Math.Abs(early.TotalFlux - results[^1].TotalFlux) / early.TotalFluxUncertainty!.Value)),
            .. results.Skip(2).SkipLast(2).SelectMany(early => OfFields(early, results[^1])),
        ];
    }

    /// <summary>At points in the channel, round a mouth and down a branch; and for the velocity as a whole.</summary>
    private static IEnumerable<(string, double)> OfFields(ReferenceSolution early, ReferenceSolution fine)
    {
        BranchOutline branch = fine.Filter.Outlines[fine.Filter.Outlines.Count / 2];
        Vec2[] points =
        [
            .. fine.Filter.Channel.Scatter(40), .. Box.Of(branch.Mouth.Centre).Grown(1.5 * branch.Hole).Scatter(40),
            .. new Box(-0.5, 0.5, 0, branch.Length).Scatter(20).Select(
                at => branch.CentreAt(at.Y) + at.X * branch.WidthAt(at.Y) * branch.End.Along.Turned),
        ];
        foreach (Vec2 point in points)
        {
            if ((early.Sample(point), fine.Sample(point), early.Fields.At(point)) is ({ } found, { } truth, { } bars))
            {
                yield return ("u", Math.Abs(found.Velocity.X - truth.Velocity.X) / bars.U);
                yield return ("v", Math.Abs(found.Velocity.Y - truth.Velocity.Y) / bars.V);
                yield return ("p", Math.Abs(found.Pressure - truth.Pressure) / bars.P);
            }
        }

        double error = fine.Filter.Height * new FieldBars(fine.Flow, early.Flow, fine.Filter).VelocityChange();
        yield return ("rms velocity", error / early.Fields.Velocity!.Value);
    }
}
