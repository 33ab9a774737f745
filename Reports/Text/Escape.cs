using System.Globalization;
using System.Text;

namespace Ricochet.Reports;

/// <summary>Keeps text as text in each format that is written, whatever its user put in it.</summary>
internal static class Escape
{
    private const int LongestFileName = 60;

    /// <summary>One line that XML can hold: control characters become spaces, and broken surrogates U+FFFD.</summary>
    public static string Line(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 or 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    /// <summary>For the content or a quoted attribute of an HTML, SVG or XML element.</summary>
    public static string Markup(string text) => System.Security.SecurityElement.Escape(Line(text))
        .Replace("&apos;", "&#39;", StringComparison.Ordinal);

    public static string Markdown(string text) =>
        string.Concat(Line(text).Select(c => @"\`*_[]<>|&~$#@".Contains(c) ? $"\\{c}" : $"{c}"));

    /// <summary>A CSV field. An apostrophe goes before any text that a spreadsheet would run as a formula.</summary>
    public static string Csv(string text)
    {
        string line = Line(text);
        bool isFormula = line.TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(line, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        line = isFormula ? "'" + line : line;
        return line.AsSpan().ContainsAny(",;\"#")
            ? $"\"{line.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : line;
    }

    /// <summary>A comment line for a CSV file. It holds no separator, so a spreadsheet sees one cell of text.</summary>
    public static string CsvComment(string text) =>
        "# " + string.Concat(Line(text).Select(c => c is ',' or ';' or '"' ? ' ' : c));

    /// <summary>A name for a file, a folder or a link that is safe on every system: a-z, 0-9 and hyphens.</summary>
    public static string FileName(string text)
    {
        string spaced = string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        string name = string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        name = name[..Math.Min(name.Length, LongestFileName)].TrimEnd('-');
        bool isWindowsDevice = name is "con" or "prn" or "aux" or "nul"
            or ['c', 'o', 'm', <= '9'] or ['l', 'p', 't', <= '9'];
        return name == "" ? "unnamed" : isWindowsDevice ? name + "-0" : name;
    }
}
