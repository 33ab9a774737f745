using System.Collections.Concurrent;
using Ricochet.Model;

namespace Ricochet.Comparison;

/// <summary>A case while it is being checked. Its checks get their flows here, so that every mesh is on record.</summary>
internal sealed class Trial(FilterCase filterCase, SolutionCache solutions, RunContext context)
{
    private readonly ConcurrentDictionary<ReferenceSolution, bool> used = [];
    private FilterComparison? comparison;

    public FilterCase Case => filterCase;

    public RunContext Context => context;

    /// <summary>The case's own flow beside its theory, solved when first asked for.</summary>
    public FilterComparison Comparison => comparison ??= FilterComparison.Of(Case, Solve(Case));

    public ReferenceSolution Solution => Comparison.Solution;

    /// <summary>The flow of any related case. Safe to call from several threads.</summary>
    public ReferenceSolution Solve(FilterCase related)
    {
        ReferenceSolution solution = solutions.Solve(related, context);
        used[solution] = true;
        return solution;
    }

    public CheckedCase Conclude(IReadOnlyList<Findings> findings)
    {
        (int Level, int Cells)[] others =
            [.. used.Keys.Where(solution => solution != comparison?.Solution).Select(solution => (solution.Level, solution.Cells))];
        string own = comparison?.Provenance.Mesh ?? "";
        string mesh = own == "" || others is [] ? own + Provenance.Meshes(others) : $"{own} and {Provenance.Meshes(others)}";
        return new(new Provenance(Case.Name, mesh), Case, findings) { Comparison = comparison };
    }
}
