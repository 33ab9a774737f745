using System.Text.Json.Nodes;

namespace Ricochet.Reports;

/// <summary>A folder for results, with the files that the tool writes. It replaces no file of anyone else's.</summary>
public sealed class ResultsFolder
{
    internal const string ReportPage = "report.html", ComparisonFile = "compare.json";
    internal const string SweepPage = "sweep.html", SweepFile = "sweep.csv";

    private readonly RunContext _context;
    private readonly Action<string>? _warn;

    /// <summary>Uses a folder, which is made when it is first written to.</summary>
    public ResultsFolder(string path)
        : this(path, default, null)
    {
    }

    internal ResultsFolder(string path, RunContext context, Action<string>? warn) =>
        (Files, _context, _warn) = (new OutputFolder(path, warn), context, warn);

    internal OutputFolder Files { get; }

    internal FigureStyle Style { get; init; }

    /// <summary>Writes a comparison's page, figures, tables and JSON, and returns the page's path.</summary>
    /// <exception cref="InputException">A file cannot be written, or its name is taken.</exception>
    public string Write(FilterComparison comparison) =>
        Write(CaseReport.Of(comparison), ReportPage,
            Json(ComparisonFile, ResultJson.Of(comparison, null).WithWarnings(comparison.Warnings)));

    /// <summary>Writes a sweep's page, figures and table, and returns the page's path.</summary>
    /// <exception cref="InputException">A file cannot be written, or its name is taken.</exception>
    public string Write(Sweep sweep) =>
        Write(SweepReport.Of(sweep), SweepPage, Artifact.Text(SweepFile, SweepReport.Full(sweep).ToCsv()));

    internal static Artifact Json(string name, JsonObject document) => Artifact.Text(name, JsonText.Of(document));

    internal string Write(Report report, string page, params IEnumerable<Artifact> others)
    {
        var (files, warnings) = Rendering.Of(report, FigureFont.Installed, page, _context, Style);
        warnings.ToList().ForEach(warning => _warn?.Invoke(warning));
        Files.Write([.. others, .. files]);
        return Files.PathOf(page);
    }
}
