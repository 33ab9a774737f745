using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Comparison;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

internal sealed class CompareCommand : CaseCommand
{
    private readonly Option<string> _field = new("--field")
    {
        HelpName = "FILE",
        Description = "Also score another code's samples of x, y, u, v and perhaps p (CSV, COMSOL or ParaView)",
    };

    public CompareCommand()
        : base("compare", "Compare both theories with the solver, in error tables and figures.",
            "compare --set taper=1.2") =>
        Add(_field);

    public override ExitCode Run(Invocation invocation)
    {
        FilterCase filterCase = ReadCase(invocation);
        string? path = invocation.Value(_field);
        var (samples, skipped) = path is null ? ([], 0) : FieldFile.Read(path, filterCase.Filter);
        if (skipped > 0)
        {
            invocation.Warn($"{path}: {skipped} of its rows are NaN or masked, and are left out");
        }

        invocation.Output.RequireWritable("report.html", "compare.json");
        ReferenceSolution solution =
            ReferenceSolution.Solve(filterCase.Filter, filterCase.Settings, invocation.Context);
        FilterComparison comparison = FilterComparison.Of(filterCase, solution);
        IReadOnlyList<RegionError> errors = comparison.FieldErrors();
        ExternalComparison? external = path is null
            ? null
            : ExternalComparison.Of(comparison, Path.GetFileName(path), samples);

        string[] warnings =
        [
            .. solution.Warnings,
            .. comparison.Theory.Warnings,
            .. comparison.Corrected.Theory.Warnings,
            .. comparison.Theory.NoFieldReason is { } reason ? [reason] : Array.Empty<string>(),
            .. external is null ? [] : ExternalReport.Warnings(external),
        ];
        invocation.Warn(warnings);
        invocation.Print(ComparisonTables.Summary(comparison));
        invocation.Print(CorrectedReport.Budget(comparison));
        invocation.Print(ComparisonTables.FieldErrors(comparison, errors));
        if (external is not null)
        {
            invocation.Print(ExternalReport.Scores(external));
        }

        JsonObject document = ComparisonJson.Of(comparison, errors, external);
        document["warnings"] = JsonText.Array(warnings);
        invocation.Publish(CaseReport.Of(comparison, external), Artifact.Text("compare.json", JsonText.Of(document)));
        invocation.PrintJson(document);
        return ExitCode.Done;
    }
}
