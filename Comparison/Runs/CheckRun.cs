using System.Diagnostics;

namespace Ricochet.Comparison;

/// <summary>What one measurement found.</summary>
/// <param name="Evidence">The record that they were drawn from, if a report can show more of it.</param>
internal sealed record Findings(IReadOnlyList<Check> Checks, object? Evidence = null)
{
    /// <summary>False if the measurement was not made because a flow did not converge.</summary>
    public bool Converged { get; private init; } = true;

    /// <summary>How long it took, with any flow that it was the first to need.</summary>
    public TimeSpan Duration { get; private init; }

    /// <summary>Makes a measurement. A flow that cannot be had fails it, and stops nothing else.</summary>
    /// <param name="group">Goes before the names of its checks.</param>
    /// <param name="selection">The checks to keep. A failure to measure is kept whatever this says.</param>
    public static Findings Attempt(string group, Selection selection, Func<Findings> measure)
    {
        long start = Stopwatch.GetTimestamp();
        Findings found;
        try
        {
            found = measure();
            found = found with { Checks = [.. found.Checks.Select(check => check.In(group)).Where(selection.Keeps)] };
        }
        catch (Exception error) when (error is ConvergenceException or InputException)
        {
            found = new([Check.Unmeasured(group, error.Message)]) { Converged = error is not ConvergenceException };
        }

        return found with { Duration = Stopwatch.GetElapsedTime(start) };
    }
}

/// <summary>The findings on one case of a suite, or on one verification problem.</summary>
/// <param name="Provenance">Its name and its meshes.</param>
/// <param name="Case">Its inputs, if it is a filter.</param>
/// <param name="Findings">In the order of its measurements.</param>
internal sealed record CheckedCase(Provenance Provenance, FilterCase? Case, IReadOnlyList<Findings> Findings)
{
    public string Name => Provenance.Case;

    public IEnumerable<Check> Checks => Findings.SelectMany(found => found.Checks);

    /// <summary>Its solved flow beside its theory, if any check needed that very flow.</summary>
    public FilterComparison? Comparison { get; init; }
}

/// <summary>The outcome of a suite or of the verification.</summary>
internal sealed record CheckRun(string Name, IReadOnlyList<CheckedCase> Cases)
{
    public IEnumerable<Check> Checks => Cases.SelectMany(checkedCase => checkedCase.Checks);

    public IEnumerable<Findings> Findings => Cases.SelectMany(checkedCase => checkedCase.Findings);

    public bool Passed => Checks.All(check => check.Passed);

    public Provenance Provenance => new(Name, string.Join("; ", Cases.Select(checkedCase => checkedCase.Provenance)
        .Where(origin => origin.Mesh != "").Select(origin => $"{origin.Case} on {origin.Mesh}")));
}
