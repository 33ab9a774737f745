using System.Collections.Concurrent;
using Ricochet.Comparison;
using Ricochet.Meshes;
using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>
/// Solves a grid's cases into the store, and reads the table back from the store alone. That is why a resumed sweep,
/// or one merged from many tasks, gives the same table as an unbroken one.
/// </summary>
internal sealed class SweepRunner(SweepGrid grid, SweepStore store, RunContext context)
{
    private const int UsualLastLevel = 4;

    /// <summary>Solves the cases that the store lacks: on all cores, and then one by one those too large for that.</summary>
    public void Solve(IReadOnlyList<int> indices)
    {
        int done = 0;
        ConcurrentBag<int> large = [];
        ParallelOptions options = new() { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = context.Cancellation };
        Parallel.ForEach(Partitioner.Create(indices, EnumerablePartitionerOptions.NoBuffering), options, index => Complete(index, isAlone: false));
        foreach (int index in large.Order())
        {
            Complete(index, isAlone: true);
        }

        void Complete(int index, bool isAlone)
        {
            // What stopped a refused or a large case may have been the machine, so those are tried again.
            if (CaseAt(index, out _) is { } filterCase && store.Find(filterCase)?.Status is not SweepStatus.Solved and var status)
            {
                if (!isAlone && NeedsMoreThanItsShare(filterCase))
                {
                    large.Add(index);
                    return;
                }

                if (isAlone || status != SweepStatus.Failed)
                {
                    void Report(string line) => context.Report($"{done} of {indices.Count} cases done; case {index + 1}: {line}");
                    store.Save(filterCase, Attempt(filterCase, context with { Progress = Report }));
                }
            }

            Interlocked.Increment(ref done);
        }
    }

    public Sweep Collect() => new(grid.Name, grid.Keys, [.. Enumerable.Range(0, grid.Count).Select(RowAt)]);

    private static bool NeedsMoreThanItsShare(FilterCase filterCase)
    {
        int level = filterCase.Settings.Level ?? UsualLastLevel;
        long bytes = MemoryBudget.Bytes(FilterMesh.Layout(filterCase.Filter).CellCount(level), level, filterCase.Settings.Method);
        return bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Environment.ProcessorCount;
    }

    private static SweepResult Attempt(FilterCase filterCase, RunContext caseContext)
    {
        try
        {
            ReferenceSolution solution = ReferenceSolution.Solve(filterCase.Filter, filterCase.Settings, caseContext);
            string? warnings = solution.Warnings.Count > 0 ? string.Join("; ", solution.Warnings) : null;
            return new SweepResult(
                SweepStatus.Solved, warnings, solution.TotalFlux, solution.TotalFluxUncertainty, solution.Level, solution.Cells);
        }
        catch (Exception error) when (Tool.Explain(error) is (not ExitCode.Interrupted and var code, var reason))
        {
            return new SweepResult(code == ExitCode.BadInput ? SweepStatus.Refused : SweepStatus.Failed, reason);
        }
    }

    private SweepRow RowAt(int index)
    {
        context.Report($"collecting case {index + 1} of {grid.Count}");
        return CaseAt(index, out string? complaint) is { } filterCase
            ? SweepRow.Of(grid.ValuesOf(index), filterCase.Filter, store.Find(filterCase) ?? new(SweepStatus.Missing, "not run yet"))
            : new SweepRow(grid.ValuesOf(index), new SweepResult(SweepStatus.Refused, complaint));
    }

    private FilterCase? CaseAt(int index, out string? complaint)
    {
        try
        {
            complaint = null;
            return grid.CaseAt(index);
        }
        catch (InputException error)
        {
            complaint = error.Message;
            return null;
        }
    }
}
