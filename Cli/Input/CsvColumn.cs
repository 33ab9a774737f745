namespace Ricochet.Cli;

/// <summary>A column's place and heading. A unit may follow the name in brackets, as in "u (m/s)" or "x [mm]".</summary>
internal sealed record CsvColumn(int Index, string Heading, string Name, string Unit)
{
    public static CsvColumn Parse(int index, string heading)
    {
        string[] parts = heading.Split('@')[0].Split(['(', '[', ')', ']'], StringSplitOptions.TrimEntries);
        return new CsvColumn(index, heading, Spelling.Normal(parts[0]), parts.Length > 1 ? parts[1] : "");
    }
}
