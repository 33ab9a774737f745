using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>Reads a CSV with a row for each branch. Angle and taper are optional.</summary>
internal static class BranchTableFile
{
    private static readonly string[] Names =
        ["position", "width", "length", "angle", "taper", "position_m", "width_m", "length_m"];

    private static readonly string[] RowLabels = ["", "branch", "id", "index", "no", "number"];

    public static Branch[] Read(string path, DeviceScales? device, Action<string>? warn = null)
    {
        CsvFile file = CsvFile.Read(path, Names, Filter.MostBranches);
        var position = file.Length("position", device, warn);
        var width = file.Length("width", device, warn);
        var length = file.Length("length", device, warn);
        CsvColumn? angle = file.Find("angle"), taper = file.Find("taper");
        if (angle is null || taper is null)
        {
            RefuseUnknownNumbers(file);
        }

        if (angle is not null && angle.Unit.ToLowerInvariant() is not ("" or "deg" or "degree" or "degrees" or "°"))
        {
            throw new InputException($"{path}: column {Spelling.Excerpt(angle.Heading)}: the unit must be degrees");
        }

        double? Optional(CsvRow row, CsvColumn? column) =>
            column is null || row[column] == "" ? null : file.Number(row, column);
        return
        [
            .. file.Rows.Select(row =>
                new Branch(
                    position(row), width(row), length(row), Optional(row, angle) ?? 0, Optional(row, taper) ?? 1)),
        ];
    }

    /// <summary>A row that is written out as a table of keys, as in a recorded case.</summary>
    public static Branch Listed(Entry row, DeviceScales? device)
    {
        row.Table().RequireKnown(Names[..5]);
        double Size(string key) => row.Required(key).Number() / (device?.Length ?? 1);
        return new(Size("position"), Size("width"), Size("length"), row.Table()["angle"]?.Number() ?? 0,
            row.Table()["taper"]?.Number() ?? 1);
    }

    /// <summary>
    /// Such a column may be the missing optional one under another name, and must not pass for a remark.
    /// </summary>
    private static void RefuseUnknownNumbers(CsvFile file)
    {
        if (file.Columns.FirstOrDefault(column => !Names.Contains(column.Name) && !RowLabels.Contains(column.Name)
            && file.Rows.Any(row => Numeral.TryParse(row[column], out _))) is { } unknown)
        {
            string advice = Spelling.Suggest(unknown.Name, Names);
            throw new InputException($"{file.Path}: unknown column {Spelling.Excerpt(unknown.Heading)}; {advice}");
        }
    }
}
