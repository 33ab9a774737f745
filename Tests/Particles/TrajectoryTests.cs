namespace Ricochet.Tests;

/// <summary>Single paths, against exact solutions.</summary>
public sealed class TrajectoryTests
{
    private const double Ballistic = double.PositiveInfinity;

    private static readonly Filter OneHole = new(new() { BranchTable = [new(0.5, 0.02, 0.3)] });

    [Theory]
    [InlineData(0.05)]
    [InlineData(2)]
    public void Drag_is_quadratic(double stokes)
    {
        // Shot at (1, 1/4) into fluid at (1, 0), it rises by St log(1 + t / (4 St)), and x = t.
        var flow = new Field(point => new(1, point.X == 0 ? 0.25 : 0));
        var tracker = new ParticleTracker(OneHole, flow) { Tolerance = 1e-9 };
        Trajectory path = tracker.Follow(new Particle(stokes), 0.1);
        Assert.Equal(Fate.Passed, path.Fate);
        Assert.All(path.Points, p => Assert.Equal(0.1 + stokes * Math.Log(1 + p.X / (4 * stokes)), p.Y, 1e-7));
    }

    [Theory]
    [InlineData(1, -0.4, 0.1, 0.3)]
    [InlineData(0.5, -0.4, 0.1, 0.15)]
    [InlineData(0, -0.4, 0.1, 0)]
    [InlineData(0.5, 0.4, 0.4, 0.35)]
    public void A_bounce_off_floor_or_roof_scales_the_normal_speed(
        double restitution, double slope, double from, double to)
    {
        Trajectory path = Shoot(OneHole, from, slope, restitution);
        Assert.Equal(0, (path.Points[^1] - new Vec2(1, to)).Length, 1e-10);
    }

    [Theory]
    [InlineData(0.49 - 1e-9, false)]
    [InlineData(0.49 + 1e-9, true)]
    [InlineData(0.51 - 1e-9, true)]
    [InlineData(0.51 + 1e-9, false)]
    public void The_edges_of_a_hole_are_exact(double landing, bool isLost) =>
        Assert.Equal(isLost ? Fate.Lost : Fate.Passed, Shoot(OneHole, 0.2 * landing, -0.2).Fate);

    [Fact]
    public void A_rounded_lip_can_send_a_particle_back_out_of_the_inlet()
    {
        // A line aimed at the centre of the downstream lip strikes it square, and is reflected along itself.
        var filter = new Filter(OneHole.Parameters with { MouthRadius = 0.05 });
        Vec2 centre = filter.Outlines[0].Downstream.Lip.Centre;
        Trajectory path = Shoot(filter, centre.Y + 0.8 * centre.X, -0.8);
        Assert.Equal(Fate.Returned, path.Fate);
        Assert.Equal(0, (path.Points[^1] - path.Points[0]).Length, 1e-9);
        Assert.Equal(0.05, path.Points.Min(point => (point - centre).Length), 1e-12);
    }

    [Theory]
    [InlineData(0.004)]
    [InlineData(0.1)]
    [InlineData(0.16)]
    public void A_tracer_ends_in_the_sink_that_its_streamline_feeds(double height)
    {
        // Each sink drains a band of the inlet gamma Q / N = 1 / 150 high.
        var filter = new Filter(new FilterParameters());
        Trajectory path = new ParticleTracker(filter, new LeadingOrderTheory(filter).Composite)
            .Follow(new Particle(0), height + 1e-4);
        Assert.Equal(Fate.Lost, path.Fate);
        Assert.Equal(filter.Branches[(int)(150 * (height + 1e-4))].Position, path.Points[^1].X, 1e-5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void A_particle_that_never_leaves_is_counted(double stokes)
    {
        // The lowest fifth of the channel is still.
        var tracker = new ParticleTracker(OneHole, new Field(point => new(point.Y < 0.1 ? 0 : 1, 0)));
        ParticleLoss loss = tracker.Release(new Particle(stokes), count: 100);
        Assert.Equal((0, 0.2, 0.8), (loss.LostFraction, loss.RemainingFraction, loss.PassedFraction));
        Assert.Null(loss.Ratio);
    }

    [Theory]
    [InlineData(0, 0.004, 1)]
    [InlineData(60, 0.002, 0.3)]
    [InlineData(-75, 0.0005, 0)]
    public void No_particle_slips_through_a_lip_and_the_flow_is_sampled_only_in_the_fluid(
        double angle, double radius, double restitution)
    {
        var filter = new Filter(new() { Angle = angle, MouthRadius = radius });
        WallCurve[] lips = [.. filter.Outlines.SelectMany(outline => new[] { outline.Upstream, outline.Downstream })];
        double Depth(Vec2 point) => point.Y >= 0 ? 0 : lips.Max(lip => radius - (point - lip.Lip.Centre).Length);
        var tracker = new ParticleTracker(filter, new Field(point =>
        {
            Assert.True(point.X is >= 0 and <= 1 && Depth(point) <= 0);
            return new(2, -0.3);
        }));
        Trajectory[] paths =
            [.. new Releases(300).HeightsUpTo(0.1)
                .Select(height => tracker.Follow(new Particle(3, restitution), height))];
        Assert.All(paths, path => Assert.InRange(path.Points.Max(Depth), -1, 1e-6));
        Assert.DoesNotContain(paths, path => path.Fate == Fate.Remaining);
        Assert.Contains(paths, path => path.Points.Any(point => point.Y < -1e-6));
    }

    private static Trajectory Shoot(Filter filter, double height, double slope, double restitution = 1) =>
        new ParticleTracker(filter, new Field(_ => new(1, slope))).Follow(new Particle(Ballistic, restitution), height);

    private sealed class Field(Func<Vec2, Vec2> velocity) : IVelocityField
    {
        public Vec2 VelocityAt(Vec2 point) => velocity(point);
    }
}
