namespace Ricochet.Reports;

/// <summary>What a search found, and how far that can be trusted, in sentences.</summary>
internal static class OptimumFindings
{
    /// <summary>What is caught counts as kept, and a search would soon find that out.</summary>
    private const double MostCaught = 0.05;

    public static IEnumerable<Paragraph> Of(Optimum optimum) =>
    [
        Design(optimum), .. Requirements(optimum), .. Gains(optimum), .. Bounds(optimum), .. Friction(optimum),
        new($"The search tried {optimum.Evaluations} cases"
            + (optimum.Search.Tried.Count(trial => trial.Row.TotalFlux is null) is > 0 and var failed
                ? $", of which {failed} were refused or had no flow"
                : "")
            + $", and the proof {optimum.Trials.Count - optimum.Evaluations} more. A search can miss a better design."),
    ];

    public static IEnumerable<string> Warnings(Optimum optimum)
    {
        if (optimum.Winner.Row.Reason is { } reason)
        {
            yield return $"the design: {reason}";
        }

        if (optimum.Winner.Row.ByMass?.Caught.Value is > MostCaught and var caught)
        {
            yield return Invariant(
                $"the design keeps {100 * caught:F0} % of the mass by catching it, which would block ")
                + Invariant($"its slots; rule that out with --require \"caught_by_mass<={MostCaught}\"");
        }

        if (optimum.Search.IsCutShort)
        {
            yield return "the time limit stopped the search; the same command goes on from here";
        }

        if (optimum.Start is null || optimum.Nudged.Length <= optimum.Problem.Variables.Length
            || (optimum.Rubbed is null && optimum.Problem.Brief.Particles is not null))
        {
            yield return "the time limit left some checks of the design undone";
        }

        if (optimum.Winner.Row.TotalFluxUncertainty is null)
        {
            yield return "on a fixed level there are no error bars, so no requirement or gain is proved";
        }

        Goal first = optimum.Problem.Objectives[0];
        if (optimum.Problem.Objectives.Length == 1 && optimum.Nudged.FirstOrDefault()?.Point == optimum.Winner.Point
            && optimum.Nudged.Skip(1).Any(trial => optimum.HasValues(trial)
            && optimum.Shortfall(trial) == 0 && Change(first, optimum.Nudged[0], trial) is { IsResolved: true } change
            && first.Sense * change.Value > 0))
        {
            yield return "a small change does better, beyond the error bars; raise --budget";
        }
    }

    /// <summary>A goal's value in one trial less that in another; null if either has none.</summary>
    public static Estimate? Change(Goal goal, Trial? from, Trial? to) =>
        (from is null ? null : -1 * goal.Merit.Of(from.Row)) + (to is null ? null : goal.Merit.Of(to.Row));

    /// <summary>Whether more friction leaves the requirements met, and no objective worse beyond its bars.</summary>
    public static bool? Survives(Optimum optimum) => optimum.Rubbed is not { } rubbed ? null
        : optimum.HasValues(rubbed) && optimum.Shortfall(rubbed) == 0 && optimum.Problem.Objectives.All(goal =>
            Change(goal, optimum.Winner, rubbed) is var (change, bar) && goal.Sense * change >= -(bar ?? 0));

    public static string Settings(Optimum optimum, Trial trial) => string.Join(
        ", ", optimum.Problem.Variables.Zip(trial.Row.Values, (variable, value) => $"{variable.Key} = {value}"));

    private static string Values(IEnumerable<Goal> goals, Trial trial) =>
        string.Join(" and ", goals.Select(goal => $"{goal.Name} = {Cell.Measured(goal.Merit.Of(trial.Row))}"));

    private static Paragraph Design(Optimum optimum)
    {
        Goal[] objectives = optimum.Problem.Objectives;
        string design = $"{Settings(optimum, optimum.Winner)}, with {Values(objectives, optimum.Winner)}.";
        return (optimum.MeetsRequirements, objectives.Length) switch
        {
            (false, _) => new($"No design was found that meets the requirements. The nearest is {design}", Tone.Bad),
            (_, 1) => new($"The best design found is {design}", Tone.Good),
            _ => new(
                $"{optimum.FrontTrials.Length} designs lie on the front between {objectives[0]} and {objectives[1]}. "
                + $"The nearest to the best of both is {design}", Tone.Good),
        };
    }

    private static IEnumerable<Paragraph> Requirements(Optimum optimum) => optimum.Problem.Requirements.Select(goal =>
    {
        SweepRow row = optimum.Winner.Row;
        string verdict = goal.Shortfall(row) == 0
            ? "meets"
            : goal.Shortfall(row, -1) == 0 ? "is not shown to meet" : "fails";
        return new Paragraph(
            $"It {verdict} {goal}, at {Cell.Measured(goal.Merit.Of(row))}.",
            verdict == "meets" ? Tone.Plain : Tone.Bad);
    });

    private static IEnumerable<Paragraph> Gains(Optimum optimum)
    {
        if (optimum.Start is not { } start)
        {
            yield break;
        }

        if (start.Row.TotalFlux is null)
        {
            yield return new($"The starting case has no result to set beside it: {start.Row.Reason}.");
            yield break;
        }

        foreach (Goal goal in optimum.Problem.Objectives)
        {
            if (Change(goal, start, optimum.Winner) is { } change)
            {
                string verdict = (change.IsResolved, goal.Sense * change.Value > 0) switch
                {
                    _ when change.Uncertainty is null => "which has no error bar",
                    (false, _) => "which is within the error bars, so no gain is shown",
                    (_, true) => "a gain that exceeds the error bars",
                    _ => "a loss that exceeds the error bars",
                };
                yield return new($"The starting case has {Values([goal], start)}. The change is "
                    + $"{Cell.Measured(change)}, {verdict}.");
            }
        }

        foreach (Goal goal in optimum.Problem.Requirements.Where(
            goal => goal.Score(start.Row) is not null && goal.Shortfall(start.Row) > 0))
        {
            yield return new($"The starting case does not meet {goal}.");
        }
    }

    private static IEnumerable<Paragraph> Bounds(Optimum optimum)
    {
        string[] bound = [.. optimum.Problem.Variables.Zip(optimum.Winner.Point!)
            .Where(one => one.First.BoundAt(one.Second) is not null)
            .Select(one => $"{one.First.Key} ({one.First.BoundAt(one.Second)})")];
        yield return bound is []
            ? new("No variable sits on a bound.")
            : new($"On a bound: {string.Join(", ", bound)}. A wider range may do better.", Tone.Note);
    }

    private static Paragraph[] Friction(Optimum optimum)
    {
        if (optimum.Rubbed is not { } rubbed)
        {
            return [];
        }

        string more =
            Invariant($"with {rubbed.Row.Order!.Friction:G3} in place of {optimum.Winner.Row.Order!.Friction:G3}");
        if (!optimum.HasValues(rubbed))
        {
            string why = Paragraph.Sentence(rubbed.Row.Reason ?? "a goal has no value");
            return [new($"It is not shown to survive friction: {more}, it has no result. {why}", Tone.Caution)];
        }

        string found = $"{more}, it has {Values(optimum.Problem.Objectives, rubbed)}";
        string misses = optimum.Shortfall(rubbed) > 0 ? ", and misses a requirement" : "";
        return Survives(optimum) is true
            ? [new($"It survives friction: {found}.")]
            : [new($"It does not survive more friction unharmed: {found}{misses}.", Tone.Caution)];
    }
}
