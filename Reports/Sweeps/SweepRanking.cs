namespace Ricochet.Reports;

/// <summary>A sweep's cases in the order of what they keep, for each kind of bead or fibre.</summary>
internal static class SweepRanking
{
    private const int MostNamed = 7, MostPanels = 4;

    /// <summary>Says of each kind which case is best, and whether that is sure.</summary>
    public static IEnumerable<string> Findings(Sweep sweep) => Kinds(sweep).Select(kind =>
    {
        SweepRow[] rows = Ranked(sweep, kind);
        Retention best = rows[0].Result.Particles[kind];
        int close = rows.Skip(1).Count(row => row.Result.Particles[kind].Lost is var lost
            && !(lost.Value - best.Lost.Value > lost.Uncertainty + best.Lost.Uncertainty));
        return $"{Label(sweep, rows[0])} keeps the most {NameOf(rows, kind)}: {Cell.Share(best.Kept)}"
            + Invariant($", with {100 * rows[0].TotalFlux:G3} % of the water diverted.")
            + (close > 0 ? $" The error bars do not part it from {close} of the {rows.Length - 1} others." : "")
            + (rows.Max(row => row.TotalFlux) > 1.01 * rows.Min(row => row.TotalFlux)
                ? " The cases divert different shares; hold share to compare like with like."
                : "");
    });

    public static IEnumerable<Table> Tables(Sweep sweep) => Kinds(sweep).Select(kind =>
        Table.Of(
            $"ranking-{kind + 1}", $"The cases that lose the fewest {NameOf(Ranked(sweep, kind), kind)}, best first.",
            Ranked(sweep, kind),
        [
            .. SweepReport.KeyColumns(sweep), ("water diverted", row => Cell.Percent(row.TotalFlux)),
            ("lost", row => Cell.Share(row.Result.Particles[kind].Lost)),
            ("caught", row => Cell.Share(row.Result.Particles[kind].Caught)),
        ]));

    /// <summary>A row for each case and kind, in order; no rows if there are no particles.</summary>
    public static Table Full(Sweep sweep)
    {
        Dictionary<SweepRow, int>[] ranks =
            [.. Kinds(sweep)
                .Select(kind => Ranked(sweep, kind).Index().ToDictionary(one => one.Item, one => one.Index))];
        return Table.Of("", "", from row in sweep.Rows from kind in Kinds(sweep) select (Row: row, Kind: kind),
        [
            .. RetentionReport.Columns<(SweepRow Row, int Kind)>(
                line => line.Row.Result.Particles.ElementAtOrDefault(line.Kind), line => line.Row.Device),
            ("rank", line => ranks[line.Kind].TryGetValue(line.Row, out int rank) ? (Cell)(rank + 1) : ""),
        ]);
    }

    /// <summary>A curve joins the cases that differ only in how much they divert.</summary>
    public static IEnumerable<Figure> Figures(Sweep sweep)
    {
        Plot Panel(int kind)
        {
            SweepRow[] rows = [.. sweep.Rows.Where(row => row.Result.Particles.Count > kind)];
            var shapes =
                rows.GroupBy(row => Label(sweep, row, key => key != "share" && !key.StartsWith("outlet_pressure",
                StringComparison.Ordinal) && !key.StartsWith("outlet_resistance", StringComparison.Ordinal))).ToArray();
            double least = 100 * rows.Min(row => row.TotalFlux!.Value), most =
                100 * rows.Max(row => row.TotalFlux!.Value);
            return (shapes.Length <= MostNamed ? shapes : [.. rows.GroupBy(_ => "")]).Index().Aggregate(
                new Plot("water diverted (%)", "particles lost (%)", NameOf(rows, kind))
                    .Line("lost with the water",
                        [new(0.98 * least, 0.98 * least), new(1.02 * most, 1.02 * most)], Pen.Guide),
                (plot, shape) => plot.Bars(shape.Item.Key,
                    shape.Item.OrderBy(row => row.TotalFlux)
                        .Select(row => (100 * row.TotalFlux!.Value, 100 * row.Result.Particles[kind].Lost)),
                    shapes.Length <= MostNamed ? Pen.Nth(shape.Index) : Pen.Solver.Unjoined));
        }

        return Kinds(sweep).Chunk(MostPanels).Select((kinds, i) => new Figure(
            $"lost-against-diverted{(i > 0 ? $"-{i + 1}" : "")}",
            "The particles lost for the water diverted. The further below the dotted line, the better a filter "
            + "separates.",
            [.. kinds.Select(Panel)]));
    }

    private static IEnumerable<int> Kinds(Sweep sweep) => Enumerable.Range(0, sweep.ParticleKinds);

    private static SweepRow[] Ranked(Sweep sweep, int kind) => [.. sweep.Rows
        .Where(row => row.Result.Particles.Count > kind).OrderBy(row => row.Result.Particles[kind].Lost.Value)];

    private static string NameOf(SweepRow[] rows, int kind) =>
        RetentionRun.NameOf(rows[0].Result.Particles[kind].Kind, rows[0].Device);

    private static string Label(Sweep sweep, SweepRow row, Func<string, bool>? isShown = null) => string.Join(", ",
        sweep.Keys.Zip(row.Values).Where(key => key.Second != "" && isShown?.Invoke(key.First) != false)
            .Select(key => key.First == "name" ? key.Second : $"{key.First} = {key.Second}"));
}
