namespace Ricochet.Reference;

/// <summary>
/// Solves a filter on finer and finer meshes, and keeps its blocks, its flows and their factors. Asked again for a
/// finer accuracy, it goes on from the last mesh. Asked for the same walls with another resistance, share, pressure or
/// flow rate, it starts each mesh from the flow that it had there. It serves one caller at a time.
/// </summary>
public sealed class FilterSolver
{
    /// <summary>How many times better a continuation resolves its flow when the usual blocks have failed.</summary>
    private const double Finer = 4;

    /// <summary>A time mean of so many times the work at which one is no longer refined is not begun.</summary>
    private const double Hopeless = 10;

    /// <summary>The share of its usual work after which a hasty continuation gives up.</summary>
    private const double HastyPatience = 0.3;

    /// <summary>The last problem that had a steady flow, and how that was reached.</summary>
    private (FilterProblem Problem, SteadyApproach Approach)? _last;

    /// <summary>False for one that will be asked only once.</summary>
    internal bool Keeps { get; init; } = true;

    /// <summary>
    /// Whether it keeps only what follows from the meshes, and starts every flow from nothing. An answer is then, to
    /// the last digit, that of a new solver, whatever was asked before.
    /// </summary>
    internal bool StartsAfresh { get; init; }

    internal MarchCheckpoint? Checkpoint { get; init; }

    /// <summary>Takes the result so far, after each mesh.</summary>
    internal Action<ReferenceSolution>? Finished { get; init; }

    /// <summary>Solves a filter to the accuracy, or on the level, that the settings ask for.</summary>
    /// <exception cref="ConvergenceException">There is no converged flow, or the accuracy is out of reach.</exception>
    /// <exception cref="InputException">The mesh would not fit in the memory that is free.</exception>
    public ReferenceSolution Solve(Filter filter, SolverSettings? settings = null, RunContext context = default)
    {
        settings ??= new();
        return (Again(filter, settings, context) ?? Afresh(new(filter), settings, context)).RequireAttainable();
    }

    /// <exception cref="InputException">The first mesh that could give an answer is too large.</exception>
    internal static void RequireRoom(FilterProblem problem, SolverSettings settings)
    {
        int level = new StoppingRule(settings).FirstAnswer;
        if (MemoryBudget.Objection(problem.CellCount(level), level, settings.Method) is { } tooLarge)
        {
            string remedy = settings.Level > 1 ? "a lower level or fewer branches" : "fewer branches";
            throw new InputException($"{tooLarge}: use {remedy}") { IsPastLimit = true };
        }
    }

    /// <summary>On the blocks of the last flow; null if those are not this filter's, or give it no flow.</summary>
    private ReferenceSolution? Again(Filter filter, SolverSettings settings, RunContext context)
    {
        if (settings.Method == SolverMethod.March || _last is not var (last, approach)
            || last.Related(filter) is not { } problem)
        {
            return null;
        }

        // The blocks are graded by the Reynolds number, and cut by the flow.
        if (StartsAfresh && (approach.Cut is not null || filter.Reynolds != last.Filter.Reynolds))
        {
            return null;
        }

        RequireRoom(problem, settings);
        return TryClimb(problem, () => approach, settings, context, out _);
    }

    /// <summary>It tries three ways in turn: straight to the steady flow, to it by continuation, and a march.</summary>
    private ReferenceSolution Afresh(FilterProblem problem, SolverSettings settings, RunContext context)
    {
        _last = null;
        RequireRoom(problem, settings);
        List<string> failures = [];
        Continuation? path = null;
        if (settings.Method == SolverMethod.Steady)
        {
            if (TryClimb(problem, () => new SteadyApproach(null, Keeps) { StartsAfresh = StartsAfresh }, settings,
                context, out _) is { } direct)
            {
                return direct;
            }

            path = problem.Continuation(context);
            path.Patience = settings.IsHasty ? HastyPatience : 1;
            if (Continued(problem, path, settings, context, out string? stopped) is { } continued)
            {
                return continued;
            }

            failures.Add(stopped! + (path.Highest is { } reached ? problem.InOwnWords(reached) : ""));
            if (path.NeedsSuction)
            {
                throw new ConvergenceException(
                    $"no steady flow: {failures[0]}. {FilterProblem.ToDivertLess(problem.Filter)}");
            }

            if (settings.IsHasty)
            {
                throw new ConvergenceException($"no steady flow was found in haste: {failures[0]}");
            }
        }

        return TryClimb(problem, () => March(problem, settings, path?.Latest), settings, context, out string? failure)
            ?? throw new ConvergenceException(
                $"no steady flow, and no time mean: {string.Join("; ", [.. failures, failure])}. {problem.Advice}");
    }

