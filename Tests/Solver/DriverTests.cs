namespace Ricochet.Tests;

public class DriverTests
{
    private static readonly FilterParameters Small =
        new() { BranchCount = 4, Delta = 0.05, Lambda = 0.15, Reynolds = 500, OutletPressure = 4 };

    [Theory]
    [InlineData(0, Walls.Slip)]
    [InlineData(60, Walls.Slip)]
    [InlineData(-30, Walls.NoSlip)]
    public void Marching_ends_at_the_steady_drivers_flow_and_both_conserve_mass(double angle, Walls walls)
    {
        var filter = new Filter(Small with { Angle = angle, Walls = walls });
        ReferenceSolution steady = ReferenceSolution.Solve(filter, new SolverSettings { Level = 1 });
        ReferenceSolution marched =
            ReferenceSolution.Solve(filter, new SolverSettings { Level = 1, Method = SolverMethod.March });

        Assert.Equal(1, marched.TotalFlux / steady.TotalFlux, 1e-6);
        Assert.InRange(Math.Max(steady.Flow.MassImbalance, marched.Flow.MassImbalance), 0, 1e-13);
        Assert.InRange(marched.Flow.Steps, 10, 300);
    }

    [Fact]
    public void A_real_marching_step_leaves_the_steady_flow_where_it_is_and_moves_any_other()
    {
        FlowProblem problem = new FilterProblem(new Filter(Small with { Angle = 45 })).On(2);
        Flow steady = SteadyDriver.Solve(problem);
        double Change(FlowProblem marched)
        {
            var operators = new Operators(problem);
            double[] flux = steady.State.Flux, head = SteadyBalance.HeadIfBalanced(operators, steady.State)!;
            var marcher =
                new Marcher(marched, new MarchState(0.01, Steps: 2, flux, new double[flux.Length], head, flux));
            marcher.Step();
            return marcher.RelativeChange;
        }

        FlowProblem thicker = problem with { Viscosity = 1.01 * problem.Viscosity };
        Assert.InRange(Change(problem), 0, 1e-8);
        Assert.InRange(Change(thicker), 1e-5, 1);
        Assert.Null(SteadyBalance.HeadIfBalanced(new Operators(thicker), steady.State));
    }

    [Fact]
    public void A_marching_step_allocates_nothing()
    {
        var marcher = new Marcher(new FilterProblem(new Filter(Small)).On(1), timeStep: 0.01);
        marcher.Step();
        double[] linearised = marcher.Save().LinearisedFlux;

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int step = 0; step < 20; step++)
        {
            marcher.Step();
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.NotEqual(linearised, marcher.Save().LinearisedFlux);
    }

    [Theory]
    [InlineData(25, 0, 1000, 0.1)]
    [InlineData(10, 60, 1000, 0.1)]
    [InlineData(100, 0, 1000, 0.1)]
    public void A_few_factorisations_suffice(int branches, double angle, double reynolds, double delta)
    {
        var problem = new FilterProblem(
            new Filter(
                new FilterParameters { BranchCount = branches, Angle = angle, Reynolds = reynolds, Delta = delta }));
        Flow coarse = SteadyDriver.Solve(problem.On(1)), fine = SteadyDriver.Solve(problem.On(2), coarse);
        Assert.InRange(coarse.Factorisations, 1, 4);
        Assert.InRange(fine.Factorisations, 1, 2);
        Assert.InRange(coarse.Steps + fine.Steps, 2, 30);
    }

    /// <summary>
    /// Erturk, Corke and Gokcol (2005), Int. J. Numer. Meth. Fluids 48, 747, give -0.1222 at Re = 5000.
    /// </summary>
    [Fact]
    public void A_flow_far_beyond_newtons_reach_is_reached_by_drifting()
    {
        Spacing side = Shapes.Clustered(0, 1, 0.8);
        var square = new Block((x, y) => new(x, y), side, side).Walled() with { North = Boundary.Roof };
        var lid = new BoundaryCondition.Velocity(_ => new Vec2(1, 0));
        var slow = new FlowProblem(
            new Mesh(new BlockLayout([square]), 48), 0.01,
            part => part == Boundary.Roof ? lid : BoundaryCondition.NoSlip);
        var driver = new SteadyDriver(slow with { Viscosity = 1 / 5000.0 }, SteadyDriver.Solve(slow), default);
        Flow fast = driver.Settle(most: 25, SteadyDriver.Tolerance);
        Assert.Equal(-0.1222, fast.Sample(new(0.515, 0.535)).Value.StreamFunction, 0.002);
    }

    [Fact]
    public void Rounding_in_the_corner_cells_does_not_stall_fine_meshes()
    {
        var problem = new FilterProblem(new Filter(Small with { BranchCount = 1, Delta = 0.0125, Angle = 45 }));
        Flow fine = SteadyDriver.Solve(problem.On(16), SteadyDriver.Solve(problem.On(4)));
        Assert.InRange(MeshQuality.Of(fine.Mesh).ShortestSide, 0, 1e-10);
        Assert.Equal(1, fine.Factorisations);
    }

    [Fact]
    public void A_flow_that_cannot_settle_says_where_and_what_to_change()
    {
        var filter = new Filter(Small with { BranchCount = 2, OutletPressure = 1e9 });
        var failure = Assert.Throws<ConvergenceException>(
            () => ReferenceSolution.Solve(filter, new SolverSettings { Level = 1, Method = SolverMethod.March }));
        Assert.Matches(
            @"^no steady flow, and no time mean: on level 1, .* near \(.*lower outlet_pressure", failure.Message);
    }
}
