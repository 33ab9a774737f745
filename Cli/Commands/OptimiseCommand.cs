namespace Ricochet.Cli;

internal sealed class OptimiseCommand : ToolCommand
{
    private readonly Option<string[]> _vary =
        Repeated("--vary", "KEY=FROM..TO", "A range of a key, with :log if wanted, or a list A,B,C");
    private readonly Option<string[]> _maximise =
        Repeated("--maximise", "NAME", "A varied key or a column of sweep.csv; two objectives give their front");
    private readonly Option<string[]> _minimise = Repeated("--minimise", "NAME", "The same, of which less is better");
    private readonly Option<string[]> _require =
        Repeated("--require", "\"NAME<=VALUE\"", "A limit, by <= or >=, that must hold across its error bar");
    private readonly Option<string> _budget =
        Text("--budget", "N",
            $"The cases that the search may try; its proof takes a few more [default: {Brief.UsualBudget}]");
    private readonly Option<string> _round =
        Text("--round", "N", $"The cases that are chosen together, and solved at once [default: {Brief.UsualRound}]");
    private readonly Option<string> _timeLimit =
        Text("--time-limit", "TIME", "Stop with the best so far, after so many seconds, or as 20min or 2h");
    private readonly Option<string> _slurm =
        Text("--slurm", "TASKS", "Solve nothing, but write a Slurm script that runs each round as an array");
    private readonly Option<string> _task = Text("--task", "I", "With --slurm: be task I, counting from 1");
    private readonly Option<bool> _life = Flag("--life", "Follow each case's life, even if no goal needs it");
    private readonly ParticleOptions _particles = new();

    public OptimiseCommand()
        : base("optimise", "Search for the best design, and prove it.",
            "cases/device.toml --vary angle=-60..60 --vary branches=10..40 --maximise total_flux --budget 20", Case)
    {
        Aliases.Add("optimize");
        _maximise.Aliases.Add("--maximize");
        _minimise.Aliases.Add("--minimize");
        Takes([_vary, _maximise, _minimise, _require, _budget, _round, _timeLimit, _slurm, _task, .. _particles.Sized,
            _life, .. Drawing]);
    }

    public override ExitCode Run(Invocation invocation)
    {
        var problem = new DesignProblem(ReadBrief(invocation), invocation.Warn);
        DesignSearch.RequireValidCase(problem);
        invocation.Output.RequireWritable(ResultsFolder.OptimumNames);
        int? tasks = invocation.EntryOf(_slurm)?.Whole(1, Brief.MostRound);
        int? mine =
            invocation.EntryOf(_task)?.Whole(1, tasks ?? throw new InputException("--task: needs --slurm TASKS"));
        if (tasks is not null && invocation.EntryOf(_timeLimit) is { } limit)
        {
            throw limit.Error("cannot span the jobs of --slurm; set --budget, and give sbatch the time for one round");
        }

        if (tasks is not null && mine is null)
        {
            return WriteScript(invocation, tasks.Value, problem.Brief.Round);
        }

        try
        {
            var store = new SweepStore(invocation.Output);
            return Publish(
                invocation, new(problem, store, invocation.Context, mine is { } task ? new(task, tasks!.Value) : null));
        }
        catch (RoundPendingException pending)
        {
            bool submits = pending.Next is { } next && SlurmScript.ClaimsRound(invocation.Output, next);
            invocation.Print(
                $"Task {mine} is done. Round {pending.Round} is {(pending.Next is null ? "unfinished" : "next")}.");
            return invocation.Finish(
                CaseJson.Of([("task", mine!), ("round", pending.Round)]), submits ? ExitCode.NextRound : ExitCode.Done);
        }
    }

    private static ExitCode WriteScript(Invocation invocation, int tasks, int round)
    {
        if (tasks > round)
        {
            invocation.Warn($"a round has {round} cases, so some of the {tasks} tasks will be idle; raise --round");
        }

        invocation.Output.Write(Artifact.Text(SlurmScript.RoundsFileName, SlurmScript.OfRounds(
            tasks, Environment.CurrentDirectory, invocation.Output.PathOf(SlurmScript.RoundsFileName),
            SlurmScript.Launcher, invocation.Arguments)));
        string path = invocation.Output.PathOf(SlurmScript.RoundsFileName);
        invocation.Print($"Each round is an array of {tasks} tasks, and submits the next. Start with: sbatch "
            + $"{SlurmScript.Quote(path)}");
        return invocation.Finish(CaseJson.Of([("script", path), ("tasks", tasks)]));
    }

    private static ExitCode Publish(Invocation invocation, Optimum optimum)
    {
        invocation.Warn(OptimumFindings.Warnings(optimum));
        OptimumFindings.Of(optimum).Append(new("")).ToList().ForEach(finding => invocation.Print(finding.Text));
        invocation.Print([OptimumReport.Gains(optimum), .. OptimumReport.Proof(optimum)]);

        // Which task happened to finish is no part of the command.
        string[] words = [.. invocation.Arguments];
        string command =
            string.Join(' ', (words is ["--task", _, .. var rest] ? rest : words).Select(SlurmScript.Quote));
        invocation.Print(
            $"Report: {invocation.Results.Write(optimum, $"ricochet optimise {command}", invocation.Warnings)}");
        invocation.Print($"Design: {invocation.Output.PathOf(ResultsFolder.BestFile)}");
        return invocation.Finish(
            OptimumFiles.Json(optimum).WithWarnings(invocation.Warnings),
            optimum.MeetsRequirements ? ExitCode.Done : ExitCode.CheckFailed);
    }

    private static TimeSpan TimeOf(Entry entry)
    {
        const double MostDays = 40;
        var (number, unit) = entry.Measure();
        double seconds = number.Positive() * unit.ToLowerInvariant() switch
        {
            "" or "s" or "sec" => 1,
            "m" or "min" => 60,
            "h" => 3600,
            _ => throw entry.Error("must be in s, min or h"),
        };
        return TimeSpan.FromSeconds(Math.Min(seconds, MostDays * TimeSpan.SecondsPerDay));
    }

    private Brief ReadBrief(Invocation invocation) => new(invocation.File)
    {
        Set = invocation.Value(Set) ?? [],
        Vary = invocation.Value(_vary) ?? [],
        Maximise = invocation.Value(_maximise) ?? [],
        Minimise = invocation.Value(_minimise) ?? [],
        Require = invocation.Value(_require) ?? [],
        Particles = _particles.ReadOrder(invocation, offersPoints: false, takesSeed: true),
        FollowsLife = invocation.Value(_life),
        Budget = invocation.EntryOf(_budget)?.Whole(1, Brief.MostBudget) ?? Brief.UsualBudget,
        Round = invocation.EntryOf(_round)?.Whole(1, Brief.MostRound) ?? Brief.UsualRound,
        Seed = _particles.ReadReleases(invocation, defaultCount: 1).Seed,
        TimeLimit = invocation.EntryOf(_timeLimit) is { } limit ? TimeOf(limit) : null,
    };
}
