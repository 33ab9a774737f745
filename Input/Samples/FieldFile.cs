namespace Ricochet.Input;

/// <summary>Reads another code's samples of x, y, u, v and perhaps p, into the paper's units.</summary>
internal sealed record FieldFile(string Path)
{
    private const string Remedy = "give --columns x,y,u,v,p, as names or as numbers from 1 (p is optional)";

    /// <summary>The columns of x, y, u, v and perhaps p, by name or number; null to know them by their names.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>Whether p is the pressure over the density.</summary>
    public bool IsKinematic { get; init; }

    /// <summary>Whether the numbers are in the paper's units, whatever the headings say.</summary>
    public bool IsDimensionless { get; init; }

    public ExternalField Read(Filter filter)
    {
        CsvFile file = ReadTable();
        DeviceScales? device = IsDimensionless ? null : filter.Parameters.Device;
        CsvColumn[] columns =
            Columns is null ? Recognised(file, device) : [.. Columns.Select(one => Chosen(file, one))];
        if (columns.Distinct().Count() < columns.Length)
        {
            throw new InputException($"--columns {string.Join(',', Columns ?? [])}: names one column twice");
        }

        var scales = columns.Select((column, i) => ScaleOf(file, column, i, device, filter.Epsilon)).ToArray();
        CsvColumn[] marks = [.. file.Columns.Where(column => FieldNames.Rejections.ContainsKey(column.Name))];

        // Outside its mesh, COMSOL writes NaN.
        bool IsBlank(CsvRow row, int i) => Numeral.TryParse(row[columns[i]], out double value) && double.IsNaN(value);
        bool IsRejected(CsvRow row) => IsBlank(row, 2) || IsBlank(row, 3) || Array.Exists(marks, mark =>
            Numeral.TryParse(row[mark], out double value) && FieldNames.Rejections[mark.Name](value));
        double Value(CsvRow row, int i) => scales[i].Factor * file.Number(row, columns[i]);
        ExternalSample[] samples = [.. file.Rows.Where(row => !IsRejected(row)).Select(row => new ExternalSample(
            new Vec2(Value(row, 0), Value(row, 1)), new Vec2(Value(row, 2), Value(row, 3)),
            columns.Length > 4 && !IsBlank(row, 4) ? Value(row, 4) : null))];
        return samples is []
            ? throw new InputException($"{Path}: every row is NaN, masked or rejected, so there is nothing to compare")
            : new(System.IO.Path.GetFileName(Path), samples, file.Rows.Count - samples.Length, [.. columns.Select(
                (column, i) => new ExternalColumn(
                    "xyuvp"[i..(i + 1)], column.Index + 1, column.Heading, scales[i].Unit))]);
    }

    private CsvFile ReadTable()
    {
        if (Columns is { Count: not (4 or 5) })
        {
            throw new InputException($"--columns {Spelling.Excerpt(string.Join(',', Columns))}: {Remedy}");
        }

        string[] lines = TextFile.Read(Path, CsvFile.MostMegabytes).Split('\n');
        KeywordHeader.MakePlain(lines, Path);
        string[] given =
            [.. Columns?.Where(name => !int.TryParse(name, out _)).Select(name => CsvColumn.Parse(0, name).Name) ?? []];
        CsvHeader? named = CsvHeader.Find(lines, name => FieldNames.IsKnown(name) || given.Contains(name));
        CsvHeader? counted = CsvHeader.AboveNumbers(lines, leastColumns: 4);

        // Headings that do not match the numbers one for one would put each name over another's column.
        int Width(CsvHeader header) => Array.FindLastIndex(header.Columns, column => column.Heading != "") + 1;
        bool fits = named is not null && (counted is null || Width(named) == Width(counted));
        CsvHeader header = (fits ? named : Columns is null ? null : counted) ?? throw new InputException(named is null
            ? $"{Path}: has no header row with names such as x,y,u,v; {Remedy}"
            : $"{Path} line {named.Line + 1}: has {Width(named)} headings over {Width(counted!)} columns; {Remedy}");
        return CsvFile.Below(header, lines, Path, ProbeFile.MostPoints);
    }

