using System.Text;

namespace Ricochet.Reports;

/// <summary>Writes a report as one page that loads nothing and runs nothing.</summary>
/// <param name="exhibitFiles">The files of each figure and table.</param>
internal sealed class HtmlPage(IEnumerable<(ReportPart Part, IReadOnlyList<Artifact> Files)> exhibitFiles)
{
    /// <summary>A table with more rows than this starts folded, unless it is a verdict or shows trouble.</summary>
    private const int LongestOpenTable = 24;

    /// <summary>Those yet to be shown. A figure among the verdicts is not shown again in its section.</summary>
    private readonly List<(ReportPart Part, IReadOnlyList<Artifact> Files)> _waiting = [.. exhibitFiles];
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
            Add($"<nav><b>Contents</b><ol>{string.Concat(links)}</ol></nav>");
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
                    AddTable(table,
                        table.IsFolded || (level > 2 && table.Rows.Count > LongestOpenTable && !table.HasTrouble));
                    break;
                case Figure figure when Take(figure) is { } own:
                    AddFigure(figure, own);
                    break;
            }
        }
    }

    private IReadOnlyList<Artifact>? Take(ReportPart part) =>
        _waiting.Find(one => ReferenceEquals(one.Part, part)) is var found && _waiting.Remove(found)
            ? found.Files : null;

    private void AddTable(Table table, bool isFolded)
    {
        string body = $"<div class=\"scroll\">\n{table.ToHtml()}</div>";
        Add($"<figure>\n{Caption($"Table {++_tables}", table.Caption, Take(table)!)}");
        Add(isFolded ? $"<details><summary>{table.Rows.Count} rows</summary>\n{body}</details>" : body);
        Add("</figure>");
    }

    // As an image, each SVG keeps its element ids to itself.
    private void AddFigure(Figure figure, IReadOnlyList<Artifact> own)
    {
        string source = $"data:image/svg+xml;base64,{Convert.ToBase64String(own[0].Content)}";
        Add($"<figure>\n<img alt=\"{Escape.Markup(figure.Name)}\" src=\"{source}\">");
        Add($"{Caption($"Figure {++_figures}", figure.Caption, own)}\n</figure>");
    }

    private static string Caption(string label, string text, IReadOnlyList<Artifact> own)
    {
        var links = own.Select(file =>
            $"<a href=\"{file.RelativePath}\">{file.RelativePath.Split('.', 2)[1].Replace('.', '-')}</a>");
        return $"<figcaption><b>{label}.</b> {Escape.Markup(text)} "
            + $"<span class=\"files\">{string.Join(' ', links)}</span></figcaption>";
    }

    private void Add(string html) => _page.Append(html).Append('\n');
}
