namespace Ricochet.Studies;

/// <summary>What is kept of one solved filter of a sample: its fluxes, or why it has none.</summary>
/// <param name="Branches">The solver's flux down each branch; empty if it failed.</param>
/// <param name="Total">Their sum.</param>
/// <param name="Failure">Why the solver gave no flow, or null if it gave one.</param>
internal sealed record SampledCase(
    Filter Filter, IReadOnlyList<Estimate> Branches, Estimate Total, string? Failure = null)
{
    public double[] BranchFlux { get; } = [.. Branches.Select(flux => flux.Value)];

    public static SampledCase[] Solve(IReadOnlyList<Filter> filters, double accuracy, RunContext context)
    {
        context = context.Counting(filters.Count);
        return Concurrently.Map([.. filters.Index()],
            item =>
                context.Done(1, Solve(item.Item, accuracy, context.For($"case {item.Index + 1} of {filters.Count}"))));
    }

    private static SampledCase Solve(Filter filter, double accuracy, RunContext context)
    {
        try
        {
            var solution = ReferenceSolution.Solve(filter, new SolverSettings { Accuracy = accuracy }, context);
            return new SampledCase(filter, solution.Branches, solution.Total);
        }
        catch (ConvergenceException failure)
        {
            return new SampledCase(filter, [], new(double.NaN, null), failure.Message);
        }
    }
}
