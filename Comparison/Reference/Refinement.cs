using System.Diagnostics;
using Ricochet.Meshes;
using Ricochet.Model;
using Ricochet.Solver;
using static System.FormattableString;

namespace Ricochet.Comparison;

/// <summary>Solves a filter on finer and finer meshes, each from the one before, until the total flux is known well enough.</summary>
internal sealed class Refinement(Filter filter, SolverSettings settings, RunContext context, MarchCheckpoint? checkpoint)
{
    /// <summary>A mesh below this level may be too coarse to have a steady flow, so failing on it is not the end.</summary>
    private const int FirstTrustedLevel = 3;

    /// <summary>Two meshes may settle the matter when the third would have more cells than this.</summary>
    private const long CostlyCells = 800_000;

    private const int MostHalvings = 4;

    private static readonly int[] Levels = [1, 2, 3, 4, 6, 8, 12, 16, 24, SolverSettings.FinestLevel];

    private readonly FilterProblem _problem = new(filter);
    private readonly List<MeshResult> _history = [];
    private SavedMarch? _saved;
    private Flow? _coarser;
    private Flow? _flow;

    public ReferenceSolution Run()
    {
        Resume();
        if (MemoryBudget.Objection(_problem.Layout, settings.Level ?? Levels[1], settings.Method) is { } tooLarge)
        {
            throw new InputException($"{tooLarge}: use {(settings.Level > 1 ? "a lower level or " : "")}fewer branches");
        }

        return settings.Level is { } level ? OnOneLevel(level) : ToAccuracy();
    }

    private ReferenceSolution OnOneLevel(int level)
    {
        // Coarser meshes cost little and spare the steady driver most of its iterations. They would spare a march none.
        foreach (int coarser in Levels.Where(l => settings.Method == SolverMethod.Steady && int.IsPow2(l) && 3 * l <= 2 * level))
        {
            Solve(coarser, mayFail: coarser < FirstTrustedLevel);
        }

        Solve(level, mayFail: false);
        return new ReferenceSolution(filter, _flow!, null, [_history[^1]], null);
    }

    private ReferenceSolution ToAccuracy()
    {
        string obstacle = $"level {SolverSettings.FinestLevel} is the finest", sofar = "";
        foreach (int level in Levels.Where(level => level >= (_saved?.Level ?? 0)).ToList())
        {
            if (MemoryBudget.Objection(_problem.Layout, level, settings.Method) is { } tooLarge)
            {
                obstacle = tooLarge;
                break;
            }

            Solve(level, mayFail: level < FirstTrustedLevel);
            if (Estimator() is not { } estimate)
            {
                continue;
            }

            FluxEstimate total = estimate(result => result.TotalFlux);
            if (total.Uncertainty <= settings.Accuracy * Math.Abs(total.Value))
            {
                return new ReferenceSolution(filter, _flow!, _coarser, _history, estimate);
            }

            sofar = Invariant($"the total flux is known to {total.Uncertainty / Math.Abs(total.Value):0.0e0} on level {level}, and ");
        }

        throw new ConvergenceException(Invariant($"accuracy = {settings.Accuracy} was not reached: {sofar}{obstacle}"));
    }

    /// <summary>What turns a flux's values on the meshes so far into an estimate, if there are meshes enough.</summary>
    private Func<Func<MeshResult, double>, FluxEstimate>? Estimator()
    {
        MeshValue Of(Index mesh, Func<MeshResult, double> flux) => new(1.0 / _history[mesh].Level, flux(_history[mesh]));
        if (_history.Count >= 3)
        {
            return flux => FluxEstimate.Of(Of(^3, flux), Of(^2, flux), Of(^1, flux));
        }

        if (_history.Count < 2 || settings.Method == SolverMethod.March || _problem.Layout.CellCount(_history[^1].Level + 1) <= CostlyCells)
        {
            return null;
        }

        double moved = Dissipation.ShareMoved(_coarser!, _flow!);
        return flux => FluxEstimate.Of(Of(^2, flux), Of(^1, flux), moved);
    }

    private void Solve(int level, bool mayFail)
    {
        FlowProblem problem = _problem.On(level);
        string where = Invariant($"level {level}, {problem.Mesh.CellCount:N0} cells");
        (_coarser, _flow) = (_flow, null);
        try
        {
            bool marches = settings.Method == SolverMethod.March;
            _flow = marches ? March(problem, context.For(where)) : SteadyDriver.Solve(problem, _coarser, context.For(where));
            _history.Add(new MeshResult(
                level, problem.Mesh.CellCount, _flow.Outflows(BoundaryKind.BranchEnd), marches ? _flow.Steps : _flow.Factorisations));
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

    private Flow March(FlowProblem problem, RunContext progress)
    {
        long lastSave = 0;
        void Save(Marcher marcher)
        {
            if (checkpoint is not null && Stopwatch.GetElapsedTime(lastSave).TotalSeconds > 3)
            {
                checkpoint.Save(new SavedMarch(SavedMarch.Describe(filter, settings), [.. _history], problem.Mesh.Level, marcher.Save()).ToBytes());
                lastSave = Stopwatch.GetTimestamp();
            }
        }

        (SavedMarch? saved, _saved) = (_saved, null);
        if (saved is not null && (saved.State.Flux.Length != problem.Mesh.FaceCount || saved.State.Head.Length != problem.Mesh.CellCount))
        {
            throw new InputException("the checkpoint was saved on another mesh than this case has");
        }

        Marcher marcher = saved is null ? new Marcher(problem, _problem.TimeStep, _coarser) : new Marcher(problem, saved.State);
        for (; ; marcher = new Marcher(problem, marcher.TimeStep / 2, _coarser))
        {
            if (MarchDriver.Settle(marcher, _problem.SettlingTime, Save, progress) is { } flow)
            {
                return flow;
            }

            if (marcher.TimeStep <= _problem.TimeStep / (1 << MostHalvings))
            {
                throw new ConvergenceException(Invariant($"the march blows up even with steps of {marcher.TimeStep:G3}"));
            }
        }
    }

    private void Resume()
    {
        if (checkpoint?.Saved is { } bytes)
        {
            _saved = SavedMarch.Read(bytes);
            if (_saved.Case != SavedMarch.Describe(filter, settings))
            {
                throw new InputException("the checkpoint belongs to another case: give the case that it was saved from, or another file");
            }

            _history.AddRange(_saved.History);
        }
    }
}
