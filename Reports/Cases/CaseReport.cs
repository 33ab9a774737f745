namespace Ricochet.Reports;

/// <summary>The report on one case: how far its theory is from its solved flow.</summary>
internal static class CaseReport
{
    /// <summary>The whole report, with another code's samples if there are any.</summary>
    public static Report Of(
        FilterComparison comparison, ExternalComparison? external = null, Stability? stability = null) => new(
        $"Theory against Navier–Stokes: {comparison.Case.Name}", comparison.Provenance,
        [.. Verdicts(comparison), .. external is null ? [] : ExternalReport.Verdicts(external)],
        [
            .. external is null ? [] : new[] { ExternalReport.Section(external) },
            .. stability is null ? [] : new[] { SolutionReport.Section(comparison.Filter, stability) },
            .. Evidence(comparison),
        ])
        { Units = comparison.Filter };

    /// <summary>The same as one section of a longer report, with its files in a folder of their own.</summary>
    public static Section Section(FilterComparison comparison) =>
        new($"Case: {comparison.Case.Name}", [.. Verdicts(comparison), .. Evidence(comparison)])
        {
            Folder = comparison.Case.Name,
            Provenance = comparison.Provenance,
            Units = comparison.Filter,
        };

    public static IReadOnlyList<ReportPart> Verdicts(FilterComparison comparison) =>
    [
        .. DeviceAnswer.Of(comparison),
        Headline(comparison.Total),
        CorrectedReport.Headline(comparison.Corrected.Total),
        .. comparison.Solution.Warnings.Select(warning => new Paragraph(Sentence(warning), Tone.Caution)),
        .. CaseInputs.Of(comparison.Case),
        .. new[] { comparison.Theory.Warnings, comparison.Corrected.Theory.Warnings }.Where(lines => lines.Any())
            .Select(lines => new Paragraph(string.Join(' ', lines.Select(Sentence)), Tone.Caution)),
        .. comparison.Theory.NoFieldReason is { } reason
            ? new[] { new Paragraph($"{Sentence(reason)} Only flux and pressure are compared.", Tone.Caution) }
            : [],
        ComparisonTables.Summary(comparison),
        .. SolutionReport.Outlet(comparison.Solution),
    ];

    public static Paragraph Headline(FluxGap total)
    {
        string gap = $"{Cell.Percent(Math.Abs(total.RelativeGap.Value))} {(total.Gap.Value > 0 ? "above" : "below")}";
        string finding = Invariant($"The leading-order theory's total flux, {total.Theory:G5}, is {gap} the solver's, ")
            + Cell.Measured(total.Solver);
        return total.Gap switch
        {
            { Uncertainty: null } => new($"{finding}. One fixed mesh gives no uncertainty, so the mesh may account for "
                + "any of that gap.", Tone.Caution),
            { IsResolved: false } => new($"{finding}. That is within the solver's uncertainty: ask for a finer "
                + "accuracy to tell them apart.", Tone.Caution),
            _ => new($"{finding}.", Tone.Note),
        };
    }

    private static Section[] Evidence(FilterComparison comparison) =>
    [
        new("Flux", [FluxFigures.ByBranch(comparison), ComparisonTables.BranchFlux(comparison),
            ComparisonTables.CumulativeFlux(comparison)]),
        CorrectedReport.Section(comparison),
        new("The solved flow",
            [FieldFigures.Speed(comparison), FieldFigures.Pressure(comparison), FieldFigures.Mouth(comparison)]),
        new("Velocity and pressure against the theory",
        [
            ComparisonTables.FieldErrors(comparison),
            ProfileFigures.VerticalVelocity(comparison),
            ProfileFigures.HorizontalVelocity(comparison),
            ProfileFigures.AlongChannel(comparison),
        ]),
        new("Mesh and grid convergence", [.. Convergence(comparison.Solution),
            .. MeshReport.Blocks(comparison.Filter, comparison.Solution.Flow.Mesh)]),
    ];

    private static ReportPart[] Convergence(ReferenceSolution solution) => solution.History.Count > 1
        ? [FluxFigures.Convergence(solution), ComparisonTables.Meshes(solution)]
        : ["The flow was solved on one fixed mesh, so its convergence is not known.",
            ComparisonTables.Meshes(solution)];

    private static string Sentence(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";
}
