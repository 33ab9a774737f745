namespace Ricochet.Reports;

/// <summary>The report on a suite or on the verification: the verdicts, and then the evidence case by case.</summary>
internal static class CheckReport
{
    /// <param name="title">The page's heading.</param>
    /// <param name="stem">Starts the names of its tables, so that two such reports can share a folder.</param>
    public static Report Of(string title, string stem, CheckRun run)
    {
        Check[] checks = [.. run.Checks];
        Section[][] sections = Concurrently.Map(run.Cases, each => Sections(each).ToArray());
        Section[] evidence = [.. sections.SelectMany(own => own)];
        ReportPart[] verdicts =
        [
            new Paragraph(CheckTable.Tally(checks), run.Passed ? Tone.Good : Tone.Bad),
            .. checks.Where(check => !check.Passed).OrderByDescending(check => check.Verdict).Select(check =>
                new Paragraph($"{CheckTable.Title(check)}: {CheckTable.Complaint(check)}".Replace(".: ", ": "),
                    CheckTable.ToneOf(check.Verdict))),
        ];
        ReportPart[] findings =
        [
            .. Findings(run).Select(finding => new Paragraph(finding)),
            .. run.Cases.Zip(sections).OrderByDescending(pair => WorstVerdict(pair.First))
                .SelectMany(pair => pair.Second).SelectMany(section => section.Blocks).OfType<Figure>()
                .Where(figure => figure.Name == EpsilonFigures.Lead).Take(1),
        ];
        return new(title, run.Provenance,
            [
                .. run.Passed ? findings.Concat(verdicts) : verdicts.Concat(findings),
                .. CheckTable.Refutations(checks).Select(finding => new Paragraph(finding, Tone.Caution)),
            ],
            [
                new("The checks",
                    [.. Tables(stem, run), CheckTable.Notes(checks, $"{stem}-notes") with { IsFolded = true }]),
                .. evidence,
            ]);
    }

    /// <summary>
    /// How the theory's error falls in each epsilon study, and how large it is in one case. Those that fail come first.
    /// </summary>
    public static IEnumerable<string> Findings(CheckRun run)
    {
        CheckedCase[] cases = [.. run.Cases.OrderByDescending(WorstVerdict)];
        var studies =
            from each in cases
            from gated in each.Findings.Select(found => found.Evidence).OfType<GatedStudy>()
            select (Case: each, Text: EpsilonReport.Finding(gated.Study, gated.Theory));
        var gaps =
            from each in cases
            where each.Comparison is not null
            select (Case: each,
                Text: string.Join(' ', CaseReport.Headlines(each.Comparison!).Select(line => line.Text)));
        return studies.Concat(gaps.Take(1)).OrderByDescending(finding => WorstVerdict(finding.Case))
            .Select(finding => $"Case {finding.Case.Name}: {finding.Text}");
    }

    /// <summary>The theory's gap in each case, and then the checks; neither if it would be empty.</summary>
    public static IEnumerable<Table> Tables(string stem, CheckRun run) =>
        new[] { Gaps(run.Cases.Select(each => each.Comparison).OfType<FilterComparison>()),
            CheckTable.Of(run.Checks, $"{stem}-checks") with { IsFolded = true } }
            .Where(table => table.Rows.Count > 0);

    private static Verdict WorstVerdict(CheckedCase checkedCase) =>
        checkedCase.Checks.Select(check => check.Verdict).DefaultIfEmpty().Max();

    /// <summary>The paper's theory, and any that the suite brings.</summary>
    private static Table Gaps(IEnumerable<FilterComparison> solved) => Table.Of(
        "total-flux", "The total branch flux. The gap is the theory's excess over the solver.",
        from comparison in solved
        from theory in comparison.Supplied.Prepend(comparison.Leading)
        select (Case: comparison, Theory: theory),
        ("case", row => row.Case.Case.Name + (row.Theory.Kind.IsBuiltIn ? "" : $", {row.Theory.Name}")),
        ("solver", row => Cell.Rounded(row.Theory.Total.Solver)),
        ("theory", row => row.Theory.Total.Theory),
        ("gap", row => Cell.Percent(row.Theory.Gap.Value, signed: true)),
        ("solver's uncertainty", row => row.Theory.Gap.Uncertainty is { } known ? Cell.Percent(known) : "unknown"),
        ("mesh", row => row.Case.Provenance.Mesh));

    private static IEnumerable<Section> Sections(CheckedCase checkedCase)
    {
        if (checkedCase.Comparison is { } comparison)
        {
            yield return CaseReport.Section(comparison);
        }

        foreach (Section section in checkedCase.Findings
            .Select(found => SectionOf(found.Evidence)).OfType<Section>())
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
        GatedStudy gated => EpsilonReport.Section(gated.Study),
        OrderStudy study => OrderReport.Section(study),
        CurveComparison curve => ParticleReport.Section(curve),
        _ => null,
    };
}
