using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

/// <summary>What solve and predict share: both take probes, and give their answer in the same form.</summary>
internal abstract class FlowCommand : CaseCommand
{
    private const int MostPrintedProbes = 50;

    private readonly Option<string> _probes = new("--probes")
    {
        HelpName = "FILE",
        Description = "Sample the flow at the points of a CSV with columns x,y",
    };

    protected FlowCommand(string name, string description, string example)
        : base(name, description, example) => Add(_probes);

    protected Vec2[] ReadProbes(Invocation invocation, FilterCase filterCase) =>
        invocation.Value(_probes) is { } path
            ? ProbeFile.Read(path, filterCase.Filter.Parameters.Device, invocation.Warn)
            : [];

    /// <summary>Writes the answer's files, each named after the command, and prints it.</summary>
    /// <param name="invocation">The run.</param>
    /// <param name="answer">The branch fluxes and the probes.</param>
    /// <param name="document">The command's own JSON members, to which those are added.</param>
    /// <param name="summary">The command's table for people.</param>
    /// <param name="others">Any further files.</param>
    protected void Deliver(
        Invocation invocation, FlowAnswer answer, JsonObject document, Table summary,
        params IEnumerable<Artifact> others)
    {
        AddFluxes("branch_flux", answer.BranchFlux);
        if (answer.CorrectedBranchFlux is { } corrected)
        {
            AddFluxes("corrected_branch_flux", corrected);
        }

        // The probes may be a million, so their CSV is the only file that has them.
        Table? probeTable = answer.Probes.Count > 0 ? answer.ProbeTable() : null;
        List<Artifact> files =
            [.. others, Artifact.Text($"{Name}.json", JsonText.Of(document)), Csv(answer.BranchTable())];
        if (probeTable is not null)
        {
            WarnOfOutsiders(invocation, answer.Probes);
            files.Add(Csv(probeTable));
        }

        invocation.Output.Write(files);
        if (invocation.WantsJson)
        {
            AddProbes(document, answer);
            invocation.PrintJson(document);
            return;
        }

        invocation.Print(summary);
        if (probeTable is { Rows.Count: <= MostPrintedProbes })
        {
            invocation.Print(probeTable);
        }

        invocation.Print(
            $"Wrote {string.Join(", ", files.Select(file => file.RelativePath))} to {invocation.Output.Root}");

        void AddFluxes(string key, IReadOnlyList<double> fluxes)
        {
            document[key] = JsonText.Array(fluxes);
            if (answer.Case.Filter.Parameters.Device is { } device)
            {
                document["si"]![key] = JsonText.Array(fluxes.Select(flux => flux * device.FlowRate));
            }
        }

        Artifact Csv(Table table) => Artifact.Text($"{Name}-{table.Name}.csv", table.ToCsv(answer.Provenance));
    }

    private static void WarnOfOutsiders(Invocation invocation, IReadOnlyList<Probe> probes)
    {
        if (probes.Where(probe => probe.Pressure is null).ToArray() is [var first, ..] outside)
        {
            invocation.Warn($"{outside.Length} of {probes.Count} probes lie outside the fluid and have no values; "
                + $"the first is at {first.Point}");
        }
    }

    private static void AddProbes(JsonObject document, FlowAnswer answer)
    {
        document["probes"] = Rows(answer.Probes);
        if (answer.Case.Filter.Parameters.Device is { } device)
        {
            document["si"]!["probes"] =
                Rows(answer.Probes.Select(probe => probe.InSi(device, answer.Case.Filter.Epsilon)));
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
