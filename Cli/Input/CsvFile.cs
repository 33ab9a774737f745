using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>A user's table: its header, found below any title, and its rows of text and numbers.</summary>
internal sealed class CsvFile
{
    public const int MostMegabytes = 200;
    private const int LongestPreamble = 200;

    private readonly bool _hasDecimalCommas;
    private readonly bool _commasAreDecimal;

    private CsvFile(string path, CsvColumn[] columns, char separator, IReadOnlyList<CsvRow> rows)
    {
        (Path, Columns, Rows) = (path, columns, rows);

        // 1,250 and 1.250 alone could each be a thousand times out. The rest of the file has to decide.
        _hasDecimalCommas = ShowsDecimalMark(',');
        _commasAreDecimal = (_hasDecimalCommas || separator == ';') && !ShowsDecimalMark('.');
    }

    public string Path { get; }

    /// <summary>The lines above the header.</summary>
    public IReadOnlyList<string> Preamble { get; private init; } = [];

    public IReadOnlyList<CsvColumn> Columns { get; }

    /// <summary>At least one. Blank rows and comments (# or %) are left out.</summary>
    public IReadOnlyList<CsvRow> Rows { get; }

    /// <param name="path">The file.</param>
    /// <param name="known">Column names. The header is the line above the data that has most of them.</param>
    /// <param name="mostRows">The limit on its length.</param>
    public static CsvFile Read(string path, IReadOnlyCollection<string> known, int mostRows)
    {
        string[] lines = TextFile.Read(path, MostMegabytes).Split('\n');
        var (at, separator, columns) = FindHeader(lines, known)
            ?? throw new InputException(
                $"{path}: has no header row, with column names such as {string.Join(",", known.Take(2))}");
        if (lines.Skip(at + 1).Count(CsvRow.HoldsData) > mostRows)
        {
            throw new InputException($"{path}: has more than the limit of {mostRows} rows; shorten or split it");
        }

        if (columns[0].Name == "name" || !known.Contains(columns[0].Name))
        {
            RefuseNumberedLabels(lines, at + 1, separator, path);
        }

        List<CsvRow> rows = [.. CsvRow.Split(lines, at + 1, separator, path)];
        int width = Array.FindLastIndex(columns, column => column.Heading != "") + 1;
        if (rows.Find(row => row.Cells.Skip(width).Any(cell => cell != "")) is { } wide)
        {
            string hint = separator == ',' ? "; with decimal commas, separate the columns by semicolons" : "";
            throw new InputException(
                $"{path} line {wide.Line}: has more values than the header's {width} columns{hint}");
        }

        return rows.Count > 0
            ? new CsvFile(path, columns, separator, rows) { Preamble = lines[..at] }
            : throw new InputException($"{path}: has no rows below its header on line {at + 1}");
    }

    /// <summary>The column with the first of these names that the header has.</summary>
    public CsvColumn? Find(params string[] names) =>
        names.Select(name => Columns.Where(column => column.Name == name).ToArray())
            .FirstOrDefault(matches => matches.Length > 0) switch
        {
            null => null,
            [var only] => only,
            var several =>
                throw new InputException($"{Path}: has {several.Length} columns named {several[0].Name}; keep one"),
        };

    public CsvColumn Require(params string[] names) => Find(names) ?? throw new InputException(
        $"{Path}: has no column {names[0]}; its header is "
        + Spelling.Excerpt(string.Join(",", Columns.Select(column => column.Heading))));

    /// <summary>A cell as an entry, in which a number has a decimal point whatever the file uses.</summary>
    public Entry Cell(CsvRow row, CsvColumn column)
    {
        string text = row[column];
        Entry cell = new(column.Name, text, $"{Path} line {row.Line}", System.IO.Path.GetDirectoryName(Path) ?? "");
        return IsAmbiguous(text) ? throw cell.Error(Numeral.Ambiguity(text))
            : Numeral.TryParse(text, out _) ? cell with { Value = text.Replace(',', '.') }
            : cell;
    }

    /// <summary>A finite number. Only a faulty cell pays for an <see cref="Entry"/>.</summary>
    public double Number(CsvRow row, CsvColumn column) =>
        Numeral.TryParse(row[column], out double value) && double.IsFinite(value) && !IsAmbiguous(row[column])
            ? value
            : Cell(row, column).Number();

    /// <summary>Below a first column of labels, a line such as "#3,30" must not vanish as a comment.</summary>
    private static void RefuseNumberedLabels(string[] lines, int first, char separator, string path)
    {
        int at = Array.FindIndex(lines, first, line => line.Contains(separator)
            && line.AsSpan().TrimStart(" \t\"") is ['#', .. var rest] && rest.TrimStart() is [>= '0' and <= '9', ..]);
        if (at >= 0)
        {
            throw new InputException($"{path} line {at + 1}: {Spelling.Excerpt(lines[at])}: could be a row or a "
                + "comment; start a row without #, and a comment with ##");
        }
    }

    private bool IsAmbiguous(string text) =>
        (!_commasAreDecimal && Numeral.CouldGroupThousands(text, ','))
        || (_hasDecimalCommas && Numeral.CouldGroupThousands(text, '.'));

    private bool ShowsDecimalMark(char mark) => Rows.Any(row => Array.Exists(row.Cells, cell =>
        cell.Contains(mark) && !Numeral.CouldGroupThousands(cell, mark) && Numeral.TryParse(cell, out _)));

    /// <summary>
    /// Of equally good lines the last before the data is the header, as a title may mention the columns too.
    /// </summary>
    private static (int Line, char Separator, CsvColumn[] Columns)? FindHeader(
        string[] lines, IReadOnlyCollection<string> known)
    {
        (int Line, char, CsvColumn[])? header = null;
        int best = 1;
        for (int at = 0; at < Math.Min(lines.Length, LongestPreamble); at++)
        {
            bool mayTie = header is not { Line: var line } || !IsAmongData(lines, line, at);

            // Later separators win ties: a lone heading then keeps a decimal comma in its column whole.
            foreach (char separator in " \t|,;")
            {
                CsvColumn[] columns =
                    [.. CsvRow.Headings(lines[at], separator).Select((text, i) => CsvColumn.Parse(i, text))];
                int score = columns.Count(column => known.Contains(column.Name));
                if (score > best || (score == best && (mayTie || header?.Line == at)))
                {
                    (header, best) = ((at, separator, columns), score);
                }
            }
        }

        return header;
    }

    /// <summary>
    /// Whether a line is among the data of a header: it follows a number, or is a comment below a plain header.
    /// </summary>
    private static bool IsAmongData(string[] lines, int header, int at) =>
        (CsvRow.HoldsData(lines[header]) && !CsvRow.HoldsData(lines[at]))
        || Array.Exists(lines[(header + 1)..at], line =>
            line.TrimStart(' ', '"') is [(>= '0' and <= '9') or '-' or '.', ..]);
}
