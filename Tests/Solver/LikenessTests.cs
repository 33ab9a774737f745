namespace Ricochet.Tests;

public class LikenessTests
{
    [Fact]
    public void Like_branches_share_their_factors_and_the_flow_still_balances_exactly()
    {
        FlowProblem problem = new FilterProblem(new Filter(new() { BranchCount = 150 })).On(1);
        Flow flow = SteadyDriver.Solve(problem);
        var operators = new Operators(problem);
        var dissection = new Dissection(problem.Mesh);

        // An exact Newton step from the flow that the shared factors led to.
        var step = new ProjectedStep(operators, dissection);
        var change = new FlowState(problem.Mesh);
        Assert.True(step.IsRepetitive);
        step.Factorise(flow.State, 0);
        step.Take(flow.State, change);
        Assert.InRange(operators.Metric.Norm(change.Flux), 0, 1e-7 * operators.Metric.Norm(flow.State.Flux));
        Assert.InRange(flow.Factorisations, 1, 3);

        var unknowns = new StepUnknowns(operators);
        var tree = new FrontTree(dissection, unknowns.OfPatches(), unknowns.Count);
        var store = new FactorStore(tree, new FrontSchedule(tree, threads: 1, parts: 12));
        store.Arrange(Likeness.KindsOf(problem.Mesh, flow.State, problem.Viscosity));
        Assert.InRange(
            tree.Fronts.Where((_, index) => store.ModelOf(index) == index).Count(), 1, tree.Fronts.Length / 3);
    }
}
