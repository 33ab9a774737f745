namespace Ricochet.Particles;

/// <summary>
/// Follows particles of one kind through a solved flow, on all cores: points, beads and fibres alike.
/// </summary>
/// <param name="newBody">Makes one of them. A body serves one thread.</param>
internal sealed class Engine(Filter filter, Surroundings surroundings, Func<Body> newBody, double tolerance)
{
    private const int Batch = 4;

    /// <summary>A particle remains if it is still inside after this many transits at the inlet's speed.</summary>
    private const double MostTransits = 1000;

    /// <summary>The batches are fixed, so that no result depends on the number of threads.</summary>
    /// <param name="paths">A list for each start, to take its poses.</param>
    /// <param name="longestSlide">See <see cref="Journey.LongestSlide"/>.</param>
    public Ending[] Follow(
        Pose[] starts, RunContext context = default, List<Pose>[]? paths = null,
        double longestSlide = double.PositiveInfinity)
    {
        var endings = new Ending[starts.Length];
        Concurrently.Map([.. Enumerable.Range(0, starts.Length).Chunk(Batch)], batch =>
        {
            context.Report($"particle {batch[0] + 1} of {starts.Length}");
            var journey = new Journey(newBody(), surroundings, tolerance) { LongestSlide = longestSlide };
            foreach (int j in batch)
            {
                Ending ending = journey.Run(starts[j], MostTransits * filter.GreatestHeight, paths?[j]);
                endings[j] = ending.Fate == Fate.Caught
                    ? ending with { Branch = filter.NearestBranch(journey.LastOverFloor) }
                    : ending;
            }

            return context.Done(batch.Count(j => endings[j].Fate != Fate.Remaining), batch);
        });
        return endings;
    }
}
