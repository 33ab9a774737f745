namespace Ricochet.Cli;

internal sealed class DesignCommand : ToolCommand
{
    private readonly Option<string> _share =
        Text("--share", "SHARE", "The share of the inflow to divert, such as 0.25 or 1/3");

    private readonly Option<string> _adjust = Text(
        "--adjust", "pressure|width",
        "What to change: the outlet pressure, or the width of every branch [default: pressure]");

    private readonly Option<bool> _confirm = Flag("--confirm", "Also solve the adjusted case");

    public DesignCommand()
        : base("design", "Find the outlet pressure or branch width that diverts a wanted share.",
            "--share 1/3 --confirm", Case)
    {
        Takes(_share, _adjust, _confirm);
        _share.Required = true;
    }

    public override ExitCode Run(Invocation invocation)
    {
        double wanted = ReadShare(invocation.EntryOf(_share)!);
        bool widens = invocation.EntryOf(_adjust)?.Word("pressure", "width") == "width";
        bool confirms = invocation.Value(_confirm);
        FilterCase start = invocation.ReadCase();
        invocation.Output.RequireWritable("design.json");
        var design =
            Design.Of(wanted, start, widens ? Adjustment.Width : Adjustment.OutletPressure, invocation.Context);
        invocation.Warn(design.Solution is null ? [] : (string[])
            [.. design.Theory.Warnings, "the answer is the solver's, as the corrected theory is outside its range"]);
        invocation.Print(Table.Of("design", $"The {design.Source}'s answer.", design.Settings,
            (Invariant($"to divert {wanted:G6}"), setting => setting.Key), ("value", setting => setting.Value)));

        ReferenceSolution? solution = design.Solution
            ?? (confirms
                ? ReferenceSolution.Solve(design.Case.Filter, design.Case.Settings, invocation.Context)
                : null);
        Check? check = confirms ? design.Confirmation(solution!) : null;
        invocation.Warn(solution?.Warnings ?? []);
        invocation.Print(check is null ? [] : [CheckTable.Of([check])]);
        var document = ResultJson.Of(design, solution, check).WithWarnings(invocation.Warnings);
        invocation.Write(ResultsFolder.Json("design.json", document));
        return invocation.Finish(document, check is { Passed: false } ? ExitCode.CheckFailed : ExitCode.Done);
    }

    private static double ReadShare(Entry entry)
    {
        double value = entry.Text().Split('/') is [var above, var below]
            ? (entry with { Value = above }).Number() / (entry with { Value = below }).Number()
            : entry.Number();
        return value is > 0 and < 1 ? value : throw entry.Error("must be between 0 and 1");
    }
}
