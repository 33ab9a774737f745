namespace Ricochet.Tests;

public sealed class ParticleChecksTests
{
    private static readonly FilterParameters Few =
        new() { BranchCount = 5, Reynolds = 200, Delta = 0.15, Lambda = 0.2 };

    /// <summary>From an independent fourth-order Runge-Kutta code with 100,000 releases; good to about 0.001.</summary>
    private static readonly (double, double)[] Independent =
        [(0.01, 0.2858), (0.04, 0.1725), (0.25, 0.0396), (0.26, 0.0417), (1, 0.0283), (10, 0.0249)];

    public static TheoryData<FilterParameters> Geometries =>
    [
        Few,
        Few with { Angle = 60, MouthRadius = 0.005 },
        Few with { Angle = -45, Taper = 1.5, Walls = Walls.NoSlip },
        Few with { BranchTable = [new(0.2, 0.03, 0.2, -30), new(0.45, 0.05, 0.3, 20, 0.7)], MouthRadius = 0.02 },
    ];

    [Fact]
    public void The_papers_case_meets_the_independent_curve_and_has_its_bump() =>
        Assert.All(ChecksOf(FlowKind.Composite), check => Assert.True(check.Passed, $"{check}"));

    [Fact]
    public void The_close_up_finds_the_papers_bump_and_not_the_steep_fall_near_zero()
    {
        ParticleTracker tracker = ParticleChecks.Composite(FilterCase.Paper.Filter).Tracker;

        ParticleLoss[] curve = [.. Enumerable.Range(0, 41).Select(i => tracker.Release(new Particle(0.01 * i)))];

        Assert.Equal(0.26, TheoryParticles.ClearestPeak(curve), 1e-12);
    }

    /// <summary>From the same independent code, with 4,000 releases and steps a quarter as long.</summary>
    [Theory]
    [InlineData(0.004, 0.30425)]
    [InlineData(0.005, 0.17025)]
    [InlineData(0.008, 0.28150)]
    public void The_loss_dips_sharply_between_the_papers_first_two_points(double stokes, double lost) => Assert.Equal(
        lost,
        ParticleChecks.Composite(FilterCase.Paper.Filter).Tracker.Release(new Particle(stokes), 4000).LostFraction,
        0.002);

    [Fact]
    public void The_outer_flow_in_place_of_the_composite_is_caught()
    {
        Dictionary<string, Verdict> verdicts = ChecksOf(FlowKind.Outer)
            .ToDictionary(check => check.Name, check => check.Verdict);
        Assert.All(["lost-fraction", "stokes-0.04", "stokes-0.26"], name => Assert.Equal(Verdict.Fail, verdicts[name]));
        Assert.NotEqual(Verdict.Pass, verdicts["bump"]);
    }

    [Fact]
    public void A_flow_that_does_not_conserve_mass_is_caught_by_its_tracers()
    {
        var theory = new LeadingOrderTheory(FilterCase.Paper.Filter);
        var leaky = new ParticleFlow(
            FlowKind.Numerical, theory.TotalFlux, new ParticleTracker(theory.Filter, new Sagging(theory.Composite)));
        Assert.Equal(Verdict.Fail, ParticleChecks.Tracers(leaky, 0.002).Verdict);
    }

    [Theory]
    [MemberData(nameof(Geometries))]
    public void In_any_solved_flow_tracers_are_lost_with_the_water_and_heavy_particles_less(FilterParameters parameters)
    {
        ReferenceSolution solution = ReferenceSolution.Solve(new Filter(parameters), new SolverSettings { Level = 2 });
        var tracker = new ParticleTracker(solution.Filter, solution);
        ParticleLoss tracers = tracker.Release(new Particle(0), 1000), heavy = tracker.Release(new Particle(0.3), 500);
        Assert.Equal(solution.TotalFlux, tracers.LostFraction, 0.0011);
        Assert.Equal(0, tracers.RemainingFraction + heavy.RemainingFraction);
        Assert.InRange(heavy.LostFraction, 0, 0.7 * solution.TotalFlux);
    }

    [Fact]
    public void The_composite_is_matched_to_a_flux_by_its_pressure() =>
        Assert.Equal(0.3, ParticleFlow.AtFlux(FilterCase.Paper.Filter, 0.25).Tracker.Filter.OutletPressure, 1e-13);

    private static Check[] ChecksOf(FlowKind kind)
    {
        ParticleFlow flow = ParticleFlow.Of(new LeadingOrderTheory(FilterCase.Paper.Filter), kind);
        var curve = CurveComparison.Of(flow, Independent, new Agreement(0.002, null, ""));
        return [.. curve.Checks, curve.Bump(0.26),
            ParticleChecks.Construction(flow, 0.023928, new Agreement(5e-7, null, ""))];
    }

    /// <summary>A flow whose v is 2 % too strong.</summary>
    private sealed class Sagging(IVelocityField flow) : IVelocityField
    {
        public Vec2 VelocityAt(Vec2 point) => flow.VelocityAt(point) is var (u, v) ? new(u, 1.02 * v) : default;
    }
}
