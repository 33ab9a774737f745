using Ricochet.Model;
using static System.FormattableString;

namespace Ricochet.Comparison;

/// <summary>How close a result has to be to a value from elsewhere.</summary>
/// <param name="Tolerance">The largest error allowed.</param>
/// <param name="Uncertainty">The absolute uncertainty of that value, if it is known.</param>
/// <param name="Source">Where the value comes from.</param>
internal sealed record Agreement(double Tolerance, double? Uncertainty, string Source)
{
    /// <summary>The check of a result against that value.</summary>
    public Check Of(Criterion criterion, string name, double expected, double found, string note, double ownDoubt = 0) =>
        new(name, criterion, expected, found, Tolerance, Uncertainty + ownDoubt ?? ownDoubt)
        {
            Note = note,
            Source = Source,
            IsUncertaintyUnstated = Uncertainty is null,
        };
}

/// <summary>
/// Checks of one solved filter. Against a value from elsewhere it is the solver's own error that is on trial, so only
/// that value's uncertainty can leave the verdict open; against the theory, the solver's can.
/// </summary>
internal static class FlowChecks
{
    /// <summary>The total flux and, where both sides state an uncertainty, that the two error bars meet.</summary>
    public static IEnumerable<Check> TotalFlux(double found, double? errorBar, double expected, Agreement wanted)
    {
        yield return wanted.Of(Criterion.Relative, "value", expected, found, "the flux down all the branches");
        if (errorBar + wanted.Uncertainty is { } reach)
        {
            yield return Check.Absolute("error-bar", expected, found, reach) with
            {
                Note = "the solver's stated uncertainty, with that of the reference, must span the gap between them",
                Source = wanted.Source,
            };
        }
    }

    public static Check BranchFlux(ReferenceSolution solution, IReadOnlyList<double> expected, Agreement wanted) =>
        expected.Count != solution.BranchFlux.Count
            ? Check.Unmeasured("worst", $"{expected.Count} fluxes are expected of {solution.BranchFlux.Count} branches")
            : Check.Worst(expected.Select((flux, i) => wanted.Of(Criterion.Relative, "worst", flux,
                solution.BranchFlux[i], $"the flux down branch {i + 1}, the worst of {expected.Count}")));

    public static Check Probes(
        ReferenceSolution solution, Quantity quantity, IReadOnlyList<(Vec2 Point, PointValues Values)> expected,
        Agreement wanted) =>
        Check.Worst(expected.Select(probe => quantity.Of(PointValues.Of(solution.Sample(probe.Point))) is { } found
            ? wanted.Of(Criterion.Absolute, quantity.Symbol, quantity.Of(probe.Values)!.Value, found,
                $"{quantity.Symbol} at {probe.Point}, the worst of {expected.Count} points")
            : Check.Unmeasured(quantity.Symbol, $"the point {probe.Point} is outside the fluid")));

    public static Check MarchAgainstSteady(Trial trial, int level, double tolerance)
    {
        double Flux(SolverMethod method) =>
            trial.Solve(trial.Case with { Settings = new SolverSettings { Method = method, Level = level } }).TotalFlux;
        return Check.Relative("total-flux", Flux(SolverMethod.Steady), Flux(SolverMethod.March), tolerance) with
        {
            Note = Invariant($"the total flux after marching in time on level {level}"),
            Source = "the steady driver on that mesh",
        };
    }

    public static Check Theory(FluxGap total, double tolerance) =>
        total.Within("total-flux", tolerance, "the theory's total flux");
}
