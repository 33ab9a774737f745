namespace Ricochet.Cli;

/// <summary>Runs a suite of checks and writes its report.</summary>
internal sealed class ValidateCommand : ChecksCommand
{
    private readonly Option<bool> _update =
        Flag("--update-baselines", "Store this run's results beside SUITE as its baselines, and print what moved");

    public ValidateCommand()
        : base("validate", "Run a suite of checks on the solver and the theory, and write the report.",
            "--only paper --out results", ("SUITE", "A TOML file of cases and checks [default: the built-in suite]"))
    {
        Takes(_update);
        Set.Description = "Override a key in every case of the suite; repeatable";
    }

    public override ExitCode Run(Invocation invocation)
    {
        string? path = invocation.File;
        bool isQuick = invocation.Value(Quick), isUpdate = invocation.Value(_update);
        if (path is not null && isQuick)
        {
            throw new InputException($"--quick names a built-in suite, and so contradicts {path}; keep one");
        }

        if (isUpdate && (path is null || invocation.Overrides.Entries is not []))
        {
            throw new InputException(
                "--update-baselines stores the results of a suite file as written: name the file, and give no --set");
        }

        SuiteFile source = path is null ? SuiteFile.BuiltIn(isQuick ? "quick" : "standard") : SuiteFile.Read(path);
        Suite suite = source.ToSuite(invocation.Overrides, invocation.Warn);
        return Publish(invocation, ResultsFolder.ReportPage, $"Validation: {suite.Name}", chosen =>
        {
            CheckRun run = chosen.RequireAmong(suite.Run(chosen, new SolutionCache(), invocation.Context));
            return isUpdate ? Record(run, source, invocation) : run;
        });
    }

    /// <summary>Stores the new baselines, and returns the run without its checks against the old ones.</summary>
    private static CheckRun Record(CheckRun run, SuiteFile suite, Invocation invocation)
    {
        Drift[] drifts = [.. run.Findings.Select(found => found.Evidence).OfType<Drift>()];
        if (drifts is [])
        {
            invocation.Warn("no baseline was stored, since no baseline check was made");
            return run;
        }

        string path = BaselineFile.PathBeside(suite.Source);
        AtomicFile.Write(path, BaselineText.Of(suite.Baselines.With(drifts)), replace: true);
        List<string> moves = [.. BaselineText.Moves(drifts)];
        moves.Add($"Stored the baselines in {path}; {moves.Count} values are new or have moved.");
        moves.ForEach(invocation.WantsJson ? invocation.Warn : invocation.Print);
        return run with
        {
            Cases = [.. run.Cases.Select(
                each => each with { Findings = [.. each.Findings.Where(found => found.Evidence is not Drift)] })],
        };
    }
}
