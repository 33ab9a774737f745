namespace Ricochet.Tests;

public class BalancesTests
{
    private static readonly Filter Paper = Solved.Paper.Filter;

    [Fact]
    public void The_solved_flow_conserves_mass_and_momentum() => Assert.Equal((true, true), Holds((_, flow) => flow));

    [Fact]
    public void Branches_that_run_a_hundredth_fast_break_the_balance_of_mass() => Assert.Equal((false, true),
        Holds((point, flow) => point.Y < 0 ? flow with { Velocity = 1.01 * flow.Velocity } : flow));

    [Fact]
    public void A_recovery_of_pressure_that_is_a_hundredth_short_breaks_that_of_momentum() =>
        Assert.Equal((true, false), Holds((_, flow) => flow with { Pressure = 0.99 * flow.Pressure }));

    private static (bool Mass, bool Momentum) Holds(Func<Vec2, FlowSample, FlowSample> fault)
    {
        FlowSample? Flow(Vec2 point) => fault(point, Solved.Paper.Solution.Sample(point).Value);
        return (Balances.Mass(Paper, Flow, 1e-4).Passed, Balances.Momentum(Paper, Flow, 1e-3).Passed);
    }
}
