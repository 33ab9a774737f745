using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>Turns keys into a case, whether they come from a case file, a suite, options or a sweep.</summary>
internal static class CaseReader
{
    /// <summary>Room for a name that lists what --set changed, when a recorded case is run again.</summary>
    private const int LongestName = 2000;

    /// <param name="keys">The case's keys; see <see cref="CaseKeys.Override"/> for laying others over them.</param>
    /// <param name="name">The case's name, unless the keys give one.</param>
    /// <param name="warn">Takes doubts about the input.</param>
    public static FilterCase From(KeyTable keys, string name, Action<string>? warn = null)
    {
        keys.RequireKnown(CaseKeys.All);
        if (keys["name"] is { } entry)
        {
            name = entry.Text() is { Length: > 0 and <= LongestName } text && !text.Any(char.IsControl)
                ? text
                : throw entry.Error($"must be one line of 1 to {LongestName} characters; in double quotes, "
                    + "a backslash starts an escape");
        }

        try
        {
            return new FilterCase(name, new Filter(ParametersFrom(keys, warn)), SettingsFrom(keys));
        }
        catch (InputException error) when (Culprit(keys, error.Message) is { } culprit)
        {
            // The model names a dimensionless key; the reader knows where, and in which form, it was written.
            throw error.Message.StartsWith(culprit.Key + " = ", StringComparison.Ordinal)
                ? new InputException($"{culprit.Where}: {error.Message}")
                : culprit.Error($"gives {error.Message}");
        }
    }

    private static Entry? Culprit(KeyTable keys, string message)
    {
        string key = message.Split(" = ")[0];
        return keys[key] ?? (CaseKeys.InSi.TryGetValue(key, out string? si) ? keys[si] : null);
    }

    private static FilterParameters ParametersFrom(KeyTable keys, Action<string>? warn)
    {
        FilterParameters paper = new();
        DeviceScales? device = DeviceReader.ScalesFrom(keys);
        FilterParameters parameters = new()
        {
            Reynolds = keys["reynolds"]?.Number() ?? paper.Reynolds,
            OutletPressure = keys["outlet_pressure"]?.Number() ?? paper.OutletPressure,
            BranchCount = BranchCount(keys) ?? paper.BranchCount,
            Delta = keys["delta"]?.Number() ?? paper.Delta,
            Lambda = keys["lambda"]?.Number() ?? paper.Lambda,
            Gamma = keys["gamma"]?.Number() ?? paper.Gamma,
            Angle = keys["angle"]?.Number() ?? paper.Angle,
            Taper = keys["taper"]?.Number() ?? paper.Taper,
            MouthRadius = keys["mouth_radius"]?.Number() ?? paper.MouthRadius,
            Keep = keys["keep"]?.Word("width", "hole") == "hole" ? Keep.Hole : Keep.Width,
            Walls = keys["walls"]?.Word("slip", "no-slip") == "no-slip" ? Walls.NoSlip : Walls.Slip,
            Outlet = keys["outlet"]?.Word("uniform", "mean") == "mean" ? Outlet.Mean : Outlet.Uniform,
            BranchTable = BranchTable(keys, device, warn),
        };
        return device is null ? parameters : DeviceReader.Apply(keys, device, parameters);
    }

    private static SolverSettings SettingsFrom(KeyTable keys) => new()
    {
        Accuracy = keys["accuracy"]?.Number() ?? new SolverSettings().Accuracy,
        Method = keys["method"]?.Word("steady", "march") == "march" ? SolverMethod.March : SolverMethod.Steady,
        Level = keys["level"]?.Whole(1, SolverSettings.FinestLevel),
    };

    private static int? BranchCount(KeyTable keys)
    {
        int? count = keys["branches"]?.Whole(1, Filter.MostBranches);
        if (keys["epsilon"] is not { } epsilon)
        {
            return count;
        }

        // Six digits of a recurring decimal, such as 0.0333333, are enough.
        double inverse = 1 / epsilon.Positive();
        int nearest = (int)Math.Clamp(Math.Round(inverse), 1, Filter.MostBranches);
        if (Math.Abs(inverse - nearest) > 1e-5 * nearest)
        {
            throw epsilon.Error($"1/epsilon must be a whole number from 1 to {Filter.MostBranches}; "
                + $"the nearest is branches = {nearest}");
        }

        return count is null || count == nearest
            ? nearest
            : throw epsilon.Error($"contradicts {keys["branches"]}; keep one");
    }

    private static Branch[]? BranchTable(KeyTable keys, DeviceScales? device, Action<string>? warn)
    {
        if (keys["branch_table"] is not { } table)
        {
            return null;
        }

        return keys.Entries.FirstOrDefault(entry => CaseKeys.EvenBranches.Contains(entry.Key)) is { } even
            ? throw even.Error("contradicts branch_table, which lists every branch; keep one")
            : table.Value is string ? BranchTableFile.Read(table.FilePath(), device, warn)
            : [.. table.Items().Select(row => BranchTableFile.Listed(row, device))];
    }
}
