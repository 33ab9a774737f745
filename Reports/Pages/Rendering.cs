namespace Ricochet.Reports;

/// <summary>The files of a report, and what its user should be told about any that could not be made.</summary>
internal sealed record Rendering(IReadOnlyList<Artifact> Artifacts, IReadOnlyList<string> Warnings)
{
    /// <summary>Each figure under figures/, each table under tables/, and last the page, which stands alone.</summary>
    /// <param name="font">The figures' font; null if there is none that will do.</param>
    /// <param name="page">The page's file name.</param>
    public static Rendering Of(
        Report report, SkiaSharp.SKTypeface? font, string page = "report.html", RunContext context = default,
        FigureStyle style = default)
    {
        var exhibits = new ExhibitList(report, style).Exhibits;
        context = context.Counting(exhibits.Count(exhibit => exhibit.Part is Figure));
        IReadOnlyList<Artifact>[] files = Concurrently.Map(exhibits, exhibit =>
        {
            context.Report($"making {exhibit.Stem}");
            HugePages.ReuseGap();
            return context.Done(exhibit.Part is Figure ? 1 : 0, exhibit.Files(font, style.Millimetres));
        });

        bool lacksFont = font is null && exhibits.Any(exhibit => exhibit.Part is Figure);
        string[] warnings = lacksFont ? [FigureFont.WhyNoPng] : [];
        string html = new HtmlPage(exhibits.Select(exhibit => exhibit.Part).Zip(files)).Write(report, warnings);
        return new([.. files.SelectMany(set => set), Artifact.Text(page, html)], warnings);
    }
}
