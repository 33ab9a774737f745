namespace Ricochet.Reports;

/// <summary>A search's page and its tables. The page opens with the design.</summary>
internal static class OptimumReport
{
    public static Report Of(Optimum optimum)
    {
        FilterCase best = optimum.BestCase;
        Figure drawn = OptimumFigures.Design(best.Filter);
        Paragraph[] findings = [.. OptimumFindings.Of(optimum)];
        SweepResult result = optimum.Winner.Row.Result;
        return new($"The best design: {optimum.Problem.Name}",
            Provenance.Of(best.Name, result.Level!.Value, result.Cells!.Value),
        [
            findings[0], drawn, .. findings[1..],
            .. OptimumFindings.Warnings(optimum)
            .Select(warning => new Paragraph(Paragraph.Sentence(warning), Tone.Caution)),
        ],
        [
            new("The design", [drawn, Gains(optimum), .. CaseInputs.Of(best)])
            {
                Units = best.Filter,
                Folder = "design",
            },
            new("The proof", Proof(optimum)) { Folder = "proof" },
            new("The search", [.. OptimumFigures.Search(optimum)]) { Folder = "search" },
        ]);
    }

    /// <summary>The goals, and then what else an engineer would ask.</summary>
    public static Table Gains(Optimum optimum) => Table.Of("gains",
        "The design beside the starting case. Both are at the case's own accuracy, and any particles are fresh.",
        optimum.Problem.Goals.Select(goal => goal.Merit)
            .Concat([Merit.TotalFlux, .. Merit.Pump, .. Merit.OfLint, .. Merit.OfLife])
            .DistinctBy(merit => merit.Name).Where(merit => merit.Of(optimum.Winner.Row) is not null),
        ("quantity", merit => merit.Name),
        ("starting case", merit => Cell.Measured(optimum.Start is { } start ? merit.Of(start.Row) : null)),
        ("design", merit => Cell.Measured(merit.Of(optimum.Winner.Row))));

    /// <summary>No table for one objective.</summary>
    private static IEnumerable<Table> Front(Optimum optimum) =>
        optimum.Problem.Objectives.Length == 1 || optimum.FrontTrials is [] ? [] :
        [
            Table.Of("front", "The front. Each design is proved as the best one is.", optimum.FrontTrials,
            [
                .. optimum.Problem.Variables.Select<Variable, (string, Func<Trial, Cell>)>(
                    (variable, k) =>
                        (variable.Key, trial => new(trial.Row.Values[k], SweepReport.NumberIn(trial.Row.Values[k])))),
                .. GoalColumns(optimum),
            ]),
        ];

    /// <summary>Any front, and any small changes that there was time to try.</summary>
    public static Table[] Proof(Optimum optimum) =>
        [.. Front(optimum).Append(Nudges(optimum)).Where(table => table.Rows.Count > 0)];

    private static Table Nudges(Optimum optimum) => Table.Of("nudges",
        "The design with each variable changed a little. These share their releases, of which there are fewer than in "
            + "its proof.",
        optimum.Nudged,
        [
            ("change", trial => ChangedIn(optimum, trial) is { } k
                ? $"{optimum.Problem.Variables[k].Key} = {trial.Row.Values[k]}"
                : "none"),
            .. GoalColumns(optimum),
            ("requirements", trial => !optimum.HasValues(trial) ? new Cell(
                $"{trial.Row.Result.StatusWord}: {trial.Row.Reason}", Tone: Tone.Caution)
                : optimum.Shortfall(trial) == 0 ? "met" : "not met"),
        ]);

    /// <summary>The variable in which a trial differs from the winner, if any.</summary>
    public static int? ChangedIn(Optimum optimum, Trial trial) =>
        Enumerable.Range(0, trial.Point!.Length).Cast<int?>()
            .FirstOrDefault(k => trial.Point[k!.Value] != optimum.Winner.Point![k.Value]);

    /// <summary>The table for programs: a sweep's, with any goal that it lacks, and why each case was tried.</summary>
    public static Table Full(Optimum optimum)
    {
        DesignProblem problem = optimum.Problem;
        Table cases = SweepReport.Cases(
            new Sweep(problem.Name, [.. problem.Variables.Select(one => one.Key)],
                [.. optimum.Trials.Select(trial => trial.Row)])
            {
                Work = problem.WorkAt(Effort.Proof),
                Theories = NamedTheory.BuiltInAnd([]),
            });
        Table more = Table.Of("", "", optimum.Trials,
        [
            .. problem.Goals.Select(goal => goal.Merit).ExceptBy(cases.Headers, merit => merit.Name)
                .Select<Merit, (string, Func<Trial, Cell>)>(merit => (merit.Name, trial => merit.Of(trial.Row)?.Value)),
            ("stage", trial => trial.Purpose), ("round", trial => trial.Round),
            ("count", trial => (double?)trial.Row.Order?.Releases.Count),
            ("meets_requirements", trial => !optimum.HasValues(trial)
                ? ""
                : optimum.Shortfall(trial) == 0 ? "true" : "false"),
        ]);
        return cases with
        {
            Headers = [.. cases.Headers, .. more.Headers],
            Rows = [.. cases.Rows.Zip(more.Rows, (row, rest) => (Cell[])[.. row, .. rest])],
        };
    }

    private static IEnumerable<(string, Func<Trial, Cell>)> GoalColumns(Optimum optimum) =>
        optimum.Problem.Goals.Where(goal => goal.Variable is null).DistinctBy(goal => goal.Name)
            .Select<Goal, (string, Func<Trial, Cell>)>(
                goal => (goal.Name, trial => Cell.Measured(goal.Merit.Of(trial.Row))));
}
