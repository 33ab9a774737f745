using System.Globalization;

namespace Ricochet.Reports;

/// <summary>The ends of an axis once it is fitted to its data, and its ticks.</summary>
internal readonly record struct AxisRange(double Min, double Max, bool IsLog = false)
{
    /// <summary>The room left beyond the data, as a fraction of their extent.</summary>
    private const double Padding = 0.04;

    public static AxisRange Across(Plot plot) =>
        Fit(plot.X, plot.Curves.SelectMany(curve => curve.Points.Select(point => point.X)));

    public static AxisRange Up(Plot plot) => Fit(plot.Y, plot.Curves.SelectMany(curve => curve.Points
        .SelectMany((point, i) => curve.Errors?[i] is { } bar ? [point.Y - bar, point.Y, point.Y + bar] : new[] { point.Y })));

    /// <summary>A range that can be drawn, even for no data or for constant data.</summary>
    public static AxisRange Fit(Axis axis, IEnumerable<double> data)
    {
        double Forward(double value) => axis.IsLog ? Math.Log10(value) : value;
        double Back(double value) => axis.IsLog ? Math.Pow(10, value) : value;
        double[] values = [.. data.Append(axis.Min ?? double.NaN).Append(axis.Max ?? double.NaN)
            .Select(Forward).Where(double.IsFinite).DefaultIfEmpty(0)];
        double low = axis.Min is { } min ? Forward(min) : values.Min();
        double high = axis.Max is { } max ? Forward(max) : values.Max();
        if (!(high - low > 1e-12 * Math.Abs(high)))
        {
            double half = axis.IsLog || high == 0 ? 0.5 : 0.05 * Math.Abs(high);
            return new(Back(high - half), Back(high + half), axis.IsLog);
        }

        double room = Padding * (high - low);
        return new(axis.Min ?? Back(low - room), axis.Max ?? Back(high + room), axis.IsLog);
    }

    /// <summary>The value at a fraction of the way along the axis.</summary>
    public double At(double fraction) => IsLog ? Min * Math.Pow(Max / Min, fraction) : Min + fraction * (Max - Min);

    public bool Contains(double value) =>
        IsLog ? value >= Min * (1 - 1e-9) && value <= Max * (1 + 1e-9) : Math.Abs(value - At(0.5)) <= 0.500001 * (Max - Min);

    /// <summary>Round values to label, no more than about <paramref name="most"/>, and lesser ones between.</summary>
    public (double[] Major, double[] Minor) Ticks(int most)
    {
        if (!IsLog || Max / Min < 5)
        {
            double least = (Max - Min) / most;
            double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
            int lead = (least / decade) switch
            {
                <= 1.001 => 1,
                <= 2.001 => 2,
                <= 5.001 => 5,
                _ => 10,
            };
            return (Multiples(lead * decade), Multiples(lead * decade / (lead == 5 ? 5 : 2)));
        }

        int stride = (int)Math.Ceiling(Math.Log10(Max / Min) / most);
        double[] sparse = Decades(stride, 1);
        double[] dense = Decades(1, 1, 2, 5);
        return (sparse.Length < 3 && dense.Length <= most + 2 ? dense : sparse,
            stride > 1 ? Decades(1, 1) : Decades(1, 1, 2, 3, 4, 5, 6, 7, 8, 9));
    }

    /// <summary>Writes a set of ticks alike: with the same decimals, or with powers of ten where that is shorter.</summary>
    public Func<double, string> Labeller(IReadOnlyList<double> ticks)
    {
        double[] sizes = [.. ticks.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        if (sizes.Max() >= 1e5 || (IsLog ? sizes.Min() : sizes.Max()) < 0.999e-3)
        {
            return value => value == 0 ? "0" : WithPower(value);
        }

        double slack = 1e-4 * (Max - Min);
        int decimals = Enumerable.Range(0, 15)
            .FirstOrDefault(n => ticks.All(tick => Math.Abs(Math.Round(tick, n) - tick) < slack), 15);
        string format = IsLog ? "G4" : $"F{decimals}";
        return value => value == 0 ? "0" : Written(value, Math.Abs(value) >= 1e4 ? "F0" : format);
    }

    private static string WithPower(double value)
    {
        string[] parts = Written(value, "0.######e0").Split('e');
        return parts[0] == "1" ? $"10^{{{parts[1]}}}" : $"{parts[0]}×10^{{{parts[1]}}}";
    }

    private static string Written(double value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');

    private double[] Multiples(double step)
    {
        double first = Math.Floor(Min / step);
        return [.. Enumerable.Range(0, (int)((Max - Min) / step) + 3).Select(i => (first + i) * step).Where(Contains)];
    }

    private double[] Decades(int stride, params int[] leads)
    {
        int first = (int)Math.Floor(Math.Log10(Min));
        return [.. Enumerable.Range(first, (int)Math.Ceiling(Math.Log10(Max)) - first + 1)
            .Where(power => power % stride == 0)
            .SelectMany(power => leads.Select(lead => lead * Math.Pow(10, power))).Where(Contains)];
    }
}
