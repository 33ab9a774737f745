using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

/// <summary>What solve and predict share: both take probes, and give their answer in the same form.</summary>
internal abstract class FlowCommand : CaseCommand
{
    private const int MostPrintedProbes = 50;

    private readonly Option<string> probes = new("--probes")
    {
        HelpName = "FILE",
        Description = "Sample the flow at the points of a CSV with columns x,y",
    };

    protected FlowCommand(string name, string description, string example)
        : base(name, description, example) => Add(probes);

    protected Vec2[] ReadProbes(Invocation invocation, FilterCase filterCase) =>
        invocation.Value(probes) is { } path ? ProbeFile.Read(path, filterCase.Filter.Parameters.Device) : [];

    /// <summary>Writes the answer's files, each named after the command, and prints it.</summary>
    /// <param name="invocation">The run.</param>
    /// <param name="answer">The branch fluxes and the probes.</param>
    /// <param name="document">The command's own JSON members, to which those are added.</param>
    /// <param name="summary">The command's table for people.</param>
    /// <param name="others">Any further files.</param>
    protected void Deliver(
        Invocation invocation, FlowAnswer answer, JsonObject document, Table summary, params IEnumerable<Artifact> others)
    {
        if (answer.Probes.Count(probe => probe.Pressure is null) is > 0 and var outside)
        {
            Vec2 first = answer.Probes.First(probe => probe.Pressure is null).Point;
            invocation.Warn($"{outside} of {answer.Probes.Count} probes lie outside the fluid and have no values; the first is at {first}");
        }

        AddFluxAndProbes(document, answer);
        string json = JsonText.Of(document);
        Table[] tables = answer.Probes.Count > 0 ? [answer.BranchTable(), answer.ProbeTable()] : [answer.BranchTable()];
        Artifact[] files =
        [
            .. others,
            .. tables.Select(table => Artifact.Text($"{Name}-{table.Name}.csv", table.ToCsv(answer.Provenance))),
            Artifact.Text($"{Name}.json", json),
        ];
        invocation.Output.Write(files);
        invocation.PrintJson(document);
        invocation.Print(summary);
        if (answer.Probes.Count is > 0 and <= MostPrintedProbes)
        {
            invocation.Print(tables[1]);
        }

        invocation.Print($"Wrote {string.Join(", ", files.Select(file => file.RelativePath))} to {invocation.Output.Root}");
    }

    private static void AddFluxAndProbes(JsonObject document, FlowAnswer answer)
    {
        document["branch_flux"] = JsonText.Array(answer.BranchFlux);
        document["probes"] = Rows(answer.Probes);
        if (document["si"] is JsonObject si && answer.Case.Filter.Parameters.Device is { } device)
        {
            si["branch_flux"] = JsonText.Array(answer.BranchFlux.Select(flux => flux * device.FlowRate));
            si["probes"] = Rows(answer.Probes.Select(probe => probe.InSi(device, answer.Case.Filter.Epsilon)));
        }

        static JsonArray Rows(IEnumerable<Probe> probes) =>
        [
            .. probes.Select(probe => new JsonObject
            {
                ["x"] = probe.Point.X,
                ["y"] = probe.Point.Y,
                ["u"] = probe.Velocity?.X,
                ["v"] = probe.Velocity?.Y,
                ["p"] = probe.Pressure,
            }),
        ];
    }
}
