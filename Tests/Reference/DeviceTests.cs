namespace Ricochet.Tests;

public class DeviceTests
{
    private static readonly FilterParameters Small =
        new() { BranchCount = 3, Reynolds = 200, Lambda = 0.2, OutletPressure = 0, OutletResistance = 30 };

    private static readonly SolverSettings OneMesh = new() { Level = 2 };

    /// <summary>FreeFEM's values, as in suites/devices.toml.</summary>
    [Theory]
    [InlineData(0.886866, "outlet_pressure=0", "outlet_resistance=16")]
    [InlineData(0.705122, "gamma=0.3", "outlet_gamma=0.05", "outlet_pressure=1.2", "walls=symmetric")]
    public void The_bar_covers_an_independent_codes_flux(double expected, params string[] keys)
    {
        var solution = ReferenceSolution.Solve(CaseFile.Read(null, ["branches=10", .. keys]).Filter);
        Assert.Equal(expected, solution.TotalFlux, solution.TotalFluxUncertainty!.Value);
        Assert.Equal(0, solution.Backflow);
    }

    [Fact]
    public void A_held_share_finds_the_resistance_with_which_an_independent_code_diverts_it()
    {
        FilterCase held = CaseFile.Read(null, "branches=10", "share=88.6866%");
        var solution = ReferenceSolution.Solve(held.Filter);
        Assert.Equal(16, solution.OutletResistance, solution.Resistance.Uncertainty!.Value);
        Assert.InRange(solution.Resistance.RelativeUncertainty!.Value, 1e-6, 2e-3);
        Assert.Equal(0.886866, solution.BranchFlux.Sum(), 1e-9);
        Assert.InRange(solution.History.Sum(mesh => mesh.Iterations), 3, 6);
    }

    [Theory]
    [InlineData(SolverMethod.Steady, Outlet.Uniform)]
    [InlineData(SolverMethod.Steady, Outlet.Mean)]
    [InlineData(SolverMethod.March, Outlet.Uniform)]
    public void Holding_the_share_that_a_resistance_gives_finds_that_resistance(SolverMethod method, Outlet outlet)
    {
        FilterParameters given = Small with { Outlet = outlet, OutletGamma = 0.3, OutletPressure = 0.5 };
        double share = ReferenceSolution.Solve(new Filter(given), OneMesh).TotalFlux;
        var held = ReferenceSolution.Solve(
            new Filter(given with { OutletResistance = null, Share = share }), OneMesh with { Method = method });
        Assert.Equal(30, held.OutletResistance, 1e-4);
    }

    [Fact]
    public void The_pressure_at_each_point_of_a_dead_end_filter_follows_the_speed_there()
    {
        var filter = new Filter(Small with { Walls = Walls.NoSlip, OutletGamma = 0.25, OutletPressure = 2 });
        var solution = ReferenceSolution.Solve(filter, new SolverSettings { Level = 4 });
        Assert.All([0.03, 0.12, 0.2], y =>
        {
            FlowSample at = solution.Sample(new(1, y))!.Value;
            Assert.Equal(1, (2 + 30 * 0.25 * at.Velocity.X) / at.Pressure, 0.01);
        });
    }

    [Fact]
    public void A_share_below_what_an_open_outlet_diverts_is_refused() => Assert.Contains("Lower outlet_pressure",
        Assert.Throws<InputException>(() => ReferenceSolution.Solve(
            new Filter(Small with { OutletResistance = null, OutletPressure = 20, Share = 0.1 }), OneMesh)).Message);

    [Fact]
    public void A_scoop_is_told_to_divert_less_without_being_refined_to_its_accuracy()
    {
        var scoop = new Filter(new()
        {
            BranchCount = 3,
            Angle = 65,
            Reynolds = 3000,
            Delta = 0.2,
            Lambda = 0.25,
            Gamma = 0.1,
            Share = 0.02,
            OutletPressure = 0,
            Walls = Walls.NoSlip,
        });
        var solver = new FilterSolver { Finished = soFar => Assert.InRange(soFar.Level, 1, 2) };
        var refusal = Assert.Throws<InputException>(() => solver.Solve(scoop));
        Assert.EndsWith("no outlet resistance at all. Narrow the branches, or raise the roof", refusal.Message);
    }

