namespace Ricochet.Cli;

/// <summary>What validate and verify share: the choice of checks, and every form that their verdicts take.</summary>
internal abstract class ChecksCommand : ToolCommand
{
    private readonly Option<string[]> _only =
        Repeated("--only", "NAME", "Run only the checks with this as a part of their name; * stands for any text");

    protected ChecksCommand(string name, string description, string example, (string, string)? file)
        : base(name, description, example, file) => Takes([Quick, _only, .. Drawing]);

    protected Option<bool> Quick { get; } = Flag("--quick", "Run a few checks that take seconds");

    /// <summary>Makes the chosen checks, once their results are sure to be writable, and publishes them.</summary>
    protected ExitCode Publish(Invocation invocation, string page, string title, Func<Selection, CheckRun> measure)
    {
        string json = $"{Name}.json", junit = $"{Name}-junit.xml";
        invocation.Output.RequireWritable(page, json, junit);
        CheckRun run = measure(new(invocation.Value(_only) ?? []));
        Check[] checks = [.. run.Checks];
        invocation.Print(CheckReport.Tables(Name, run).Reverse());
        invocation.Warn(
            checks.Where(check => !check.Passed).Select(check => $"{check.Name}: {CheckTable.Complaint(check)}"));
        invocation.Print($"{run.Provenance}");
        var document = CheckJson.Of(run);
        invocation.Publish(
            page, CheckReport.Of(title, Name, run), ResultsFolder.Json(json, document),
            Artifact.Text(junit, JUnit.Of(run)));
        CheckReport.Findings(run).Concat(CheckTable.Refutations(checks)).Append(CheckTable.Tally(checks)).ToList()
            .ForEach(invocation.Print);
        return invocation.Finish(document, run.Passed ? ExitCode.Done
            : run.Findings.All(found => found.Converged) ? ExitCode.CheckFailed
            : ExitCode.NoSolution);
    }
}
