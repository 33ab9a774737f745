namespace Ricochet.Model;

/// <summary>A number with its error bar. An unknown bar stays unknown through any arithmetic.</summary>
/// <param name="Uncertainty">The bar's half-width: zero if the number is exact, and null if it is unknown.</param>
internal readonly record struct Estimate(double Value, double? Uncertainty)
{
    public double? RelativeUncertainty => Uncertainty / Math.Abs(Value);

    /// <summary>Whether it is known not to be zero.</summary>
    public bool IsResolved => Math.Abs(Value) > Uncertainty;

    public static Estimate Exact(double value) => new(value, 0);

    /// <summary>Bars add in full, since a mesh errs in the same way everywhere.</summary>
    public static Estimate operator +(Estimate a, Estimate b) => new(a.Value + b.Value, a.Uncertainty + b.Uncertainty);

    public static Estimate operator -(double exact, Estimate a) => a with { Value = exact - a.Value };

    public static Estimate operator *(double factor, Estimate a) =>
        new(factor * a.Value, Math.Abs(factor) * a.Uncertainty);

    public static Estimate operator /(Estimate a, double divisor) =>
        new(a.Value / divisor, a.Uncertainty / Math.Abs(divisor));

    public Estimate Abs() => this with { Value = Math.Abs(Value) };
}