    private static CsvColumn[] Recognised(CsvFile file, DeviceScales? device)
    {
        // The tool's own files have a dimensionless u and, for a device, u_m_s beside it.
        string[] inSi = ["x_m", "y_m", "u_m_s", "v_m_s", "p_pa"];
        return [.. FieldNames.Quantities.Select((quantity, i) =>
            quantity.Patterns.Prepend(device is null ? "(?!)" : inSi[i])
                .Select(pattern => Single(file, quantity.Symbol, column => FieldNames.Matches(pattern, column.Name)))
                .FirstOrDefault(column => column is not null)
            ?? (quantity.Symbol == "p" ? null : throw new InputException(
                $"{file.Path}: has no column {quantity.Symbol}; its header is {file.Header}; {Remedy}")))
            .OfType<CsvColumn>()];
    }

    private static CsvColumn Chosen(CsvFile file, string name) =>
        (int.TryParse(name, out int number) ? file.Columns.ElementAtOrDefault(number - 1)
            : Single(file, name, column => column.Heading == name)
                ?? Single(file, name, column => column.Name == CsvColumn.Parse(0, name).Name))
        ?? throw new InputException($"--columns: {file.Path} has no column {Spelling.Excerpt(name)}; "
            + $"it has {file.Columns.Count}: {file.Header}");

    /// <summary>
    /// The one column that fits, if any. A copy is no rival, and nor is a count of pixels or of grid lines beside a
    /// column in metres.
    /// </summary>
    private static CsvColumn? Single(CsvFile file, string wanted, Func<CsvColumn, bool> fits)
    {
        CsvColumn[] all = [.. file.Columns.Where(fits)];
        CsvColumn[] metric =
            [.. all.Where(column => (Units.Multiple(column.Unit, "m") ?? Units.Multiple(column.Unit, "m/s")) > 0)];
        CsvColumn[] rivals = metric is [] ? all : metric;
        return rivals.Skip(1)
            .All(other => other.Unit == rivals[0].Unit && file.Rows.All(row => row[other] == row[rivals[0]]))
            ? rivals.FirstOrDefault()
            : throw new InputException(
                $"{file.Path}: has {rivals.Length} {(rivals[0].Heading.Contains('@') ? "parameter sets" : "columns")} "
                + $"for {Spelling.Excerpt(wanted)}: "
                + string.Concat(
                    rivals.Take(12).Select(one => $"column {one.Index + 1}, {Spelling.Excerpt(one.Heading)}; "))
                + Remedy);
    }

    private (double Factor, string Unit) ScaleOf(
        CsvFile file, CsvColumn column, int place, DeviceScales? device, double epsilon)
    {
        string[] suffixes = ["_m", "_m", "_m_s", "_m_s", "_pa"];
        string unit = IsDimensionless ? "" : place < 2 ? file.LengthUnit(column) : column.Unit;
        bool isKinematic = place == 4 && (IsKinematic || Units.Multiple(unit, Units.Kinematic) == 1);
        bool hasUnit = !IsDimensionless
            && ((unit != "" && !Units.IsOne(unit)) || column.Name.EndsWith(suffixes[place], StringComparison.Ordinal));
        if (device is null && hasUnit)
        {
            throw new InputException($"{Path}: has units, and the case has none; give the device in SI units, or "
                + "--dimensionless if the file's numbers are in the paper's units all the same");
        }

        if (isKinematic && Units.Multiple(unit, "Pa") is not null)
        {
            throw new InputException($"--kinematic: contradicts {Path}, whose pressure is in {unit}");
        }

        if (device is null || Units.IsOne(unit))
        {
            return isKinematic ? (epsilon * epsilon, "U^2") : (1, "the paper's");
        }

        var (siUnit, scale) = place < 2 ? ("m", device.Length)
            : place < 4 ? ("m/s", device.Speed)
            : isKinematic ? (Units.Kinematic, device.Pressure(epsilon) / device.Density)
            : ("Pa", device.Pressure(epsilon));
        return (file.Factor(column, unit, siUnit, scale), unit != "" ? unit : hasUnit ? siUnit : $"{siUnit} (assumed)");
    }
}
