namespace Ricochet.Cli;

/// <summary>Its page says which of the paper's claims hold; validate is the command that gates on them.</summary>
internal sealed class FiguresCommand() : ToolCommand(
    "figures", "Redraw the paper's flow figures from this solver, as SVG, PNG, PDF and CSV.",
    "--out paper-figures", Case)
{
    private const string Page = "figures.html";

    public override ExitCode Run(Invocation invocation)
    {
        FilterCase basis = invocation.ReadCase();
        invocation.Output.RequireWritable(Page);
        SolutionCache cache = new();
        PaperStudy study = PaperStudy.Run(basis, each => cache.Solve(each, invocation.Context), invocation.Context);
        invocation.Print(CheckTable.Of(study.Claims.Checks));
        invocation.Publish(Page, PaperReport.Of(study));
        return invocation.Finish(CaseJson.Document(basis)
            .With(("report", invocation.Output.PathOf(Page)),
                ("claims", JsonText.Array(study.Claims.Checks, CheckJson.Of))));
    }
}
