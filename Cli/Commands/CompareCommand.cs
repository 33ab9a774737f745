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
        Description = "Also score another code's or an experiment's samples of x, y, u, v and perhaps p",
    };

    private readonly Option<string> _columns = new("--columns")
    {
        HelpName = "X,Y,U,V,P",
        Description = "With --field: its columns, as names or as numbers from 1; P is optional",
    };

    private readonly Option<bool> _kinematic =
        new("--kinematic") { Description = "With --field: its p is the pressure over the density, as in OpenFOAM" };

    private readonly Option<bool> _dimensionless = new("--dimensionless")
    {
        Description = "With --field: its numbers are in the paper's units, whatever its headings say",
    };

    public CompareCommand()
        : base("compare", "Compare both theories with the solver, in error tables and figures.",
            "compare --set taper=1.2") =>
        Array.ForEach<Option>([_field, _columns, _kinematic, _dimensionless], Add);

    public override ExitCode Run(Invocation invocation)
    {
        FilterCase filterCase = ReadCase(invocation);
        FieldFile file = new(invocation.Value(_field) ?? "")
        {
            Columns = invocation.Value(_columns)?.Split(',', StringSplitOptions.TrimEntries),
            IsKinematic = invocation.Value(_kinematic),
            IsDimensionless = invocation.Value(_dimensionless),
        };
        ExternalField? field = invocation.Value(_field) is not null ? file.Read(filterCase.Filter)
            : file == new FieldFile("") ? null
            : throw new InputException("--columns, --kinematic and --dimensionless need --field FILE");
        invocation.Output.RequireWritable("report.html", "compare.json");
        ReferenceSolution solution =
            ReferenceSolution.Solve(filterCase.Filter, filterCase.Settings, invocation.Context);
        FilterComparison comparison = FilterComparison.Of(filterCase, solution);
        IReadOnlyList<RegionError> errors = comparison.FieldErrors();
        ExternalComparison? external = field is null ? null : ExternalComparison.Of(comparison, field);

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
            invocation.Print(ExternalReport.Columns(external.Field));
            invocation.Print(ExternalReport.Scores(external));
        }

        JsonObject document = ComparisonJson.Of(comparison, errors, external);
        document["warnings"] = JsonText.Array(invocation.Warnings);
        invocation.Publish(CaseReport.Of(comparison, external), Artifact.Text("compare.json", JsonText.Of(document)));
        invocation.PrintJson(document);
        return ExitCode.Done;
    }
}
