using System.Text.RegularExpressions;

namespace Ricochet.Input;

/// <summary>
/// Tecplot and DaVis declare their columns by keywords, and have no header row. Such a file is rewritten as a plain
/// table, with every row on its own line still.
/// </summary>
internal static partial class KeywordHeader
{
    public static void MakePlain(string[] lines, string path)
    {
        int first = Array.FindIndex(lines, IsNumbers);
        string declared = string.Join('\n', lines[..Math.Max(first, 0)]);
        if (Variables().Match(declared) is { Success: true } variables)
        {
            FromTecplot(lines, [.. variables.Groups["name"].Captures.Select(name => name.Value)], path);
        }
        else if (DaVis().Match(declared) is { Success: true } daVis)
        {
            FromDaVis(lines, first, [.. daVis.Groups["unit"].Captures.Select(unit => unit.Value)]);
        }
    }

    /// <summary>A point may run over several lines. A finite-element zone lists cells after its N nodes.</summary>
    private static void FromTecplot(string[] lines, string[] names, string path)
    {
        List<string> point = [];
        long pointsLeft = long.MaxValue;
        for (int at = 0; at < lines.Length; at++)
        {
            string line = lines[at];
            lines[at] = "";
            if (IsNumbers(line))
            {
                point.AddRange(
                    pointsLeft > 0 ? line.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries) : []);
                if (point.Count >= names.Length)
                {
                    (lines[at], point, pointsLeft) = (string.Join('\t', point), [], pointsLeft - 1);
                }
            }
            else if (!line.TrimStart().StartsWith('#'))
            {
                foreach (Match key in ZoneKey().Matches(string.Concat(line.Split('"').Where((_, i) => i % 2 == 0))))
                {
                    pointsLeft = key.Groups["nodes"] is { Success: true } nodes ? long.Parse(nodes.Value, null)
                        : key.Groups["block"].Success ? throw new InputException(
                            $"{path} line {at + 1}: is in Tecplot's block format; save it in point format")
                        : long.MaxValue;
                }
            }
        }

        lines[0] = point is []
            ? string.Join('\t', names)
            : throw new InputException($"{path}: its last point has {point.Count} of its {names.Length} values");
    }

    /// <summary>The units are those of each coordinate and then of the vector. A masked vector is zero.</summary>
    private static void FromDaVis(string[] lines, int first, string[] units)
    {
        int axes = units.Length - 1, count = CsvRow.CellsOf(lines[first], ' ').Length;
        lines[first - 1] = string.Join('\t', Enumerable.Range(0, count).Select(i =>
            i < axes ? $"{"xyz"[i]} [{units[i]}]" : i < axes + 2 ? $"{"uv"[i - axes]} [{units[^1]}]" : $"{i + 1}"));
        for (int at = first; at < lines.Length; at++)
        {
            string[] cells = CsvRow.CellsOf(lines[at], ' ');
            bool isMasked = cells.Skip(axes).Take(2).Count(cell => Numeral.TryParse(cell, out double v) && v == 0) == 2;
            lines[at] = string.Join('\t', isMasked ? [.. cells[..axes], "NaN", "NaN", .. cells[(axes + 2)..]] : cells);
        }
    }

    private static bool IsNumbers(string line) => line.AsSpan().TrimStart() is var text
        && (text is [(>= '0' and <= '9') or '-' or '+' or '.', ..]
            || text.StartsWith("nan", StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex("""
        (?imx) ^[^\#%\n]*? \bVARIABLES \s* =
        (?: (?:[\s,]* "(?<name>[^"\n]*)")+ | (?:[\s,]* '(?<name>[^'\n]*)')+
          | (?:[\ \t,]* (?!ZONE\b)(?<name>(?>[^\s,]+)))+ )
        """)]
    private static partial Regex Variables();

    [GeneratedRegex(@"(?i)\bZONE\b|\b(?:N|NODES)\s*=\s*(?<nodes>[0-9]{1,15})|(?<block>=\s*(?:FE)?BLOCK\b)")]
    private static partial Regex ZoneKey();

    [GeneratedRegex("""(?i)#DaVis[^"\n]*vector[^"\n]*(?:"[^"\n]*"\s+"(?<unit>[^"\n]*)"[ \t]*){3,4}""")]
    private static partial Regex DaVis();
}
