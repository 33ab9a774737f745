using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Comparison;
using Ricochet.Reports;

namespace Ricochet.Cli;

/// <summary>What validate and verify share: the choice of checks, and every form that their verdicts take.</summary>
internal abstract class ChecksCommand : ToolCommand
{
    private readonly Option<string[]> _only = new("--only")
    {
        HelpName = "NAME",
        Description = "Run only the checks with this as a part of their name; * stands for any text; repeatable",
    };

    private readonly string _page;

    protected ChecksCommand(string name, string description, string example, string page)
        : base(name, description, example)
    {
        _page = page;
        Add(Quick);
        Add(_only);
    }

    protected Option<bool> Quick { get; } = new("--quick") { Description = "Run a few checks that take seconds" };

    private string JsonFile => $"{Name}.json";

    private string JUnitFile => $"{Name}-junit.xml";

    /// <summary>Makes the chosen checks, once it is sure that their results can be written.</summary>
    protected CheckRun Measure(Invocation invocation, Func<Selection, CheckRun> measure)
    {
        invocation.Output.RequireWritable(_page, JsonFile, JUnitFile);
        Selection selection = new(invocation.Value(_only) ?? []);
        CheckRun run = measure(selection);
        selection.RequireAmong(run);
        return run;
    }

    protected ExitCode Publish(Invocation invocation, string title, CheckRun run)
    {
        Check[] checks = [.. run.Checks];
        foreach (Table table in CheckReport.Tables(Name, run).Reverse())
        {
            invocation.Print(table);
        }

        invocation.Warn(
            checks.Where(check => !check.Passed).Select(check => $"{check.Name}: {CheckTable.Complaint(check)}"));
        invocation.Print($"{run.Provenance}");
        JsonObject document = Document(run);
        invocation.PublishAs(
            _page, CheckReport.Of(title, Name, run), Artifact.Text(JsonFile, JsonText.Of(document)),
            Artifact.Text(JUnitFile, JUnit.Of(run)));
        foreach (string line in CheckTable.Refutations(checks).Append(CheckTable.Tally(checks)))
        {
            invocation.Print(line);
        }

        invocation.PrintJson(document);
        return run.Passed ? ExitCode.Done
            : run.Findings.All(found => found.Converged) ? ExitCode.CheckFailed
            : ExitCode.NoSolution;
    }

    private static JsonObject Document(CheckRun run) => new()
    {
        ["version"] = Provenance.Version,
        ["revision"] = Provenance.Revision,
        ["suite"] = run.Name,
        ["passed"] = run.Passed,
        ["checks"] = new JsonArray(
            [.. run.Cases.SelectMany(owner => owner.Checks.Select(check => Member(check, owner)))]),
        ["cases"] = new JsonArray([.. run.Cases.Select(Member)]),
    };

    private static JsonObject Member(Check check, CheckedCase owner) => new()
    {
        ["name"] = check.Name,
        ["value"] = check.Found,
        ["passed"] = check.Passed,
        ["verdict"] = CheckTable.Word(check.Verdict),
        ["criterion"] = System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName($"{check.Criterion}"),
        ["expected"] = check.Expected,
        ["error"] = check.Error,
        ["tolerance"] = check.Tolerance,
        ["uncertainty"] = check.IsUncertaintyUnstated ? null : check.Uncertainty,
        ["note"] = check.Note,
        ["source"] = check.Source,
        ["case"] = owner.Name,
    };

    private static JsonObject Member(CheckedCase checkedCase) => new()
    {
        ["name"] = checkedCase.Name,
        ["mesh"] = checkedCase.Provenance.Mesh,
        ["converged"] = checkedCase.Findings.All(found => found.Converged),
        ["inputs"] = checkedCase.Case is { } inputs ? CaseJson.Keys(inputs) : null,
    };
}
