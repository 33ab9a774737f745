namespace Ricochet.Reports;

/// <summary>
/// Sets a table as LaTeX floats that need no package. LaTeX neither wraps a column nor breaks a float, so whatever
/// would fall off the page is wrapped, or continued in another float, here.
/// </summary>
internal static class LatexTable
{
    /// <summary>What a page of the article class holds in \scriptsize, less a margin for uneven wrapping.</summary>
    private const int PageWidth = 92, PageLines = 46;

    /// <summary>In characters: the gap between two columns, and the least width of a wrapped one.</summary>
    private const int Gap = 2, Narrowest = 8;

    public static IEnumerable<string> Lines(Table table)
    {
        int[] widths = Widths(table, out bool[] wraps);
        string columns = string.Concat(widths.Select((width, column) =>
            wraps[column] ? Invariant($@"p{{{(double)width / PageWidth:0.00}\linewidth}}")
            : table.IsNumeric(column) ? "r"
            : "l"));
        string Row(IEnumerable<string> cells) => $@"    {string.Join(" & ", cells.Select((text, column) =>
            wraps[column] ? Wrapped(text) : Latex.Of(text)))} \\";
        return Pages(table, widths).SelectMany((rows, page) => (string[])
        [
            .. page == 0 ? [] : (string[])[@"\clearpage", @"\addtocounter{table}{-1}"],
            @"\begin{table}",
            @"  \centering",
            $@"  \caption{{{(page == 0 ? Latex.Of(table.Caption) : "Continued.")}}}",
            @"  \scriptsize\setlength{\tabcolsep}{3pt}",
            $@"  \begin{{tabular}}{{{columns}}}",
            @"    \hline",
            Row(table.Headers),
            @"    \hline",
            .. rows.Select(row => Row(row.Select(cell => cell.Text))),
            @"    \hline",
            @"  \end{tabular}",
            @"\end{table}",
        ]);
    }

    /// <summary>Ragged without \raggedright, which would redefine \\. A line may end at a slash.</summary>
    private static string Wrapped(string text) =>
        $@"\rightskip=0pt plus 1fil\relax {Latex.Of(text).Replace("/", @"/\allowbreak{}")}";

    /// <summary>Narrows the widest column until the table fits. A number is never broken.</summary>
    private static int[] Widths(Table table, out bool[] wraps)
    {
        int[] longestCell = [.. table.Headers.Select((_, column) =>
            table.Rows.Select(row => row[column].Text.Length).DefaultIfEmpty().Max())];
        int[] natural = [.. table.Headers.Select((header, column) => Math.Max(header.Length, longestCell[column]))];
        int[] least = [.. table.Headers.Select((header, column) => Math.Max(
            header.Split(' ').Max(word => word.Length), table.IsNumeric(column) ? longestCell[column] : Narrowest))];
        int[] widths = [.. natural];
        while (widths.Sum(width => width + Gap) > PageWidth
            && widths.Index().Where(column => column.Item > least[column.Index]).ToArray() is [_, ..] slack)
        {
            widths[slack.MaxBy(column => column.Item).Index]--;
        }

        wraps = [.. widths.Zip(natural, (width, wanted) => width < wanted)];
        return widths;
    }

    private static List<List<IReadOnlyList<Cell>>> Pages(Table table, int[] widths)
    {
        List<List<IReadOnlyList<Cell>>> pages = [[]];
        int used = 0;
        foreach (IReadOnlyList<Cell> row in table.Rows)
        {
            int lines = row.Zip(widths, (cell, width) => 1 + (cell.Text.Length - 1) / Math.Max(width, 1)).Max();
            if (used > 0 && used + lines > PageLines)
            {
                pages.Add([]);
                used = 0;
            }

            pages[^1].Add(row);
            used += lines;
        }

        return pages;
    }
}