    /// <summary>The branches take more than the inflow, so the whole outlet is an inlet from a still tank.</summary>
    [Fact]
    public void Water_that_comes_back_in_has_the_given_pressure_as_its_total_pressure()
    {
        var filter = new Filter(Small with { OutletResistance = null, OutletPressure = 300, Gamma = 0.15 });
        var solution = ReferenceSolution.Solve(filter, OneMesh);
        FlowSample at = solution.Sample(new(1, 0.1))!.Value;
        double kinetic = Math.Pow(filter.Epsilon * at.Velocity.Length, 2) / 2;
        Assert.InRange(kinetic, 3, 300);
        Assert.Equal(300, at.Pressure + kinetic, 0.05 * kinetic);
        Assert.Equal(solution.TotalFlux - 1, solution.Backflow, 1e-6);
        Assert.Contains(solution.Warnings, line => line.Contains("flows back"));
    }

    [Fact]
    public void A_flow_that_newton_cannot_reach_at_once_is_reached_on_blocks_cut_to_fit_it()
    {
        var filter = new Filter(new()
        {
            BranchCount = 2,
            Reynolds = 1500,
            Delta = 0.15,
            Lambda = 0.4,
            Gamma = 0.15,
            OutletPressure = 5,
            Walls = Walls.NoSlip,
        });
        var driver = new SteadyDriver(new FilterProblem(filter).On(1), start: null, context: default);
        Assert.Throws<ConvergenceException>(() => driver.Settle(most: 10, SteadyDriver.Tolerance));
        var solution = ReferenceSolution.Solve(filter, new SolverSettings { Accuracy = 0.01 });
        Assert.NotNull(solution.Flow.Mesh.Layout.CutFrom);
        Assert.Contains(solution.Warnings, line => line.Contains("may not be the only steady one"));

        Mesh finer = new(solution.Flow.Mesh.Layout, solution.Level + 1);
        Flow better = SteadyDriver.Solve(new FilterProblem(filter).On(1) with { Mesh = finer }, solution.Flow);
        Assert.Equal(
            better.Outflow(BoundaryKind.BranchEnd), solution.TotalFlux, solution.TotalFluxUncertainty!.Value);
    }

    [Fact]
    public void Tracers_under_a_sloping_roof_are_lost_with_the_water()
    {
        var solution = ReferenceSolution.Solve(new Filter(Small with { OutletGamma = 0.1 }), OneMesh);
        var tracker = new ParticleTracker(solution.Filter, solution);
        Assert.Equal(solution.TotalFlux, tracker.Release(new Particle(0), 1000).LostFraction, 0.003);
        Assert.All(tracker.Follow(new Particle(10), 0.45).Points,
            point => Assert.InRange(point.Y, -1, solution.Filter.RoofAt(point.X) + 1e-9));
    }

    [Fact]
    public void The_theory_closes_a_resistive_outlet_in_one_line()
    {
        // The paper's kappa is 5 / 6, so Q = kappa (P + R) / (1 + kappa R).
        var theory = new LeadingOrderTheory(new Filter(new() { OutletPressure = 0.2, OutletResistance = 2.4 }));
        Assert.Equal(13.0 / 18, theory.TotalFlux, 1e-12);
        var held = new Filter(new() { OutletPressure = 0.2, Share = 13.0 / 18 });
        Assert.Equal(2.4, new LeadingOrderTheory(held).OutletResistance, 1e-12);
        Assert.Contains(new CorrectedTheory(held).Warnings, line => line.Contains("dead-end"));
        Assert.Contains("level roof", new LeadingOrderTheory(new Filter(new() { OutletGamma = 0.3 })).NoFieldReason);
    }
}
