using Ricochet.Comparison;
using Ricochet.Model;

namespace Ricochet.Reports;

/// <summary>Where each theory is within 1, 5 and 10 % of the solver, over two of a sweep's keys.</summary>
internal static class ValidityMap
{
    private const int MostCases = 2500;
    private const int MostTicks = 8;

    private static readonly (string Label, double Bound, Pen Pen)[] Bands =
    [
        ("within 1 %", 0.01, new(0x0072B2, Marker: Marker.Disc)),
        ("within 5 %", 0.05, new(0x009E73, Marker: Marker.Diamond)),
        ("within 10 %", 0.1, new(0xE69F00, Marker: Marker.Triangle)),
        ("further", double.PositiveInfinity, new(0xD55E00, Marker: Marker.Cross)),
    ];

    /// <summary>The map over the first two numeric keys that vary; none unless they tell every case apart.</summary>
    public static IEnumerable<Figure> Of(Sweep sweep)
    {
        double?[] Values(int key) => [.. sweep.Rows.Select(row => SweepReport.NumberIn(row.Values[key]))];
        bool Varies(int key) => Values(key).Distinct().ToArray() is [_, _, ..] values && !values.Contains(null);
        int[] keys = [.. Enumerable.Range(0, sweep.Keys.Count).Where(key => sweep.Keys[key] != "name" && Varies(key))];
        if (keys is not [var x, var y, ..] || sweep.Rows.Count > MostCases)
        {
            yield break;
        }

        Vec2[] points = [.. Values(x).Zip(Values(y), (a, b) => new Vec2(a!.Value, b!.Value))];
        if (points.Distinct().Count() < points.Length)
        {
            yield break;
        }

        Axis across = AxisOf(sweep.Keys[x], points.Select(p => p.X));
        Axis up = AxisOf(sweep.Keys[y], points.Select(p => p.Y));
        Plot Panel(string title, Func<SweepRow, double?> gap)
        {
            int[] bands = [.. sweep.Rows.Select(gap).Select(BandOf)];
            Curve Band(int band, string label, Pen pen) =>
                new(label, [.. points.Where((_, i) => bands[i] == band)], pen with { Dash = Dash.None });
            return new Plot(across, up, title)
                .With(Bands.Select((band, i) => Band(i, band.Label, band.Pen)))
                .With(bands.Contains(-1) ? [Band(-1, "not solved", Pen.Guide with { Marker = Marker.Ring })] : []);
        }

        double? doubt = sweep.Rows.Max(row => row.Result.Uncertainty / Math.Abs(row.Result.TotalFlux ?? double.NaN));
        yield return new Figure("validity-map",
            "How close the total flux of (a) the leading-order and (b) the corrected theory is to the solver's. "
                + $"The solver's uncertainty is {(doubt is null ? "unknown" : $"at most {Cell.Percent(doubt)}")}.",
            Panel("leading order", row => row.LeadingOrderGap), Panel("corrected", row => row.CorrectedGap));
    }

    /// <summary>-1 for a case that was not solved.</summary>
    private static int BandOf(double? gap) => Array.FindIndex(Bands, band => Math.Abs(gap ?? double.NaN) <= band.Bound);

    private static Axis AxisOf(string key, IEnumerable<double> values)
    {
        double[] distinct = [.. values.Distinct().Order()];
        double least = distinct[0], most = distinct[^1];
        Axis axis = SweepFigures.SpansDecades(least, most)
            ? Axis.Log(key, least * Math.Pow(least / most, 0.08), most * Math.Pow(most / least, 0.08))
            : new(key, least - 0.08 * (most - least), most + 0.08 * (most - least));
        return distinct.Length <= MostTicks ? axis with { Ticks = distinct } : axis;
    }
}
