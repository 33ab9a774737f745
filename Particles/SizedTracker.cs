namespace Ricochet.Particles;

/// <summary>Releases beads or fibres of one kind across a filter's inlet, and follows them.</summary>
internal sealed class SizedTracker(Filter filter, CarryingFlow flow, SizedParticle kind)
{
    /// <summary>
    /// Near the floor, each station of a long fibre feels each lip as a jolt that the whole fibre would not. Those
    /// cancel along its path, so its steps there may be up to this much less exact.
    /// </summary>
    private const double MostRoughness = 2;

    /// <summary>A fibre is a slider once it has gone its own length and so many spacings along the floor.</summary>
    private const double SpacingsOfSlide = 1.5;

    /// <summary>
    /// Following only some of the sliders should add this share to the variance, and may add twice that.
    /// </summary>
    private const double Thrift = 0.25;

    /// <summary>
    /// However narrow the bar, sliders that end all alike are sampled at this stride, if that leaves so many.
    /// </summary>
    private const int LeastStride = 3, LeastSample = 100;

    /// <summary>The stretch of sliders whose fates are in doubt reaches so many samples beyond any change.</summary>
    private const int Margin = 3;

    /// <summary>
    /// Successive fibres turn by the golden section of a half turn, so those that are a Fibonacci number apart start
    /// nearly parallel: these, within four degrees. That serves where it is a small step in height too.
    /// </summary>
    private const int ParallelLag = 21, LeastLags = 20;

    private Engine Engine => field ??= NewEngine();

    /// <summary>
    /// Centres lie between the walls, evenly in flux. A fibre's direction is uniform over those that fit. Its angle in
    /// the plane, which does most to decide its fate, is spread evenly too.
    /// </summary>
    public Pose[] Starts(Releases releases)
    {
        double radius = kind.Diameter / 2, room = filter.Height - kind.Diameter, half = (kind.Length ?? 0) / 2;
        var random = new Random(~releases.Seed / 2);
        double angle = Math.PI * random.NextDouble();
        double Within(double most) => most * (2 * random.NextDouble() - 1);
        return Array.ConvertAll(releases.HeightsUpTo(room), even =>
        {
            double height = filter.Inflow.IsUniform ? even : filter.Inflow.ByFlux(even + radius, radius) - radius;
            double clearance = Math.Min(height, room - height), outward = Within(half);
            angle = (angle + Math.PI * (Math.Sqrt(5) - 1) / 2) % Math.PI;
            Vec2 arm = new Vec2(Math.Sqrt(half * half - outward * outward), 0).Rotated(angle);
            if (arm.Y > clearance)
            {
                // On a sphere, each part of a uniform direction is uniform.
                double up = Within(clearance);
                Vec2 level = new Vec2(Math.Sqrt(half * half - up * up), 0).Rotated(Within(Math.PI));
                (arm, outward) = (new(level.X, up), level.Y);
            }

            return new Pose(new(0, radius + height), arm, outward);
        });
    }

    /// <summary>Follows every one to its end.</summary>
    /// <param name="paths">A list for each start, to take its poses.</param>
    public Ending[] Follow(Pose[] starts, RunContext context = default, List<Pose>[]? paths = null) =>
        Engine.Follow(starts, context, paths);

