using MathNet.Numerics.RootFinding;

namespace Ricochet.Asymptotics;

/// <summary>What a designer is free to change.</summary>
internal enum Adjustment
{
    OutletPressure,

    /// <summary>The width of every branch, by one factor.</summary>
    Width,
}

/// <summary>The corrected theory in reverse: the filter that diverts a wanted share of the flow.</summary>
internal static class InverseDesign
{
    /// <exception cref="InputException">No filter that can be built diverts that share.</exception>
    public static Filter Diverting(double share, Filter start, Adjustment adjustment)
    {
        double Excess(double logFactor) => new CorrectedTheory(Scaled(start, adjustment, logFactor)).TotalFlux - share;

        // Stride towards the share until it is passed, and more shortly whenever a stride leaves the valid filters.
        double from = 0, excess = Excess(0);
        for (double stride = excess > 0 ? -0.5 : 0.5; ;)
        {
            try
            {
                double to = from + stride, next = Excess(to);
                if (next * excess <= 0)
                {
                    double root = Brent.FindRoot(Excess, Math.Min(from, to), Math.Max(from, to), 1e-9, 200);
                    return Scaled(start, adjustment, root);
                }

                (from, excess) = (to, next);
            }
            catch (InputException) when (Math.Abs(stride) > 1e-4)
            {
                stride /= 2;
            }
            catch (InputException obstacle)
            {
                string what = adjustment == Adjustment.Width ? "width" : "outlet pressure";
                throw new InputException(Invariant($"no {what} diverts a share of {share:G4}: ")
                    + Invariant($"the nearest is {share + excess:G4}, and beyond it {obstacle.Message}"));
            }
        }
    }

    /// <summary>The filter with its outlet pressure, or its widths, multiplied by exp(logFactor).</summary>
    public static Filter Scaled(Filter filter, Adjustment adjustment, double logFactor)
    {
        double factor = Math.Exp(logFactor);
        FilterParameters p = filter.Parameters;
        Branch Widened(Branch branch) => branch with { Width = factor * branch.Width };
        return new(adjustment == Adjustment.OutletPressure ? p with { OutletPressure = factor * p.OutletPressure }
            : p.BranchTable is { } table ? p with { BranchTable = [.. table.Select(Widened)] }
            : p with { Delta = factor * p.Delta });
    }
}
