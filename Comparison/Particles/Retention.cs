namespace Ricochet.Comparison;

/// <summary>Where beads or fibres of one kind end up. The four shares add up to one.</summary>
internal sealed record Retention(
    SizedParticle Kind, int Count, Estimate Lost, Estimate Passed, Estimate Caught, Estimate Remaining)
{
    /// <summary>Those passed on to the outlet or caught. One that remains might yet be lost.</summary>
    public Estimate Kept =>
        new(Passed.Value + Caught.Value, Lost.Uncertainty + Remaining.Value);
}
