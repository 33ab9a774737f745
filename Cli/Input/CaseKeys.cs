namespace Ricochet.Cli;

/// <summary>The keys of a case, and which of them say the same thing in two ways.</summary>
internal static class CaseKeys
{
    /// <summary>The SI keys that set the scales. Any SI key needs all three.</summary>
    public static readonly string[] Scales = ["length_m", "flow_rate_m2_s", "density_kg_m3"];

    /// <summary>Each dimensionless key with the SI key that may stand in its place.</summary>
    public static readonly Dictionary<string, string> InSi = new()
    {
        ["reynolds"] = "viscosity_pa_s",
        ["outlet_pressure"] = "outlet_pressure_pa",
        ["gamma"] = "height_m",
        ["delta"] = "branch_width_m",
        ["lambda"] = "branch_length_m",
        ["mouth_radius"] = "mouth_radius_m",
    };

    /// <summary>The keys that describe evenly spaced branches, which a branch table replaces.</summary>
    public static readonly string[] EvenBranches =
        ["branches", "epsilon", "delta", "lambda", "angle", "keep", "taper", "branch_width_m", "branch_length_m"];

    /// <summary>The keys whose values are text. All others are numbers.</summary>
    public static readonly string[] Words = ["name", "keep", "walls", "outlet", "method", "branch_table"];

    public static readonly string[] All =
    [
        "name", "reynolds", "outlet_pressure", "branches", "epsilon", "delta", "lambda", "gamma", "angle", "keep",
        "taper", "mouth_radius", "branch_table", "walls", "outlet", "accuracy", "method", "level",
        .. Scales, .. InSi.Values,
    ];

    /// <summary>Lays changes over a case. A change also displaces the keys that it would contradict.</summary>
    public static KeyTable Override(KeyTable keys, KeyTable changes)
    {
        KeyTable kept = keys.Without([.. changes.Entries.SelectMany(change => DisplacedBy(change.Key))]);
        return new KeyTable([.. kept.Entries, .. changes.Entries]);
    }

    private static string[] DisplacedBy(string key) => key switch
    {
        "branches" or "epsilon" => ["branches", "epsilon"],
        "accuracy" => [key, "level"],
        "branch_table" => [key, .. EvenBranches],
        _ when InSi.TryGetValue(key, out string? si) => [key, si],
        _ => [key, .. InSi.Keys.Where(plain => InSi[plain] == key)],
    };
}
