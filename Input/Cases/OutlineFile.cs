namespace Ricochet.Input;

/// <summary>Reads a CSV with a row for each point of a branch's two walls.</summary>
internal static class OutlineFile
{
    private static readonly string[] Names = ["wall", "x", "y", "x_m", "y_m", "x_mm", "y_mm"];
    private static readonly string[] Walls = ["upstream", "downstream"];

    /// <summary>From the file that an entry names, or from its own rows of keys, as in a recorded case.</summary>
    /// <param name="filter">It has the device, if any, and the number of branches.</param>
    public static BranchDrawing Read(Entry outline, FilterParameters filter, Action<string>? warn)
    {
        double? spacing = filter.Device?.Length / filter.Count;
        string source = outline.Value is string ? outline.FilePath() : $"{outline.Where}: {outline.Name}";
        var walls = (outline.Value is string ? InFile(source, spacing) : Listed(outline, spacing))
            .ToLookup(row => row.Wall.Word(Walls) == Walls[0] ? -1 : 1);
        Vec2[] Points(int side) => [.. walls[side].Select(row => row.Point)];
        var drawing = new BranchDrawing(Points(-1), Points(+1), source, (side, k) => walls[side].ElementAt(k).Name);
        if (drawing.Noise > 1e-3 * drawing.Gap)
        {
            warn?.Invoke(Invariant($"{source}: its points scatter by {100 * drawing.Noise / drawing.Gap:G2} % of the ")
                + "branch's width, and were smoothed; the error bar is that of the smoothed walls, as ricochet mesh "
                + "draws them");
        }

        return drawing;
    }

    private static IEnumerable<Row> InFile(string path, double? spacing)
    {
        CsvFile file = CsvFile.Read(path, Names, 2 * BranchDrawing.MostPoints);
        CsvColumn wall = file.Require("wall");
        Func<CsvRow, double> Lengths(string name)
        {
            CsvColumn column = file.Find($"{name}_m") ?? file.Find($"{name}_mm") ?? file.Require(name);
            string unit = column.Name == name ? file.LengthUnit(column) : column.Name[2..];
            double factor = unit is "spacing" or "spacings" ? 1 : file.Factor(column, unit, "m", spacing);
            return row => factor * file.Number(row, column);
        }

        var (x, y) = (Lengths("x"), Lengths("y"));
        return file.Rows.Select(row => new Row(file.Cell(row, wall), new(x(row), y(row)), $"line {row.Line}"));
    }

    private static IEnumerable<Row> Listed(Entry outline, double? spacing) => outline.Items().Select((row, k) =>
    {
        row.Table().RequireKnown(Names[..3]);
        Vec2 point = new(row.Required("x").Number(), row.Required("y").Number());
        return new Row(row.Required("wall"), point / (spacing ?? 1), $"row {k + 1}");
    });

    private sealed record Row(Entry Wall, Vec2 Point, string Name);
}
