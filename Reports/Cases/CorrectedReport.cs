namespace Ricochet.Reports;

/// <summary>The corrected theory on one case, and what it says of the leading-order theory's gap.</summary>
internal static class CorrectedReport
{
    public static Paragraph Headline(FluxGap total) => new(
        Invariant($"The corrected theory's, {total.Theory:G5}, is {Cell.Percent(Math.Abs(total.RelativeGap.Value))} ")
            + (total.Gap.Value > 0 ? "above the solver's" : "below the solver's")
            + (total.Gap is { Uncertainty: not null, IsResolved: false }
                ? ", which is within the solver's uncertainty."
                : "."),
        Tone.Note);

    public static Section Section(FilterComparison comparison) => new("The corrected theory",
    [
        Budget(comparison),
        Table.Of("corrected-branch-flux", "The corrected theory's flux down each branch.",
            comparison.Corrected.Branches.Index(),
            [
                ("branch", row => row.Index + 1),
                .. ComparisonTables.GapColumns<(int Index, FluxGap Item)>(row => row.Item),
            ]),
    ]);

    public static Table Budget(FilterComparison comparison)
    {
        FluxGap total = comparison.Total;
        (string Name, double Flux, bool IsMeasured)[] rows =
        [
            .. comparison.Corrected.Budget().Select(item => (Name(item.Cause), item.Flux, item.Cause is null)),
            ("whole gap", total.Gap.Value, true),
        ];
        return Table.Of("error-budget",
            "The leading-order theory's gap in total flux, by cause. Each entry is the flux that the pressure lost "
                + "to that cause would have driven; a negative one is a gain.",
            rows,
            ("cause", row => row.Name),
            ("flux", row => Cell.Number(row.Flux, "0.00e0")),
            ("solver's uncertainty", row => row.IsMeasured ? ComparisonTables.Uncertainty(total.Gap.Uncertainty) : ""),
            ("of the solver's flux", row => Cell.Percent(row.Flux / Math.Abs(total.Solver.Value), signed: true)));
    }

    private static string Name(Cause? cause) => cause switch
    {
        Cause.EndCorrection => "end correction at the mouths",
        Cause.Inertia => "inertia in the branches",
        Cause.CrossFlow => "cross-flow over the mouths",
        Cause.Recovery => "pressure recovery along the channel",
        Cause.Wake => "wake of the mouths upstream",
        _ => "left unexplained",
    };
}
