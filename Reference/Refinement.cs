namespace Ricochet.Reference;

/// <summary>Turns a flux's values on the meshes so far into an estimate of its limit.</summary>
internal delegate Estimate Estimator(Func<MeshResult, double> flux);

/// <summary>Solves a filter on finer meshes, each from the last, until its total flux is known well enough.</summary>
internal sealed class Refinement
{
    /// <summary>A mesh below this level may be too coarse to have a steady flow, so it may fail.</summary>
    private const int FirstTrustedLevel = 3;

    /// <summary>Two meshes may settle the matter when the third would have more cells than this.</summary>
    private const long CostlyCells = 800_000;

    private static readonly int[] Levels = [1, 2, 3, 4, 6, 8, 12, 16, 24, SolverSettings.FinestLevel];

    private readonly Filter _filter;
    private readonly SolverSettings _settings;
    private readonly RunContext _context;
    private readonly FilterProblem _problem;
    private readonly FilterMarch? _march;
    private readonly List<MeshResult> _history;
    private Flow? _coarser;
    private Flow? _flow;

    public Refinement(Filter filter, SolverSettings settings, RunContext context, MarchCheckpoint? checkpoint)
    {
        (_filter, _settings, _context, _problem) = (filter, settings, context, new FilterProblem(filter));
        _march = settings.Method == SolverMethod.March
            ? new FilterMarch(_problem, new FilterCase("", filter, settings).Identity, checkpoint)
            : null;
        _history = [.. _march?.Resumed?.History ?? []];
    }

    /// <exception cref="InputException">The first mesh that could give an answer is too large.</exception>
    public void RequireRoom()
    {
        if (Objection(_settings.Level ?? Levels[1]) is { } tooLarge)
        {
            string remedy = _settings.Level > 1 ? "a lower level or fewer branches" : "fewer branches";
            throw new InputException($"{tooLarge}: use {remedy}");
        }
    }

    public ReferenceSolution Run()
    {
        RequireRoom();
        return _settings.Level is { } level ? OnOneLevel(level) : ToAccuracy();
    }

    private ReferenceSolution OnOneLevel(int level)
    {
        // Coarser meshes cost little, and spare the steady driver most of its iterations. They spare a march none.
        for (int coarser = 1; _march is null && 3 * coarser <= 2 * level; coarser *= 2)
        {
            Solve(coarser, mayFail: true);
        }

        Solve(level, mayFail: false);
        return new ReferenceSolution(_filter, _flow!, null, [_history[^1]], null);
    }

    private ReferenceSolution ToAccuracy()
    {
        string obstacle = $"level {SolverSettings.FinestLevel} is the finest", soFar = "";
        string? tooLarge = null;
        foreach (int level in Levels[Array.IndexOf(Levels, _march?.Resumed?.Level ?? 1)..])
        {
            if ((tooLarge = Objection(level)) is not null)
            {
                break;
            }

            Solve(level, mayFail: level < FirstTrustedLevel);
            if (EstimatorIfEnoughMeshes() is not { } estimate)
            {
                continue;
            }

            Estimate total = estimate(result => result.TotalFlux);
            double reached = total.RelativeUncertainty!.Value;
            if (reached <= _settings.Accuracy)
            {
                return new ReferenceSolution(_filter, _flow!, _coarser, _history, estimate);
            }

            soFar = Invariant($"the total flux is known to {reached:0.0e0} on level {level}, and ");
        }

        obstacle = tooLarge ?? obstacle;
        throw new ConvergenceException(Invariant($"accuracy = {_settings.Accuracy} was not reached: {soFar}{obstacle}"))
        {
            IsPastLimit = tooLarge is not null,
        };
    }

    private string? Objection(int level) => MemoryBudget.Objection(_problem.CellCount(level), level, _settings.Method);

    private Estimator? EstimatorIfEnoughMeshes()
    {
        MeshValue On(Index mesh, Func<MeshResult, double> flux) =>
            new(1.0 / _history[mesh].Level, flux(_history[mesh]));
        if (_history.Count >= 3)
        {
            return flux => Extrapolation.Of(On(^3, flux), On(^2, flux), On(^1, flux));
        }

        if (_history.Count < 2 || _march is not null || _problem.CellCount(_history[^1].Level + 1) <= CostlyCells)
        {
            return null;
        }

        double moved = Dissipation.ShareMoved(_coarser!, _flow!);
        return flux => Extrapolation.Of(On(^2, flux), On(^1, flux), moved);
    }

    private void Solve(int level, bool mayFail)
    {
        _context.Report($"level {level}: meshing");
        HugePages.ReuseGap();
        FlowProblem problem = _problem.On(level);
        string where = Invariant($"level {level}, {problem.Mesh.CellCount:N0} cells");
        (_coarser, _flow) = (_flow, null);
        try
        {
            _flow = _march?.Settle(problem, _coarser, [.. _history], _context.For(where))
                ?? SteadyDriver.Solve(problem, _coarser, _context.For(where));
            int iterations = _march is null ? _flow.Factorisations : _flow.Steps;
            _history.Add(
                new MeshResult(level, problem.Mesh.CellCount, _flow.Outflows(BoundaryKind.BranchEnd), iterations));
        }
        catch (ConvergenceException) when (mayFail)
        {
            _history.Clear();
        }
        catch (ConvergenceException failure)
        {
            throw new ConvergenceException($"no steady flow on {where}: {failure.Message}. {_problem.Advice}");
        }
    }
}
