using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>A column's place and heading. A unit may follow the name in brackets, as in "u (m/s)" or "x [mm]".</summary>
internal sealed record CsvColumn(int Index, string Heading, string Name, string Unit)
{
    public static CsvColumn Parse(int index, string heading)
    {
        string[] parts = heading.Split('@')[0].Split(['(', '[', ')', ']'], StringSplitOptions.TrimEntries);
        return new CsvColumn(index, heading, Spelling.Normal(parts[0]), parts.Length > 1 ? parts[1] : "");
    }

    /// <summary>
    /// What turns the column's numbers into the paper's units. They are in SI units for an SI device, and otherwise
    /// in the paper's already, even under a heading of "m", which other codes print for dimensionless models too.
    /// </summary>
    /// <param name="siUnit">m, m/s or Pa.</param>
    /// <param name="scale">The paper's unit in that SI unit, or null for a dimensionless case.</param>
    /// <param name="path">The file, for messages.</param>
    public double Factor(string siUnit, double? scale, string path)
    {
        if (Unit is "1" or "-")
        {
            return 1;
        }

        double? multiple = Unit == "" ? 1
            : Unit.EndsWith(siUnit, StringComparison.OrdinalIgnoreCase) ? Multiple(Unit[..^siUnit.Length])
            : null;
        return (multiple, scale) switch
        {
            (null, _) => throw Error($"the unit must be {siUnit}, with or without a prefix k, c, m or u"),
            (_, { } unit) => multiple.Value / unit,
            (1, null) => 1,
            _ => throw Error("has a unit, but the case is dimensionless; give the device in SI units, or drop the unit"),
        };

        InputException Error(string complaint) => new($"{path}: column {Spelling.Excerpt(Heading)}: {complaint}");
    }

    private double? Multiple(string prefix) => prefix switch
    {
        "" => 1,
        "k" or "K" => 1e3,
        "c" or "C" => 1e-2,
        "m" => 1e-3,
        "M" when !Unit.EndsWith("pa", StringComparison.OrdinalIgnoreCase) => 1e-3,
        "u" or "U" or "µ" or "μ" => 1e-6,
        _ => null,
    };
}
