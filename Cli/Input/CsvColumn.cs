namespace Ricochet.Cli;

/// <summary>
/// A column's place and heading. A unit may follow the name in brackets, as in "u (m/s)" or "x [mm]".
/// </summary>
internal sealed record CsvColumn(int Index, string Heading, string Name, string Unit)
{
    public static CsvColumn Parse(int index, string heading) =>
        heading.Split('@')[0].Split(['(', '[', ')', ']'], StringSplitOptions.TrimEntries) switch
        {
            [var name] => new(index, heading, Spelling.Normal(name), ""),
            [var name, var unit, ""] => new(index, heading, Spelling.Normal(name), unit),
            _ => new(index, heading, Spelling.Normal(heading), ""),
        };
}
