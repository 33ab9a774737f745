using System.Text.Json.Nodes;
using Ricochet.Comparison;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

/// <summary>Its page says which of the paper's claims hold; validate is the command that gates on them.</summary>
internal sealed class FiguresCommand() : CaseCommand(
    "figures", "Redraw the paper's flow figures from this solver, as SVG, PNG, PDF and CSV.",
    "figures --out paper-figures")
{
    private const string Page = "figures.html";

    public override ExitCode Run(Invocation invocation)
    {
        FilterCase basis = ReadCase(invocation);
        invocation.Output.RequireWritable(Page);
        SolutionCache cache = new();
        PaperStudy study = PaperStudy.Run(basis, each => cache.Solve(each, invocation.Context), invocation.Context);
        invocation.Print(CheckTable.Of(study.Claims.Checks));
        invocation.PublishAs(Page, PaperReport.Of(study));

        JsonObject document = CaseJson.Document(basis);
        document["report"] = invocation.Output.PathOf(Page);
        document["claims"] = new JsonArray([.. study.Claims.Checks.Select(check =>
            new JsonObject { ["name"] = check.Name, ["value"] = check.Found, ["passed"] = check.Passed })]);
        invocation.PrintJson(document);
        return ExitCode.Done;
    }
}
