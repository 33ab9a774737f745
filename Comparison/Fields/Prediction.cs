namespace Ricochet.Comparison;

/// <summary>What a theory says of a filter. The gates take this, so that tests can give them a wrong one.</summary>
internal sealed record Prediction(IReadOnlyList<double> BranchFlux, IVelocityField Outer, IVelocityField Composite)
{
    public double TotalFlux => BranchFlux.Sum();

    /// <exception cref="InputException">The theory gives this filter no velocity field.</exception>
    public static Prediction LeadingOrder(Filter filter) =>
        new LeadingOrderTheory(filter) is var theory && theory is { Outer: { } outer, Composite: { } composite }
            ? new(theory.BranchFlux, outer, composite)
            : throw new InputException(theory.NoFieldReason!);
}
