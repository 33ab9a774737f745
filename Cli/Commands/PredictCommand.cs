using System.Text.Json.Nodes;
using Ricochet.Asymptotics;
using Ricochet.Comparison;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

internal sealed class PredictCommand() : FlowCommand(
    "predict", "Evaluate both theories, at once and with no mesh.", "predict --set branches=50 --probes points.csv")
{
    public override ExitCode Run(Invocation invocation)
    {
        FilterCase filterCase = ReadCase(invocation);
        Vec2[] points = ReadProbes(invocation, filterCase);
        LeadingOrderTheory theory = new(filterCase.Filter);
        CorrectedTheory corrected = new(filterCase.Filter);
        List<string> warnings = [.. theory.Warnings, .. corrected.Warnings];
        if (points.Length > 0 && theory.NoFieldReason is { } reason)
        {
            warnings.Add($"probes in the main channel have no velocity: {reason}");
        }

        invocation.Warn(warnings);
        Probe[] probes = Array.ConvertAll(points, point => theory.Sample(point) is var (velocity, pressure)
            ? new Probe(point, velocity, pressure)
            : new(point, null, null));
        FlowAnswer answer = new(filterCase, new Provenance(filterCase.Name), theory.BranchFlux, probes)
        {
            CorrectedBranchFlux = corrected.BranchFlux,
        };
        JsonObject document = CaseJson.Document(filterCase).WithFluxes(
            filterCase.Filter, ("total_flux", theory.TotalFlux), ("corrected_total_flux", corrected.TotalFlux));
        document["warnings"] = JsonText.Array(invocation.Warnings);
        Deliver(invocation, answer, document, answer.Totals(
            ("total branch flux, leading order", theory.TotalFlux),
            ("total branch flux, corrected", corrected.TotalFlux)));
        return ExitCode.Done;
    }
}