    /// <summary>
    /// Where a finer level cannot be reached from the first, the first was too coarse: it is cut further.
    /// </summary>
    private ReferenceSolution? Continued(
        FilterProblem problem, Continuation path, SolverSettings settings, RunContext context, out string? failure)
    {
        Flow? end = null;
        Approach From(double fineness) => new SteadyApproach(end = path.Finish(fineness), Keeps && !StartsAfresh);
        return TryClimb(problem, () => From(1), settings, context, out failure)
            ?? (end is null || settings.IsHasty
                ? null
                : TryClimb(problem, () => From(Finer), settings, context, out failure));
    }

    /// <param name="start">The end of a continuation that has failed, if there was one.</param>
    private MarchApproach March(FilterProblem problem, SolverSettings settings, Flow? start)
    {
        // A bar needs the second level, with four times the cells and twice the steps.
        double steps = 2 * TimeMean.Spells * problem.SettlingTime / problem.EddyStep;
        long cells = 4L * (start?.Mesh.CellCount ?? 0);
        return steps * cells > Hopeless * StoppingRule.MostAveraging
            ? throw new ConvergenceException(Invariant($"a mean would take {steps:G2} steps on {cells:N0} cells"))
            : new(problem, new FilterCase("", problem.Filter, settings).Identity, start, Checkpoint);
    }

    /// <summary>Null if an approach, or the way to it, finds no flow.</summary>
    private ReferenceSolution? TryClimb(
        FilterProblem problem, Func<Approach> begin, SolverSettings settings, RunContext context, out string? failure)
    {
        try
        {
            failure = null;
            Approach approach = begin();
            ReferenceSolution solution = Climb(problem, approach, settings, context.Counting(0));
            _last = approach is SteadyApproach steady ? (problem, steady) : null;
            return solution;
        }
        catch (ConvergenceException error) when (!error.HasFlow)
        {
            failure = error.Message;
            return null;
        }
    }

    /// <summary>Solves level after level, each from the last, until the rule is met.</summary>
    private ReferenceSolution Climb(
        FilterProblem problem, Approach approach, SolverSettings settings, RunContext context)
    {
        var rule = new StoppingRule(settings);
        var (series, first) = approach.Resume();
        ReferenceSolution? soFar = null;
        foreach (int level in rule.Levels(approach.Method).Where(level => level >= first))
        {
            if (MemoryBudget.Objection(problem.CellCount(level, approach.Cut), level, approach.Method) is { } tooLarge)
            {
                throw new ConvergenceException($"{rule.Shortfall(soFar)}{tooLarge}")
                {
                    HasFlow = true,
                    IsPastLimit = true,
                };
            }

            series =
                Step(problem, approach, level, series, settings, soFar is null ? context : context.For(soFar.Progress));
            if (series.Flow is null)
            {
                continue;
            }

            soFar = new(problem.Filter, level == settings.Level ? series.LastAlone() : series) { Settings = settings };
            soFar.MeetsAccuracy = rule.IsMet(soFar, approach);

            // A share that plainly needs a negative resistance will be refused, however well that is known.
            if (soFar.MeetsAccuracy || rule.GivesUp(soFar, approach)
                || soFar.Resistance is { Value: < 0, IsResolved: true })
            {
                return soFar;
            }

            Finished?.Invoke(soFar);
        }

        throw new ConvergenceException($"{rule.Shortfall(soFar)}level {SolverSettings.FinestLevel} is the finest")
        {
            HasFlow = true,
        };
    }

    /// <summary>
    /// The series with one more level; or an empty one, if that level may be too coarse and has no flow.
    /// </summary>
    private static MeshSeries Step(
        FilterProblem problem, Approach approach, int level, MeshSeries series, SolverSettings settings,
        RunContext context)
    {
        // The time left is that to the end of this level. A march takes more steps on a finer one.
        long cells = problem.CellCount(level, approach.Cut);
        double work = cells * (approach.Method == SolverMethod.March ? level : 1.0);
        context.Countdown?.Total += work;
        context.Report($"level {level}: meshing");
        HugePages.ReuseGap();

        // A first level is seldom the last, and leaves a core idle. A quarter of a budget is its margin and small
        // arrays.
        HugePages.Expect(3 * MemoryBudget.Bytes(level == 1 ? 5 * cells : cells, level, SolverMethod.Steady) / 4);
        string where = Invariant($"level {level}, {cells:N0} cells");
        try
        {
            Flow flow = context.Done(work, approach.Solve(problem, level, series, settings, context.For(where)));
            return series.Then(flow, problem.ResultOf(flow));
        }
        catch (ConvergenceException failure)
        {
            return level < (settings.Level ?? approach.FirstTrustedLevel)
                ? new([])
                : throw new ConvergenceException($"on {where}, {failure.Message}");
        }
    }
}
