using System.Text.Json.Nodes;
using Ricochet.Meshes;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

internal sealed class MeshCommand() : CaseCommand(
    "mesh", "Draw a case's mesh and give its quality, without solving.", "mesh --set angle=60 --set level=2")
{
    /// <summary>Without a level in the case: the coarsest mesh, whose cells are the easiest to see.</summary>
    private const int DefaultLevel = 1;

    public override ExitCode Run(Invocation invocation)
    {
        FilterCase filterCase = ReadCase(invocation);
        invocation.Output.RequireWritable("mesh.html");
        Mesh mesh = new FilterMesh(filterCase.Filter).On(filterCase.Settings.Level ?? DefaultLevel);
        MeshQuality quality = MeshQuality.Of(mesh);
        invocation.Print(MeshReport.Quality(quality));
        invocation.PublishAs("mesh.html", MeshReport.Of(filterCase, mesh));

        JsonObject document = CaseJson.Document(filterCase);
        document["level"] = mesh.Level;
        document["cells"] = quality.Cells;
        document["smallest_angle"] = quality.SmallestAngle;
        document["largest_angle"] = quality.LargestAngle;
        document["largest_aspect_ratio"] = quality.LargestAspectRatio;
        document["shortest_side"] = quality.ShortestSide;
        document["longest_side"] = quality.LongestSide;
        invocation.PrintJson(document);
        return ExitCode.Done;
    }
}
