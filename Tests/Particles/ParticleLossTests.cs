namespace Ricochet.Tests;

/// <summary>Lost fractions in the theory's flows.</summary>
public sealed class ParticleLossTests
{
    private static readonly Particle Ballistic = new(double.PositiveInfinity);
    private static readonly ParticleTracker Paper = Composite(new());

    [Fact]
    public void The_limits_are_the_papers()
    {
        // The paper prints K = 0.024 and R = 40.8; the further figures are from an independent evaluation of its
        // formula.
        ParticleLoss tracers = Paper.Release(new Particle(0)), ballistic = Paper.Release(Ballistic);
        Assert.Equal(1 / 3.0, tracers.LostFraction, 1e-14);
        Assert.Equal(2, tracers.Ratio.Value, 1e-13);
        Assert.Equal(0.023928, ballistic.LostFraction, 5e-7);
        Assert.Equal(40.79, ballistic.Ratio.Value, 5e-3);
        Assert.Equal((0, 0), (ballistic.Count, ballistic.Uncertainty));
    }

    [Fact]
    public void In_the_outer_flow_ballistic_particles_lose_about_delta_Q_over_one_plus_Q()
    {
        // The release height that lands at x is gamma Q x / (1 + Q x); the midpoint rule over the holes gives the rest.
        var tracker = new ParticleTracker(Paper.Filter, new LeadingOrderTheory(Paper.Filter).Outer);
        Assert.Equal(0.025, tracker.Release(Ballistic).LostFraction, 2e-6);
    }

    [Theory]
    [InlineData(25, 0.1, 0.5, 0.4, 0)]
    [InlineData(7, 0.2, 1.5, 0.1, 0)]
    [InlineData(100, 0.05, 0.2, 2, 45)]
    public void Followed_particles_approach_both_limits(
        int count, double delta, double gamma, double pressure, double angle)
    {
        ParticleTracker tracker = Composite(
            new() { BranchCount = count, Delta = delta, Gamma = gamma, OutletPressure = pressure, Angle = angle });
        ParticleLoss light = tracker.Release(new Particle(1e-4 / count), 1000),
            heavy = tracker.Release(new Particle(1e7));
        Assert.Equal(tracker.Release(new Particle(0)).LostFraction, light.LostFraction, 0.003);
        Assert.Equal(tracker.Release(Ballistic).LostFraction, heavy.LostFraction, heavy.Uncertainty);
    }

    [Theory]
    [InlineData(0.04)]
    [InlineData(1)]
    public void The_uncertainty_covers_the_scatter_between_seeds_without_dwarfing_it(double stokes)
    {
        ParticleLoss[] runs =
            [.. Enumerable.Range(0, 30).Select(seed => Paper.Release(new Particle(stokes), 2000, seed))];
        double mean = runs.Average(run => run.LostFraction);
        double scatter = Math.Sqrt(runs.Sum(run => Math.Pow(run.LostFraction - mean, 2)) / (runs.Length - 1));
        Assert.InRange(runs.Average(run => run.Uncertainty) / (2 * scatter), 0.8, 3);
    }

    [Fact]
    public void A_particles_fate_does_not_depend_on_its_neighbours_in_the_lanes_or_on_the_thread()
    {
        double[] heights = new Releases(600, seed: 5).HeightsUpTo(0.15);
        var particle = new Particle(0.04);
        Assert.Equal(heights.Select(height => Paper.Follow(particle, height).Fate), Paper.FatesOf(particle, heights));
    }

    [Fact]
    public void A_hundredfold_tighter_tolerance_changes_next_to_no_fates()
    {
        double[] heights = new Releases().HeightsUpTo(0.5);
        var tight = new ParticleTracker(Paper.Filter, new LeadingOrderTheory(Paper.Filter).Composite)
        {
            Tolerance = Paper.Tolerance / 100,
        };
        var pairs = Paper.FatesOf(new Particle(1), heights).Zip(tight.FatesOf(new Particle(1), heights));
        Assert.InRange(pairs.Count(pair => pair.First != pair.Second), 0, 10);
    }

    [Fact]
    public void A_dead_particle_pressed_to_the_floor_slides_into_the_next_hole()
    {
        var outer = new ParticleTracker(Paper.Filter, new LeadingOrderTheory(Paper.Filter).Outer);
        Trajectory path = outer.Follow(new Particle(0.5, restitution: 0), 0.05);
        double landing = path.Points.First(point => point.Y < 1e-9).X;
        Assert.Equal(Fate.Lost, path.Fate);
        Assert.Equal(
            Paper.Filter.Outlines.First(o => o.Upstream.Start.X > landing).Upstream.Start.X, path.Points[^1].X, 4e-4);
    }

    [Fact]
    public void When_the_theory_draws_off_more_than_the_inflow_it_has_no_flow_to_follow() =>
        Assert.Null(new LeadingOrderTheory(new Filter(new() { OutletPressure = 1.5 })).Composite);

    private static ParticleTracker Composite(FilterParameters parameters)
    {
        var filter = new Filter(parameters);
        return new ParticleTracker(filter, new LeadingOrderTheory(filter).Composite);
    }
}
