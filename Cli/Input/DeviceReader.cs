using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>Reads a device given in SI units, and scales it as the paper does.</summary>
internal static class DeviceReader
{
    /// <summary>
    /// Null for a dimensionless case. A device takes no size, fluid or pressure from the paper's case.
    /// </summary>
    public static DeviceScales? ScalesFrom(KeyTable keys)
    {
        Entry? first = keys.Entries.FirstOrDefault(
            entry => CaseKeys.Scales.Contains(entry.Key) || CaseKeys.InSi.ContainsValue(entry.Key));
        if (first is null)
        {
            return null;
        }

        List<string> missing = [.. CaseKeys.Scales.Where(key => keys[key] is null)];
        foreach (var (plain, si) in CaseKeys.InSi)
        {
            if (keys[plain] is { } twin && keys[si] is { } entry)
            {
                throw entry.Error($"contradicts {twin}; keep one");
            }

            bool optional = plain == "mouth_radius"
                || (keys["branch_table"] is not null && plain is "delta" or "lambda");
            if (!optional && keys[plain] is null && keys[si] is null)
            {
                missing.Add(si);
            }
        }

        return missing.Count == 0
            ? new DeviceScales(Scale(keys, "length_m"), Scale(keys, "flow_rate_m2_s"), Scale(keys, "density_kg_m3"))
            : throw first.Error($"a device in SI units also needs {string.Join(", ", missing)}");
    }

    public static FilterParameters Apply(KeyTable keys, DeviceScales device, FilterParameters given)
    {
        int count = given.BranchTable?.Count ?? given.BranchCount;
        return given with
        {
            Device = device,
            Reynolds = device.Density * device.FlowRate / keys["viscosity_pa_s"]?.Positive() ?? given.Reynolds,
            OutletPressure = keys["outlet_pressure_pa"]?.Positive() / device.Pressure(1.0 / count)
                ?? given.OutletPressure,
            Gamma = keys["height_m"]?.Positive() / device.Length ?? given.Gamma,
            Delta = keys["branch_width_m"]?.Positive() * count / device.Length ?? given.Delta,
            Lambda = keys["branch_length_m"]?.Positive() / device.Length ?? given.Lambda,
            MouthRadius = keys["mouth_radius_m"]?.Number() / device.Length ?? given.MouthRadius,
        };
    }

    /// <summary>The range keeps every derived unit, such as rho Q^2 / L^2, finite.</summary>
    private static double Scale(KeyTable keys, string key) =>
        keys[key]!.Number() is >= 1e-20 and <= 1e20 and var value
            ? value
            : throw keys[key]!.Error("must be positive, from 1e-20 to 1e20");
}
