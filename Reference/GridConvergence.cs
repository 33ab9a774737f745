namespace Ricochet.Reference;

/// <summary>A quantity as computed on one mesh.</summary>
/// <param name="Spacing">The mesh's cell size, in any unit.</param>
internal readonly record struct MeshValue(double Spacing, double Value)
{
    /// <summary>On a plane mesh the cell size goes as one over the root of the cell count.</summary>
    public static MeshValue OnCells(int cells, double value) => new(1 / Math.Sqrt(cells), value);
}

/// <summary>How a quantity moves over three meshes.</summary>
internal enum Trend
{
    /// <summary>One way, by shrinking steps. The error model behind the extrapolation fits.</summary>
    Monotone,

    /// <summary>Back and forth, by shrinking steps.</summary>
    Oscillating,

    /// <summary>By steps that do not shrink, or through values that are not numbers. There is no limit.</summary>
    Diverging,

    /// <summary>Not at all between the two finest meshes, so that there is no order to observe.</summary>
    Unchanged,
}

/// <summary>
/// What three meshes say about a quantity's limit, if its error is C h^p: the procedure of Celik et al. (2008),
/// J. Fluids Eng. 130, 078001. The refinement ratios need not be equal.
/// </summary>
/// <param name="Trend">Whether that model fits.</param>
/// <param name="Order">The observed order p; zero or less when diverging, and NaN when there is none.</param>
/// <param name="Extrapolated">Richardson's estimate of the limit; NaN when diverging.</param>
internal sealed record GridConvergence(Trend Trend, double Order, double Extrapolated)
{
    private const double HighestOrder = 32;

    public static GridConvergence Of(MeshValue coarse, MeshValue medium, MeshValue fine)
    {
        double coarseRatio = coarse.Spacing / medium.Spacing, fineRatio = medium.Spacing / fine.Spacing;
        if (!(coarseRatio > 1 && fineRatio > 1))
        {
            throw new ArgumentException("The meshes must go from coarse to fine.");
        }

        double coarseStep = medium.Value - coarse.Value, fineStep = fine.Value - medium.Value;
        if (!double.IsFinite(coarseStep + fineStep))
        {
            return Diverging(double.NaN);
        }

        if (fineStep == 0)
        {
            return new(Trend.Unchanged, double.NaN, fine.Value);
        }

        double shrinkage = coarseStep / fineStep;
        double order = OrderThatGives(shrinkage, coarseRatio, fineRatio);
        return order <= 0
            ? Diverging(order)
            : new(shrinkage > 0 ? Trend.Monotone : Trend.Oscillating, order, Richardson(medium, fine, order));
    }

    /// <summary>The limit of a quantity whose error is C h^order.</summary>
    public static double Richardson(MeshValue coarse, MeshValue fine, double order) =>
        fine.Value + (fine.Value - coarse.Value) / (Math.Pow(coarse.Spacing / fine.Spacing, order) - 1);

    /// <summary>The slope on log-log axes between two values that are themselves errors.</summary>
    public static double OrderOfErrors(MeshValue coarse, MeshValue fine) =>
        Math.Log(coarse.Value / fine.Value) / Math.Log(coarse.Spacing / fine.Spacing);

    private static GridConvergence Diverging(double order) => new(Trend.Diverging, order, double.NaN);

    /// <summary>
    /// Solves |shrinkage| = (coarseRatio^p - s) / (1 - s / fineRatio^p), where s is the sign of the shrinkage. The
    /// right side rises with p, so bisection cannot fail; and unlike the usual fixed-point iteration it keeps the sign
    /// of p.
    /// </summary>
    private static double OrderThatGives(double shrinkage, double coarseRatio, double fineRatio)
    {
        int sign = shrinkage < 0 ? -1 : 1;
        double atZero = sign > 0 ? Math.Log(coarseRatio) / Math.Log(fineRatio) : 1;
        var (low, high) = Math.Abs(shrinkage) > atZero ? (0, HighestOrder) : (-HighestOrder, 0.0);
        while (high - low > 1e-12)
        {
            double p = (low + high) / 2;
            double modelled = (Math.Pow(coarseRatio, p) - sign) / (1 - sign * Math.Pow(fineRatio, -p));
            (low, high) = modelled < Math.Abs(shrinkage) ? (p, high) : (low, p);
        }

        return (low + high) / 2;
    }
}
