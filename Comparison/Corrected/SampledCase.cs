using Ricochet.Model;
using Ricochet.Solver;

namespace Ricochet.Comparison;

/// <summary>What is kept of one solved filter of a sample: its fluxes, or why it has none.</summary>
/// <param name="Filter">The filter.</param>
/// <param name="BranchFlux">The solver's flux down each branch; empty if it failed.</param>
/// <param name="BranchUncertainty">The error bar on each.</param>
/// <param name="TotalUncertainty">The error bar on their sum.</param>
/// <param name="Failure">Why the solver gave no flow, or null if it gave one.</param>
internal sealed record SampledCase(
    Filter Filter, double[] BranchFlux, double[] BranchUncertainty, double TotalUncertainty, string? Failure = null)
{
    public static SampledCase[] Solve(IReadOnlyList<Filter> filters, double accuracy, RunContext context) =>
        Concurrently.Map([.. filters.Index()], item =>
        {
            try
            {
                RunContext progress = context.For($"case {item.Index + 1} of {filters.Count}");
                var solution = ReferenceSolution.Solve(item.Item, new SolverSettings { Accuracy = accuracy }, progress);
                return new SampledCase(item.Item, [.. solution.BranchFlux], [.. solution.BranchFluxUncertainty!],
                    solution.TotalFluxUncertainty!.Value);
            }
            catch (ConvergenceException failure)
            {
                return new SampledCase(item.Item, [], [], double.NaN, failure.Message);
            }
        });
}
