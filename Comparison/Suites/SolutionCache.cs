using System.Collections.Concurrent;
using Ricochet.Model;

namespace Ricochet.Comparison;

/// <summary>
/// Solves each distinct case once, whatever it is called and however many threads ask. Failures are kept too.
/// </summary>
internal sealed class SolutionCache(Func<Filter, SolverSettings, RunContext, ReferenceSolution> solve)
{
    private readonly ConcurrentDictionary<(FilterParameters, string, SolverSettings), Lazy<ReferenceSolution>>
        _solved = [];

    public SolutionCache()
        : this((filter, settings, context) => ReferenceSolution.Solve(filter, settings, context))
    {
    }

    public ReferenceSolution Solve(FilterCase filterCase, RunContext context)
    {
        // A list is equal only to itself, so a branch table enters the key as text.
        FilterParameters parameters = filterCase.Filter.Parameters;
        var key = (parameters with { BranchTable = null }, string.Join(';', parameters.BranchTable ?? []),
            filterCase.Settings);
        return _solved.GetOrAdd(key, _ => new(() => solve(filterCase.Filter, filterCase.Settings, context))).Value;
    }
}
