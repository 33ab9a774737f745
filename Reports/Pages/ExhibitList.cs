namespace Ricochet.Reports;

/// <summary>A figure or a table, with the path of its files less their extensions.</summary>
internal sealed record Exhibit(ReportPart Part, string Stem, Provenance Provenance)
{
    /// <summary>A figure's first file is its SVG.</summary>
    public IReadOnlyList<Artifact> Files(SkiaSharp.SKTypeface? font) => Part is Table table
        ?
        [
            Artifact.Text($"{Stem}.csv", table.ToCsv(Provenance)),
            Artifact.Text($"{Stem}.md", table.ToMarkdown(Provenance)),
            Artifact.Text($"{Stem}.tex", table.ToLatex(Provenance)),
        ]
        : FigureFiles.Of((Figure)Part, Stem, Provenance, font);
}

/// <summary>The figures and tables of a report in reading order, each with a path that no other has.</summary>
internal sealed class ExhibitList
{
    private readonly HashSet<string> _taken = [];

    public ExhibitList(Report report) => Add([.. report.Verdicts, .. report.Sections], "", report.Provenance);

    public List<Exhibit> Exhibits { get; } = [];

    private void Add(IReadOnlyList<ReportPart> blocks, string folder, Provenance provenance)
    {
        foreach (ReportPart block in blocks)
        {
            switch (block)
            {
                case Section section:
                    string inner = section.Folder is null ? folder : Claim(folder, section.Folder) + "/";
                    Add(section.Blocks, inner, section.Provenance ?? provenance);
                    break;
                case Figure figure:
                    Exhibits.Add(new(figure, Claim($"figures/{folder}", figure.Name), provenance));
                    break;
                case Table table:
                    Exhibits.Add(new(table, Claim($"tables/{folder}", table.Name), provenance));
                    break;
            }
        }
    }

    private string Claim(string folder, string name)
    {
        string wanted = folder + Escape.FileName(name);
        string path = wanted;
        for (int copy = 2; !_taken.Add(path); copy++)
        {
            path = $"{wanted}-{copy}";
        }

        return path;
    }
}
