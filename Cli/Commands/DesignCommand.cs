using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Asymptotics;
using Ricochet.Comparison;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

internal sealed class DesignCommand : CaseCommand
{
    private readonly Option<string> _share = new("--share")
    {
        HelpName = "SHARE",
        Description = "The share of the inflow to divert, such as 0.25 or 1/3",
        Required = true,
    };

    private readonly Option<string> _adjust = new("--adjust")
    {
        HelpName = "pressure|width",
        Description = "What to change: the outlet pressure, or the width of every branch [default: pressure]",
    };

    private readonly Option<bool> _confirm = new("--confirm") { Description = "Also solve the adjusted case" };

    public DesignCommand()
        : base(
            "design", "Find the outlet pressure or branch width that diverts a wanted share.",
            "design --share 1/3 --confirm")
    {
        Add(_share);
        Add(_adjust);
        Add(_confirm);
    }

    public override ExitCode Run(Invocation invocation)
    {
        double wanted = ReadShare(invocation.EntryOf(_share)!);
        Adjustment adjustment = invocation.EntryOf(_adjust)?.Word("pressure", "width") == "width"
            ? Adjustment.Width
            : Adjustment.OutletPressure;
        FilterCase start = ReadCase(invocation);
        invocation.Output.RequireWritable("design.json");
        var design = Design.Of(wanted, start, adjustment, invocation.Context);
        FilterCase adjusted = design.Case;
        string source = design.Solution is null ? "corrected theory" : "solver";
        invocation.Warn(design.Solution is null ? [] : (string[])
            [.. design.Theory.Warnings, "the answer is the solver's, as the corrected theory is outside its range"]);
        invocation.Print(Table.Of("design", $"The {source}'s answer.", design.Settings,
            (FormattableString.Invariant($"to divert {wanted:G6}"), setting => setting.Key),
            ("value", setting => setting.Value)));

        ReferenceSolution? solution = design.Solution ?? (invocation.Value(_confirm)
            ? ReferenceSolution.Solve(adjusted.Filter, adjusted.Settings, invocation.Context)
            : null);
        Check? check = invocation.Value(_confirm) ? design.Confirmation(solution!) : null;
        JsonObject document = (solution is null ? CaseJson.Document(adjusted) : CaseJson.Document(adjusted, solution))
            .WithFluxes(adjusted.Filter, ("corrected_total_flux", design.Theory.TotalFlux));
        foreach (var (key, value) in design.Settings)
        {
            document[key] = value;
        }

        document["confirmed"] = check?.Passed;
        document["source"] = source;
        invocation.Warn(solution?.Warnings ?? []);
        document["warnings"] = JsonText.Array(invocation.Warnings);
        if (check is not null)
        {
            invocation.Print(CheckTable.Of([check]));
        }

        invocation.Output.Write([Artifact.Text("design.json", JsonText.Of(document))]);
        invocation.Print($"Wrote design.json to {invocation.Output.Root}");
        invocation.PrintJson(document);
        return check is { Passed: false } ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static double ReadShare(Entry entry)
    {
        double value = entry.Text().Split('/') is [var above, var below]
            ? (entry with { Value = above }).Number() / (entry with { Value = below }).Number()
            : entry.Number();
        return value is > 0 and < 1 ? value : throw entry.Error("must be between 0 and 1");
    }
}
