using System.Globalization;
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
        JsonObject document =
            new() { ["version"] = Provenance.Version, ["revision"] = Provenance.Revision, ["case"] = keys };
        if (filterCase.Filter.Parameters.Device is { } device)
        {
            document["si"] = Units(device, filterCase.Filter.Epsilon);
            document["si"]!["case"] = SiKeys(filterCase);
        }

        return document;
    }

    /// <summary>A device's keys in SI units, to fourteen figures, which gives back the numbers that were typed.</summary>
    public static JsonObject SiKeys(FilterCase filterCase)
    {
        FilterParameters p = filterCase.Filter.Parameters;
        var (length, flowRate, density) = p.Device!;
        JsonObject keys = Keys(filterCase);
        static double Typed(double value) => double.Parse(
            value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        void Restate(string key, double value)
        {
            if (keys.Remove(key))
            {
                keys[CaseKeys.InSi[key]] = Typed(value);
            }
        }

        keys.Insert(0, "name", filterCase.Name);
        (keys["length_m"], keys["flow_rate_m2_s"], keys["density_kg_m3"]) = (length, flowRate, Typed(density));
        Restate("reynolds", density * flowRate / p.Reynolds);
        Restate("outlet_pressure", p.OutletPressure * p.Device.Pressure(filterCase.Filter.Epsilon));
        Restate("gamma", p.Gamma * length);
        Restate("delta", p.Delta * length / p.BranchCount);
        Restate("lambda", p.Lambda * length);
        Restate("mouth_radius", p.MouthRadius * length);
        foreach (JsonNode? row in keys["branch_table"]?.AsArray() ?? [])
        {
            Array.ForEach(["position", "width", "length"], size => row![size] = Typed(length * (double)row[size]!));
        }

        return keys;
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
                document["si"]![key] = flux * device.FlowRate;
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
