namespace Ricochet.Particles;

/// <summary>Releases beads or fibres of one kind across a filter's inlet, and follows them.</summary>
internal sealed class SizedTracker(Filter filter, FlowProbe flow, SizedParticle kind)
{
    private const int Batch = 64;
    private const double MostTransits = 1000;

    private readonly Surroundings _surroundings = Surroundings.Of(filter, kind.Diameter);

    public double Tolerance { get; init; } = Transit.UsualTolerance;

    /// <summary>
    /// Centres lie evenly between the walls. A fibre's direction is uniform over those that fit, and on a sphere that
    /// makes its upward part uniform.
    /// </summary>
    public Pose[] Starts(Releases releases)
    {
        double room = filter.Height - kind.Diameter, half = (kind.Length ?? 0) / 2;
        var random = new Random(~releases.Seed / 2);
        return Array.ConvertAll(releases.HeightsUpTo(room), height =>
        {
            double up = Math.Min(half, Math.Min(height, room - height)) * (2 * random.NextDouble() - 1);
            Vec2 level = new Vec2(Math.Sqrt(half * half - up * up), 0).Rotated(2 * Math.PI * random.NextDouble());
            return new Pose(new(0, kind.Diameter / 2 + height), new(level.X, up), level.Y);
        });
    }

    /// <summary>The batches are fixed, so that no result depends on the number of threads.</summary>
    /// <param name="paths">A list for each start, to take its poses.</param>
    public Fate[] FatesOf(Pose[] starts, RunContext context = default, List<Pose>[]? paths = null)
    {
        var rule = kind.Length is null ? null : Fibre.RuleFor(kind, _surroundings.Scale);
        var fates = new Fate[starts.Length];
        int batches = (starts.Length + Batch - 1) / Batch;
        Concurrently.Map([.. Enumerable.Range(0, batches)], batch =>
        {
            context.Report($"particle {batch * Batch + 1} of {starts.Length}");
            Body body = rule is null ? new Bead(kind, filter.Reynolds, flow) : new Fibre(kind, rule, flow);
            var transit = new Transit(body, _surroundings, Tolerance);
            for (int j = batch * Batch; j < Math.Min((batch + 1) * Batch, starts.Length); j++)
            {
                fates[j] = transit.Run(starts[j], MostTransits * filter.GreatestHeight, paths?[j]);
            }

            return context.Done(Math.Min(Batch, starts.Length - batch * Batch), batch);
        });
        return fates;
    }
}
