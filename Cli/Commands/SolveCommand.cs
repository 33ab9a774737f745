using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Comparison;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

/// <summary>The command for design loops. It draws nothing, so that it loads no drawing library.</summary>
internal sealed class SolveCommand : FlowCommand
{
    private readonly Option<bool> _export = new("--export")
    {
        Description = "Also write the fields, as flow.vtk for ParaView and as flow.csv",
    };

    private readonly Option<string> _checkpoint = new("--checkpoint")
    {
        HelpName = "FILE",
        Description = "With method = march: save the march there as it goes, and resume from it if it exists",
    };

    public SolveCommand()
        : base("solve", "Solve the Navier-Stokes equations for a case.",
            "solve --set angle=30 --set accuracy=1e-4 --export")
    {
        Add(_export);
        Add(_checkpoint);
    }

    public override ExitCode Run(Invocation invocation)
    {
        FilterCase filterCase = ReadCase(invocation);
        Vec2[] points = ReadProbes(invocation, filterCase);
        invocation.Output.RequireWritable(
        [
            "solve.json", "solve-branch-flux.csv",
            .. points is [] ? [] : (string[])["solve-probes.csv"],
            .. invocation.Value(_export) ? (string[])["flow.vtk", "flow.csv"] : [],
        ]);
        ReferenceSolution solution = ReferenceSolution.Solve(
            filterCase.Filter, filterCase.Settings, invocation.Context, Checkpoint(invocation, filterCase.Settings));
        IReadOnlyList<string> warnings = solution.Warnings;
        invocation.Warn(warnings);

        Probe[] probes = Array.ConvertAll(points, point => solution.Sample(point) is { } flow
            ? new Probe(point, flow.Velocity, flow.Pressure)
            : new(point, null, null));
        Provenance provenance = Provenance.Of(filterCase.Name, solution.Level, solution.Cells);
        FlowAnswer answer = new(filterCase, provenance, solution.BranchFlux, probes)
        {
            BranchFluxUncertainty = solution.BranchFluxUncertainty,
        };
        JsonObject document = CaseJson.Document(filterCase, solution);
        document["branch_flux_uncertainty"] = solution.BranchFluxUncertainty is { } bars ? JsonText.Array(bars) : null;
        document["warnings"] = JsonText.Array(invocation.Warnings);
        Table totals = answer.Totals(
            ($"total branch flux, {provenance.Mesh}", solution.TotalFlux),
            ("its uncertainty", solution.TotalFluxUncertainty));
        Deliver(
            invocation, answer, document, totals, invocation.Value(_export) ? FieldFiles.Of(solution, provenance) : []);
        return ExitCode.Done;
    }

    /// <summary>
    /// The solver refuses any file but a saved march of this very case, so none other is ever replaced.
    /// </summary>
    private MarchCheckpoint? Checkpoint(Invocation invocation, SolverSettings settings)
    {
        if (invocation.EntryOf(_checkpoint) is not { } option)
        {
            return null;
        }

        if (settings.Method != SolverMethod.March)
        {
            throw option.Error("only a march can be saved; add --set method=march");
        }

        // A device has no length, and might never end.
        string path = option.FilePath();
        bool isOurs = Path.Exists(path);
        if (isOurs && new FileInfo(path) is not { Exists: true, Length: > 0 and < int.MaxValue })
        {
            throw option.Error("is not a march saved by ricochet; name a new file");
        }

        return new MarchCheckpoint(isOurs ? File.ReadAllBytes(path) : null, state =>
        {
            AtomicFile.Write(path, state, replace: isOurs);
            isOurs = true;
        });
    }
}
