using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>
/// Reads a table's lengths, speeds and pressures into the paper's units. With an SI device they are in SI units, or
/// in the multiple that the heading names. Otherwise they are in the paper's units already, even under a heading of
/// "m", which other codes print for dimensionless models too.
/// </summary>
internal static class CsvUnits
{
    private const string ComsolLengthUnit = "% Length unit";

    /// <summary>The reader of one column.</summary>
    /// <param name="file">The table.</param>
    /// <param name="names">The column's possible names, the usual one first.</param>
    /// <param name="siUnit">m, m/s or Pa.</param>
    /// <param name="scale">The paper's unit in that SI unit, or null for a dimensionless case.</param>
    public static Func<CsvRow, double> Quantity(this CsvFile file, string[] names, string siUnit, double? scale)
    {
        // The tool's own files have a dimensionless u and, for a device, u_m_s beside it.
        string siName = $"{names[0]}_{siUnit.Replace('/', '_').ToLowerInvariant()}";
        CsvColumn column = (scale is null ? null : file.Find(siName)) ?? file.Require(names);
        string unit = column.Unit == "" && siUnit == "m" ? DeclaredLengthUnit(file) : column.Unit;
        double factor = unit is "1" or "-" ? 1 : (Multiple(unit, siUnit), scale) switch
        {
            (null, _) => throw Error($"must be {siUnit}, with or without a prefix k, c, m or u"),
            ({ } multiple, { } paperUnit) => multiple / paperUnit,
            (1, null) => 1,
            _ => throw Error("has no meaning in a dimensionless case; give the device in SI units, or drop the unit"),
        };
        return row => factor * file.Number(row, column);

        InputException Error(string complaint) =>
            new($"{file.Path}: column {column.Name}: the unit {Spelling.Excerpt(unit)} {complaint}");
    }

    private static string DeclaredLengthUnit(CsvFile file) =>
        file.Preamble.FirstOrDefault(line => line.StartsWith(ComsolLengthUnit, StringComparison.OrdinalIgnoreCase))
            ?[ComsolLengthUnit.Length..].Trim(' ', '\t', ':', ',', ';', '"') ?? "";

    private static double? Multiple(string unit, string siUnit)
    {
        bool isMultiple = unit.EndsWith(siUnit, StringComparison.OrdinalIgnoreCase);
        return unit == "" ? 1 : !isMultiple ? null : unit[..^siUnit.Length] switch
        {
            "" => 1,
            "k" or "K" => 1e3,
            "c" or "C" => 1e-2,
            "m" => 1e-3,
            "M" when siUnit != "Pa" => 1e-3,
            "u" or "U" or "µ" or "μ" => 1e-6,
            _ => null,
        };
    }
}
