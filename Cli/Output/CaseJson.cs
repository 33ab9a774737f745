using System.Text.Json.Nodes;
using Ricochet.Comparison;
using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>The members with which every command's JSON document says where its numbers came from.</summary>
internal static class CaseJson
{
    /// <summary>
    /// A new document with the version, the revision and the case, for a command to add its results to.
    /// </summary>
    public static JsonObject Document(FilterCase filterCase)
    {
        JsonObject keys = Keys(filterCase);
        keys.Insert(0, "name", filterCase.Name);
        return new() { ["version"] = Provenance.Version, ["revision"] = Provenance.Revision, ["case"] = keys };
    }

    /// <summary>The same, with a solution's mesh and total flux.</summary>
    public static JsonObject Document(FilterCase filterCase, ReferenceSolution solution)
    {
        JsonObject document = Document(filterCase);
        document["level"] = solution.Level;
        document["cells"] = solution.Cells;
        return document.WithFluxes(filterCase.Filter,
            ("total_flux", solution.TotalFlux), ("total_flux_uncertainty", solution.TotalFluxUncertainty));
    }

    /// <summary>Adds total fluxes to a document, and for an SI device again to its "si" member, in m^2/s.</summary>
    public static JsonObject WithFluxes(
        this JsonObject document, Filter filter, params ReadOnlySpan<(string Key, double? Flux)> fluxes)
    {
        foreach (var (key, flux) in fluxes)
        {
            document[key] = flux;
            if (filter.Parameters.Device is { } device)
            {
                (document["si"] ??= Units(device, filter.Epsilon))[key] = flux * device.FlowRate;
            }
        }

        return document;
    }

    /// <summary>Everything that the case's results depend on, in the paper's units.</summary>
    public static JsonObject Keys(FilterCase filterCase)
    {
        JsonObject keys = [];
        foreach (var (key, value) in filterCase.Keys())
        {
            keys[key] = value switch
            {
                double number => number,
                int whole => whole,
                string word => word,
                _ => new JsonArray([.. ((IEnumerable<Branch>)value).Select(Row)]),
            };
        }

        return keys;
    }

    private static JsonObject Units(DeviceScales device, double epsilon) => new()
    {
        ["length_unit_m"] = device.Length,
        ["velocity_unit_m_s"] = device.Speed,
        ["pressure_unit_pa"] = device.Pressure(epsilon),
        ["flux_unit_m2_s"] = device.FlowRate,
    };

    private static JsonObject Row(Branch branch) => new()
    {
        ["position"] = branch.Position,
        ["width"] = branch.Width,
        ["length"] = branch.Length,
        ["angle"] = branch.Angle,
        ["taper"] = branch.Taper,
    };
}
