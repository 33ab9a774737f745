namespace Ricochet.Reports;

/// <summary>A sweep's solved cases: against each numeric key, and the theory against the solver.</summary>
internal static class SweepFigures
{
    private const int MostCurves = 7;
    private const int MostMarkers = 2000;
    private const double LeastLogSpan = 20;

    public static IEnumerable<Figure> Of(Sweep sweep)
    {
        SweepRow[] solved = [.. sweep.Rows.Where(row => row.Result.Status == SweepStatus.Solved)];
        for (int key = 0; key < sweep.Keys.Count; key++)
        {
            double?[] values = [.. solved.Select(row => SweepReport.NumberIn(row.Values[key])).Distinct()];
            if (values.Length > 1 && !values.Contains(null) && sweep.Keys[key] != "name")
            {
                bool isLog = SpansDecades(values.Min()!.Value, values.Max()!.Value);
                yield return Against(sweep, solved, key, new Axis(sweep.Keys[key], IsLog: isLog));
            }
        }

        if (solved.Length > 0)
        {
            yield return Parity(Thinned(solved, MostMarkers));
        }
    }

    /// <summary>Whether values between these ends are better seen on a logarithmic axis.</summary>
    public static bool SpansDecades(double least, double most) => least > 0 && most >= LeastLogSpan * least;

    /// <summary>A curve for each setting of the other keys; bare markers if the cases form no grid.</summary>
    private static Figure Against(Sweep sweep, SweepRow[] solved, int key, Axis axis)
    {
        double X(SweepRow row) => SweepReport.NumberIn(row.Values[key])!.Value;
        var groups = solved.OrderBy(X).GroupBy(row => string.Join(", ", sweep.Keys.Index()
            .Where(other => other.Index != key && other.Item != "name" && row.Values[other.Index] != "")
            .Select(other => $"{other.Item} = {row.Values[other.Index]}"))).ToArray();
        bool isGrid = 2 * groups.Length <= solved.Length;
        var curves = Thinned(isGrid ? groups : [.. solved.GroupBy(_ => "")], MostCurves);

        Plot flux = new(axis, "total branch flux, solver"), gap = new(axis, "gap of the leading-order theory (%)");
        foreach (var (index, curve) in curves.Index())
        {
            SweepRow[] rows = Thinned([.. curve], MostMarkers);
            Pen pen = isGrid ? Pen.Nth(index) : Pen.Solver.Unjoined;
            flux = flux.Bars(curve.Key, rows.Select(row => (X(row), row.Result.Flux!.Value)), pen);
            gap = gap.Bars(curve.Key, rows.Select(row => (
                X(row), 100 * new FluxGap(row.Result.Flux!.Value, row.LeadingOrderFlux!.Value).RelativeGap)), pen);
        }

        string omitted = isGrid && groups.Length > curves.Length
            ? $" {curves.Length} of {groups.Length} curves are drawn."
            : "";
        return new Figure($"flux-against-{Escape.FileName(sweep.Keys[key])}",
            $"(a) The total branch flux and (b) the theory's gap, against {sweep.Keys[key]}. "
            + $"Bars are the solver's uncertainty, where it has one.{omitted}", flux, gap);
    }

    private static Figure Parity(SweepRow[] solved)
    {
        Vec2[] pairs = [.. solved.Select(row => new Vec2(row.TotalFlux!.Value, row.LeadingOrderFlux!.Value))];
        double least = pairs.Min(pair => Math.Min(pair.X, pair.Y)), most = pairs.Max(pair => Math.Max(pair.X, pair.Y));
        Vec2[] corrected = [.. solved.Select(row => new Vec2(row.TotalFlux!.Value, row.CorrectedFlux!.Value))];
        return new Figure("theory-against-solver",
            "Each theory's total branch flux against the solver's, case by case.",
            new Plot("total branch flux, solver", "total branch flux, theory")
                .Line("equal", [new(least, least), new(most, most)], Pen.Guide)
                .Points("leading order", pairs, Pen.Theory)
                .Points("corrected", corrected, Pen.Corrected));
    }

    /// <summary>At most so many items, evenly spread from the first to the last.</summary>
    private static T[] Thinned<T>(T[] items, int most) =>
        items.Length <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(i => items[i * (items.Length - 1L) / (most - 1)])];
}
