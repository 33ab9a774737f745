using Ricochet.Comparison;
using Ricochet.Meshes;
using Ricochet.Model;
using Ricochet.Solver;

namespace Ricochet.Cli;

/// <summary>
/// Solves a grid's cases into the store, and reads the table back from the store alone. That is why a resumed sweep,
/// or one merged from many tasks, gives the same table as an unbroken one.
/// </summary>
internal sealed class SweepRunner(SweepGrid grid, SweepStore store, RunContext context)
{
    private const int UsualLastLevel = 4;

    private static readonly SweepResult NotRun = new(SweepStatus.Missing, "not run yet");

    /// <summary>
    /// Solves the cases that the store lacks: on all cores, and then one by one those too large for that.
    /// </summary>
    public void Solve(IReadOnlyList<int> indices)
    {
        int done = 0;
        bool TryComplete(int index, bool isAlone)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            RunContext progress = context.For($"{done} of {indices.Count} cases done; case {index + 1}");
            bool isDone = CaseAt(index, out _) is not { } filterCase || TrySolve(filterCase, isAlone, progress);
            Interlocked.Add(ref done, isDone ? 1 : 0);
            return isDone;
        }

        bool[] finished = Concurrently.Map(indices, index => TryComplete(index, isAlone: false));
        foreach (int index in indices.Where((_, i) => !finished[i]))
        {
            TryComplete(index, isAlone: true);
        }
    }

    /// <param name="withOtherRevisions">Whether another revision's result may stand for one that is lacking.</param>
    public Sweep Collect(bool withOtherRevisions = false) =>
        new(grid.Name, grid.Keys, [.. Enumerable.Range(0, grid.Count).Select(i => RowAt(i, withOtherRevisions))]);

    /// <summary>False if the case must wait until it has the machine to itself.</summary>
    private bool TrySolve(FilterCase filterCase, bool isAlone, RunContext progress)
    {
        // What stopped a refused case may have been the machine or its other work, so that is tried again.
        if (store.Find(filterCase) is { Status: SweepStatus.Solved or SweepStatus.Failed })
        {
            return true;
        }

        SweepResult? result = isAlone || !NeedsMoreThanItsShare(filterCase) ? Attempt(filterCase, progress) : null;
        if (result is null || (result.Status == SweepStatus.Refused && !isAlone))
        {
            return false;
        }

        store.Save(filterCase, result);
        return true;
    }

    private static bool NeedsMoreThanItsShare(FilterCase filterCase)
    {
        int level = filterCase.Settings.Level ?? UsualLastLevel;
        long bytes = MemoryBudget.Bytes(
            new FilterMesh(filterCase.Filter).CellCount(level), level, filterCase.Settings.Method);
        return bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Environment.ProcessorCount;
    }

    private static SweepResult Attempt(FilterCase filterCase, RunContext progress)
    {
        try
        {
            ReferenceSolution solution = ReferenceSolution.Solve(filterCase.Filter, filterCase.Settings, progress);
            string? warnings = solution.Warnings.Count > 0 ? string.Join("; ", solution.Warnings) : null;
            return new SweepResult(SweepStatus.Solved, warnings,
                solution.TotalFlux, solution.TotalFluxUncertainty, solution.Level, solution.Cells);
        }
        catch (Exception error) when (Tool.Explain(error) is (not ExitCode.Interrupted, var reason))
        {
            bool isFinal = error is ConvergenceException { IsPastLimit: false };
            return new SweepResult(isFinal ? SweepStatus.Failed : SweepStatus.Refused, reason);
        }
    }

    private SweepRow RowAt(int index, bool withOtherRevisions)
    {
        context.Report($"collecting case {index + 1} of {grid.Count}");
        return CaseAt(index, out string? complaint) is { } filterCase
            ? SweepRow.Of(grid.ValuesOf(index), filterCase.Filter,
                (withOtherRevisions ? store.FindInAnyRevision(filterCase) : store.Find(filterCase)) ?? NotRun)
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
