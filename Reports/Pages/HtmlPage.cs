using System.Text;

namespace Ricochet.Reports;

/// <summary>Writes a report as one page that loads nothing and runs nothing.</summary>
/// <param name="exhibitFiles">The files of each figure and table, in reading order.</param>
internal sealed class HtmlPage(IEnumerable<IReadOnlyList<Artifact>> exhibitFiles)
{
    /// <summary>A table with more rows than this starts folded, unless it is a verdict or shows trouble.</summary>
    private const int LongestOpenTable = 24;

    private readonly Queue<IReadOnlyList<Artifact>> _files = new(exhibitFiles);
    private readonly StringBuilder _page = new();
    private int _figures;
    private int _tables;

    public string Write(Report report, IEnumerable<string> warnings)
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        Add($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{Escape.Markup(report.Title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <h1>{Escape.Markup(report.Title)}</h1>
            <p class="provenance">{Escape.Markup($"{report.Provenance}")}</p>
            <section id="verdicts">
            """);
        AddBlocks([.. report.Verdicts, .. warnings.Select(warning => new Paragraph(warning, Tone.Caution))], level: 2);
        Add("</section>");
        AddContents(report.Sections);
        foreach (var (index, section) in report.Sections.Index())
        {
            AddSection(section, level: 2, $" id=\"section-{index + 1}\"");
        }

        Add("</body>\n</html>");
        return _page.ToString();
    }

    private void AddContents(IReadOnlyList<Section> sections)
    {
        if (sections.Count > 1)
        {
            var links = sections.Select((section, i) =>
                $"<li><a href=\"#section-{i + 1}\">{Escape.Markup(section.Title)}</a></li>");
            Add($"<nav><ol>{string.Concat(links)}</ol></nav>");
        }
    }

    private void AddSection(Section section, int level, string attributes = "")
    {
        Add($"<section{attributes}>\n<h{level}>{Escape.Markup(section.Title)}</h{level}>");
        if (section.Provenance is { } provenance)
        {
            Add($"<p class=\"provenance\">{Escape.Markup($"{provenance}")}</p>");
        }

        AddBlocks(section.Blocks, Math.Min(level + 1, 6));
        Add("</section>");
    }

    private void AddBlocks(IReadOnlyList<ReportPart> blocks, int level)
    {
        foreach (ReportPart block in blocks)
        {
            switch (block)
            {
                case Paragraph { Tone: Tone.Plain } paragraph:
                    Add($"<p>{Escape.Markup(paragraph.Text)}</p>");
                    break;
                case Paragraph paragraph:
                    Add($"<p class=\"box {CaseKey.Written(paragraph.Tone)}\">{Escape.Markup(paragraph.Text)}</p>");
                    break;
                case Section section:
                    AddSection(section, level);
                    break;
                case Table table:
                    AddTable(table, isFolded: level > 2 && table.Rows.Count > LongestOpenTable && !table.HasTrouble);
                    break;
                case Figure figure:
                    AddFigure(figure);
                    break;
            }
        }
    }

    private void AddTable(Table table, bool isFolded)
    {
        string body = $"<div class=\"scroll\">\n{table.ToHtml()}</div>";
        Add($"<figure>\n{Caption($"Table {++_tables}", table.Caption, _files.Dequeue())}");
        Add(isFolded ? $"<details><summary>{table.Rows.Count} rows</summary>\n{body}</details>" : body);
        Add("</figure>");
    }

    // As an image, each SVG keeps its element ids to itself.
    private void AddFigure(Figure figure)
    {
        IReadOnlyList<Artifact> own = _files.Dequeue();
        string source = $"data:image/svg+xml;base64,{Convert.ToBase64String(own[0].Content)}";
        Add($"<figure>\n<img alt=\"{Escape.Markup(figure.Name)}\" src=\"{source}\">");
        Add($"{Caption($"Figure {++_figures}", figure.Caption, own)}\n</figure>");
    }

    private static string Caption(string label, string text, IReadOnlyList<Artifact> own)
    {
        var links =
            own.Select(file => $"<a href=\"{file.RelativePath}\">{Path.GetExtension(file.RelativePath)[1..]}</a>");
        return $"<figcaption><b>{label}.</b> {Escape.Markup(text)} "
            + $"<span class=\"files\">{string.Join(' ', links)}</span></figcaption>";
    }

    private void Add(string html) => _page.Append(html).Append('\n');
}
