using Ricochet.Comparison;
using Ricochet.Model;

namespace Ricochet.Reports;

/// <summary>A report: the verdicts, and then the evidence for them.</summary>
internal sealed record Report(
    string Title, Provenance Provenance, IReadOnlyList<Block> Verdicts, IReadOnlyList<Section> Sections)
{
    /// <summary>
    /// Draws everything: each figure under figures/, each table under tables/, and last report.html, which needs
    /// none of the others.
    /// </summary>
    public Rendering Render(RunContext context = default) => Render(FigureFont.Installed, context);

    /// <param name="font">The figures' font; null if there is none that will do.</param>
    /// <param name="context">Takes progress.</param>
    public Rendering Render(SkiaSharp.SKTypeface? font, RunContext context = default)
    {
        var exhibits = new ExhibitList(this).Exhibits;
        var files = new IReadOnlyList<Artifact>[exhibits.Count];
        Parallel.For(0, files.Length, new ParallelOptions { CancellationToken = context.Cancellation }, i =>
        {
            context.Progress?.Invoke($"making {exhibits[i].Stem}");
            files[i] = exhibits[i].Files(font);
        });

        bool lacksFont = font is null && exhibits.Any(exhibit => exhibit.Block is Figure);
        string[] warnings = lacksFont ? [FigureFont.WhyNoPng] : [];
        string page = new HtmlPage(files).Write(this, warnings);
        return new([.. files.SelectMany(set => set), Artifact.Text("report.html", page)], warnings);
    }
}

/// <summary>The files of a report, and what its user should be told about any that could not be made.</summary>
internal sealed record Rendering(IReadOnlyList<Artifact> Artifacts, IReadOnlyList<string> Warnings);
