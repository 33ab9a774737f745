namespace Ricochet.Reports;

/// <summary>The report on a suite or on the verification: the verdicts, and then the evidence case by case.</summary>
internal static class CheckReport
{
    /// <param name="title">The page's heading.</param>
    /// <param name="stem">Starts the names of its tables, so that two such reports can share a folder.</param>
    public static Report Of(string title, string stem, CheckRun run)
    {
        Check[] checks = [.. run.Checks];
        Section[] evidence = [.. run.Cases.SelectMany(Sections)];
        return new(title, run.Provenance,
            [
                .. Findings(run).Select(finding => new Paragraph(finding)),
                .. evidence.SelectMany(section => section.Blocks).OfType<Figure>()
                    .Where(figure => figure.Name == EpsilonReport.Lead).Take(1),
                new Paragraph(CheckTable.Tally(checks), run.Passed ? Tone.Good : Tone.Bad),
                .. checks.Where(check => !check.Passed).Select(check => new Paragraph(
                    $"{CheckTable.Title(check)}: {CheckTable.Complaint(check)}".Replace(".: ", ": "),
                    CheckTable.ToneOf(check.Verdict))),
                .. CheckTable.Refutations(checks).Select(finding => new Paragraph(finding, Tone.Caution)),
            ],
            [
                new("The checks",
                    [.. Tables(stem, run), CheckTable.Notes(checks, $"{stem}-notes") with { IsFolded = true }]),
                .. evidence,
            ]);
    }

    /// <summary>How far the theory is from the solver in the first case, and how that falls with epsilon.</summary>
    public static IEnumerable<string> Findings(CheckRun run) =>
    [
        .. run.Findings.Select(found => found.Evidence).OfType<EpsilonStudy>().Take(1).Select(EpsilonReport.Finding),
        .. run.Cases.Select(each => each.Comparison).OfType<FilterComparison>().Take(1).Select(comparison =>
            $"Case {comparison.Case.Name}: {CaseReport.Headline(comparison.Total).Text} "
            + CorrectedReport.Headline(comparison.Corrected.Total).Text),
    ];

    /// <summary>The theory's gap in each case, and then the checks; neither if it would be empty.</summary>
    public static IEnumerable<Table> Tables(string stem, CheckRun run) =>
        new[] { Gaps(run.Cases.Select(each => each.Comparison).OfType<FilterComparison>()),
            CheckTable.Of(run.Checks, $"{stem}-checks") with { IsFolded = true } }
            .Where(table => table.Rows.Count > 0);

    private static Table Gaps(IEnumerable<FilterComparison> solved) => Table.Of(
        "total-flux", "The total branch flux. The gap is the theory's excess over the solver.", solved,
        ("case", comparison => comparison.Case.Name),
        ("solver", comparison => Cell.Rounded(comparison.Total.Solver)),
        ("theory", comparison => comparison.Total.Theory),
        ("gap", comparison => Cell.Percent(comparison.LeadingOrderGap, signed: true)),
        ("solver's uncertainty",
            comparison => comparison.Total.RelativeGap.Uncertainty is { } known ? Cell.Percent(known) : "unknown"),
        ("mesh", comparison => comparison.Provenance.Mesh));

    private static IEnumerable<Section> Sections(CheckedCase checkedCase)
    {
        if (checkedCase.Comparison is { } comparison)
        {
            yield return CaseReport.Section(comparison);
        }

        foreach (Section section in checkedCase.Findings.Select(found => SectionOf(found.Evidence)).OfType<Section>())
        {
            yield return new($"{section.Title}: {checkedCase.Name}",
                [.. section.Blocks, .. checkedCase.Case is { } inputs ? CaseInputs.Of(inputs) : []])
            {
                Folder = $"{checkedCase.Name} {section.Folder}",
                Provenance = checkedCase.Provenance,
            };
        }
    }

    private static Section? SectionOf(object? evidence) => evidence switch
    {
        EpsilonStudy study => EpsilonReport.Section(study),
        OrderStudy study => OrderReport.Section(study),
        CurveComparison curve => ParticleReport.Section(curve),
        _ => null,
    };
}
