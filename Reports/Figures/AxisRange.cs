namespace Ricochet.Reports;

/// <summary>The ends of an axis once it is fitted to its data.</summary>
internal readonly record struct AxisRange(double Min, double Max, bool IsLog = false)
{
    /// <summary>The room left beyond the data, as a fraction of their extent.</summary>
    private const double Padding = 0.04;

    public static AxisRange Across(Plot plot) =>
        Fit(plot.X, plot.Curves.SelectMany(curve => curve.Points.Select(point => point.X)));

    public static AxisRange Up(Plot plot) => Fit(plot.Y, plot.Curves.SelectMany(curve => curve.Points
        .SelectMany(
            (point, i) => curve.Errors?[i] is { } bar ? [point.Y - bar, point.Y, point.Y + bar] : new[] { point.Y })));

    /// <summary>A range that can be drawn, even for no data or for constant data.</summary>
    public static AxisRange Fit(Axis axis, IEnumerable<double> data)
    {
        double Forward(double value) => axis.IsLog ? Math.Log10(value) : value;
        double Back(double value) => axis.IsLog ? Math.Pow(10, value) : value;
        data = axis is { Min: not null, Max: not null } ? [] : data;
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

    public double FractionOf(double value) => IsLog ? Math.Log(value / Min, Max / Min) : (value - Min) / (Max - Min);

    public bool Contains(double value) => value >= At(-1e-7) && value <= At(1 + 1e-7);
}
