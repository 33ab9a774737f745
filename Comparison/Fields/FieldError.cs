namespace Ricochet.Comparison;

/// <summary>How far one field is from another over a set of points.</summary>
/// <param name="Rms">The root-mean-square difference, with the solver's own such error as its bar.</param>
internal sealed record FieldError(Estimate Rms, double Largest)
{
    /// <summary>The solver's own error bar where the difference is largest.</summary>
    public double? LargestUncertainty { get; init; }

    /// <summary>Another field against the solver's, in each of the quantities that it gives anywhere.</summary>
    public static IEnumerable<(Quantity Quantity, FieldError Error)> Measure(
        ReferenceSolution solution, (Vec2 Point, PointValues? Values)[] other, IReadOnlyList<Quantity> quantities)
    {
        var (fine, coarse) = Concurrently.Pair(
            () => Array.ConvertAll(other, sample => solution.ValuesAt(sample.Point)),
            () => Array.ConvertAll(other, sample => solution.CoarserAt(sample.Point)));
        return from quantity in quantities
               let gap = Between(fine, other.Select(sample => sample.Values), quantity)
               where gap is not null
               let change = Between(fine, coarse, quantity)?.Rms.Value
               let worst =
                   other.Zip(fine).MaxBy(pair => Math.Abs(quantity.Distance(pair.First.Values, pair.Second) ?? 0))
               select (quantity, gap with
               {
                   Rms = ErrorLaw.FieldOverPoints.Of(gap.Rms.Value, change, solution.Fields.Step),
                   LargestUncertainty = quantity.BarAt(solution, worst.First.Point),
               });
    }

    /// <summary>Two fields at the same points, wherever both have the quantity; null if that is nowhere.</summary>
    public static FieldError? Between(
        IEnumerable<PointValues?> first, IEnumerable<PointValues?> second, Quantity quantity)
    {
        double[] gaps = [.. first.Zip(second, quantity.Distance).OfType<double>()];
        return gaps is [] ? null : new(new(Math.Sqrt(gaps.Average(gap => gap * gap)), null), gaps.Max(Math.Abs));
    }
}
