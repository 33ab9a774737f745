using System.CommandLine;
using Ricochet.Comparison;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

/// <summary>Runs a suite of checks and writes its report.</summary>
internal sealed class ValidateCommand : ChecksCommand
{
    private readonly Argument<string?> _file = new("SUITE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A TOML file of cases and checks [default: the built-in suite]",
    };

    private readonly Option<bool> _update = new("--update-baselines")
    {
        Description = "Store this run's results beside SUITE as its baselines, and print what moved",
    };

    public ValidateCommand()
        : base("validate", "Run a suite of checks on the solver and the theory, and write the report.",
            "validate --only paper --out results", "report.html")
    {
        Add(_file);
        Add(_update);
        Set.Description = "Override a key in every case of the suite; repeatable";
    }

    public override ExitCode Run(Invocation invocation)
    {
        string? path = invocation.Value(_file);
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
        CheckRun run = Measure(invocation, selection => suite.Run(selection, new SolutionCache(), invocation.Context));
        return Publish(
            invocation, $"Validation: {suite.Name}", isUpdate ? Record(run, source.Baselines, path!, invocation) : run);
    }

    /// <summary>Stores the new baselines, and returns the run without its checks against the old ones.</summary>
    private static CheckRun Record(CheckRun run, BaselineFile stored, string suitePath, Invocation invocation)
    {
        Drift[] drifts = [.. run.Findings.Select(found => found.Evidence).OfType<Drift>()];
        if (drifts is [])
        {
            invocation.Warn("no baseline was stored, since no baseline check was made");
            return run;
        }

        string path = BaselineFile.PathBeside(suitePath);
        stored.With(drifts).Write(path);
        Check[] moved = [.. drifts.SelectMany(drift => drift.Checks.Select(check => check.In(drift.Case)))
            .Where(check => check.Error != 0)];
        Action<string> tell = invocation.WantsJson ? line => invocation.Warn(line) : invocation.Print;
        foreach (Check check in moved)
        {
            tell(double.IsNaN(check.Expected)
                ? $"{check.Name}: new, {Cell.Number(check.Found, "G10")}"
                : $"{check.Name}: moved from {Cell.Number(check.Expected, "G10")} to "
                    + $"{Cell.Number(check.Found, "G10")}, by {Cell.Small(check.Found - check.Expected)}");
        }

        tell($"Stored the baselines in {path}; {moved.Length} values are new or have moved.");
        return run with
        {
            Cases = [.. run.Cases.Select(
                each => each with { Findings = [.. each.Findings.Where(found => found.Evidence is not Drift)] })],
        };
    }
}