    /// <summary>
    /// Sampling in two phases (Neyman, 1938). A fibre that gets over its first mouths costs many times more to follow
    /// to its end, and usually ends as the others that do. So all are followed that far, and then an even sample of
    /// those sliders. If that widens the bar by much, more are followed at the heights where their fates are mixed.
    /// </summary>
    public Census Count(Pose[] starts, RunContext context = default)
    {
        int[] lags = kind.Length is not null && starts.Length >= LeastLags * ParallelLag ? [1, ParallelLag] : [1];
        Ending[] first = Engine.Follow(
            starts, context, longestSlide: SpacingsOfSlide * filter.Spacing + kind.Length ?? double.PositiveInfinity);
        int[] sliders = [.. Enumerable.Range(0, starts.Length).Where(j => first[j].Fate == Fate.Remaining)];
        Census census = new(first, [], lags);
        if (kind.Length is null || sliders is [])
        {
            return census;
        }

        Dictionary<int, Ending> known = [];
        Census Sampled(int[][] groups)
        {
            int[] chosen =
                Array.ConvertAll(groups, group => group.FirstOrDefault(known.ContainsKey, group[group.Length / 2]));
            int[] fresh = [.. chosen.Except(known.Keys)];
            foreach (var (j, ending) in fresh.Zip(
                Follow(Array.ConvertAll(fresh, j => starts[j]), context.For("sliding on"))))
            {
                known[j] = ending;
            }

            Ending[] endings = [.. first];
            foreach (var (group, one) in groups.Zip(chosen))
            {
                Array.ForEach(group, j => endings[j] = known[one]);
            }

            return new(endings, [.. groups.Zip(chosen, (group, one) => (known[one].Fate, group.Length))], lags);
        }

        int stride =
            Math.Max((int)Math.Sqrt(Allowed(census)), Math.Clamp(sliders.Length / LeastSample, 1, LeastStride));
        for (int[][]? groups = [.. sliders.Chunk(stride)]; groups is not null; groups = Finer(groups, census))
        {
            census = Sampled(groups);
        }

        return census;
    }

    /// <summary>The variance that sampling the sliders is meant to add.</summary>
    private static double Allowed(Census census) =>
        Thrift * Math.Max(census.OfStarts(Fate.Lost), census.OfStarts(Fate.Caught));

    /// <summary>
    /// The groups of sliders, halved from their first change of fate to their last, or failing that everywhere; null if
    /// they will do. To halve only those beside a change would find the rare fates and then lose their weight.
    /// </summary>
    private static int[][]? Finer(int[][] groups, Census census)
    {
        int[] changes =
            [.. Enumerable.Range(1, groups.Length - 1)
                .Where(k => census.Sliders[k].Fate != census.Sliders[k - 1].Fate)];
        bool IsInDoubt(int k) => changes is not [] && k >= changes[0] - Margin && k < changes[^1] + Margin;
        bool isSettled = groups.Where((_, k) => IsInDoubt(k)).All(group => group.Length == 1);
        bool isEnough = Array.TrueForAll(
            [Fate.Lost, Fate.Caught, Fate.Passed], fate => census.OfSliders(fate) <= 2 * Allowed(census));
        return isEnough || (isSettled && census.Stride <= LeastStride) ? null :
        [
            .. groups.SelectMany(
                (group, k) => isSettled || IsInDoubt(k) ? group.Chunk((group.Length + 1) / 2) : [group]),
        ];
    }

    private Engine NewEngine()
    {
        Surroundings surroundings = Surroundings.Of(filter, GateFeet);
        if (kind.Length is not { } length)
        {
            return new(filter, surroundings, () => new Bead(kind, filter.Reynolds, flow.Probe), flow.BeadTolerance);
        }

        double scale = surroundings.Scale;
        double roughness = Math.Clamp(length / scale, 1, MostRoughness);
        var rule = Fibre.RuleFor(kind, scale);
        FlowTable table = flow.Table;
        Body NewFibre() => new Fibre(kind, rule, table) { InOpenWater = (surroundings.NearFloor, 1 / roughness) };
        return new(filter, surroundings, NewFibre, roughness * flow.FibreTolerance);
    }

    /// <summary>Half-way down; but at the end of a branch that the particle cannot get through.</summary>
    private (double, double) GateFeet(BranchShape branch) =>
        branch.NarrowestGap() <= kind.Diameter * (1 + Contacts.Slack)
            ? (branch.Upstream.Length, branch.Downstream.Length)
            : branch.FeetAt(Math.Min(Math.Max(branch.Length / 2, branch.EntranceDepth), branch.Length));
}
