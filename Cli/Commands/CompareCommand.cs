namespace Ricochet.Cli;

internal sealed class CompareCommand : ToolCommand
{
    private readonly Option<string> _field =
        Text("--field", "FILE", "Also score another code's or an experiment's samples of x, y, u, v and perhaps p");

    private readonly Option<string> _columns =
        Text("--columns", "X,Y,U,V,P", "With --field: its columns, as names or as numbers from 1; P is optional");

    private readonly Option<bool> _kinematic =
        Flag("--kinematic", "With --field: its p is the pressure over the density, as in OpenFOAM");

    private readonly Option<bool> _dimensionless =
        Flag("--dimensionless", "With --field: its numbers are in the paper's units, whatever its headings say");

    public CompareCommand()
        : base("compare", "Compare both theories with the solver, in error tables and figures.",
            "--set taper=1.2", Case) =>
        Takes(_field, _columns, _kinematic, _dimensionless);

    public override ExitCode Run(Invocation invocation)
    {
        FilterCase filterCase = invocation.ReadCase();
        FieldFile file = new(invocation.Value(_field) ?? "")
        {
            Columns = invocation.Value(_columns)?.Split(',', StringSplitOptions.TrimEntries),
            IsKinematic = invocation.Value(_kinematic),
            IsDimensionless = invocation.Value(_dimensionless),
        };
        ExternalField? field = invocation.Value(_field) is not null ? file.Read(filterCase.Filter)
            : file == new FieldFile("") ? null
            : throw new InputException("--columns, --kinematic and --dimensionless need --field FILE");
        invocation.Output.RequireWritable(ResultsFolder.ReportPage, ResultsFolder.ComparisonFile);
        FilterComparison comparison =
            new(filterCase, ReferenceSolution.Solve(filterCase.Filter, filterCase.Settings, invocation.Context));
        ExternalComparison? external = field is null ? null : ExternalComparison.Of(comparison, field);

        invocation.Warn(comparison.Warnings.Append(comparison.Theory.NoFieldReason).OfType<string>());
        invocation.Warn(external is null ? [] : ExternalReport.Warnings(external));
        invocation.Print(
            ComparisonTables.Summary(comparison), CorrectedReport.Budget(comparison),
            ComparisonTables.FieldErrors(comparison));
        invocation.Print(
            external is null ? [] : [ExternalReport.Columns(external.Field), ExternalReport.Scores(external)]);
        var document = ResultJson.Of(comparison, external).WithWarnings(invocation.Warnings);
        invocation.Publish(ResultsFolder.ReportPage, CaseReport.Of(comparison, external),
            ResultsFolder.Json(ResultsFolder.ComparisonFile, document));
        return invocation.Finish(document);
    }
}
