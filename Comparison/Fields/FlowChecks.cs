namespace Ricochet.Comparison;

/// <summary>
/// Checks of one solved filter. Against a value from elsewhere it is the solver's own error that is on trial, so only
/// that value's uncertainty can leave the verdict open.
/// </summary>
internal static class FlowChecks
{
    /// <summary>The total flux and, where both sides state an uncertainty, that the two error bars meet.</summary>
    public static IEnumerable<Check> TotalFlux(Estimate found, double expected, Agreement wanted)
    {
        var value = Estimate.Exact(found.Value);
        yield return wanted.Of(Criterion.Relative, "value", expected, value, "the flux down all the branches");
        if (found.Uncertainty + wanted.Uncertainty is { } reach)
        {
            yield return Check.Absolute("error-bar", expected, value, reach,
                "the solver's stated uncertainty, with that of the reference, must span the gap between them")
                .By(wanted.Source);
        }
    }

    public static Check BranchFlux(ReferenceSolution solution, IReadOnlyList<double> expected, Agreement wanted) =>
        expected.Count != solution.BranchFlux.Count
            ? Check.Unmeasured("worst", $"{expected.Count} fluxes are expected of {solution.BranchFlux.Count} branches")
            : Check.Worst(expected.Select((flux, i) => wanted.Of(Criterion.Relative, "worst", flux,
                Estimate.Exact(solution.BranchFlux[i]),
                $"the flux down branch {i + 1}, the worst of {expected.Count}")));

    public static Check Probes(
        ReferenceSolution solution, Quantity quantity, IReadOnlyList<(Vec2 Point, PointValues Values)> expected,
        Agreement wanted) =>
        Check.Worst(expected.Select(probe => quantity.Of(PointValues.Of(solution.Sample(probe.Point))) is { } found
            ? wanted.Of(Criterion.Absolute, quantity.Symbol, quantity.Of(probe.Values)!.Value, Estimate.Exact(found),
                $"{quantity.Symbol} at {probe.Point}, the worst of {expected.Count} points")
            : Check.Unmeasured(quantity.Symbol, $"the point {probe.Point} is outside the fluid")));
}
