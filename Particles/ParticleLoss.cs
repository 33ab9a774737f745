namespace Ricochet.Particles;

/// <summary>Where the particles of one kind end up. The four fractions add up to one.</summary>
public sealed record ParticleLoss
{
    private ParticleLoss(Particle particle) => Particle = particle;

    /// <summary>The kind of particle.</summary>
    public Particle Particle { get; }

    /// <summary>How many were followed; 0 where the result is an exact limit.</summary>
    public int Count { get; private init; }

    /// <summary>K, the fraction that went down the branches.</summary>
    public double LostFraction { get; private init; }

    /// <summary>Twice the standard error that sampling leaves in <see cref="LostFraction"/>.</summary>
    public double Uncertainty { get; private init; }

    /// <summary>The fraction that left by the main outlet.</summary>
    public double PassedFraction { get; private init; }

    /// <summary>The fraction that bounced back out of the inlet.</summary>
    public double ReturnedFraction { get; private init; }

    /// <summary>The fraction that never left, having settled on a wall or been caught in an eddy.</summary>
    public double RemainingFraction { get; private init; }

    /// <summary>R, the number passed for each one lost; null when none was lost.</summary>
    public double? Ratio => LostFraction > 0 ? PassedFraction / LostFraction : null;

    /// <summary>The uncertainty of <see cref="Ratio"/> that follows from <see cref="Uncertainty"/>.</summary>
    public double? RatioUncertainty => (1 + Ratio) * Uncertainty / LostFraction;

    internal Estimate Lost => new(LostFraction, Uncertainty);

    /// <summary>This lost fraction less another. Their errors of sampling are independent.</summary>
    internal Estimate Less(ParticleLoss other) =>
        new(LostFraction - other.LostFraction, double.Hypot(Uncertainty, other.Uncertainty));

    internal static ParticleLoss Exact(Particle particle, double lostFraction) =>
        new(particle) { LostFraction = lostFraction, PassedFraction = 1 - lostFraction };

    internal static ParticleLoss Of(Particle particle, ReadOnlySpan<Fate> fates) => new(particle)
    {
        Count = fates.Length,
        LostFraction = Releases.ShareOf(Fate.Lost, fates).Value,
        Uncertainty = Releases.ShareOf(Fate.Lost, fates).Uncertainty!.Value,
        PassedFraction = Releases.ShareOf(Fate.Passed, fates).Value,
        ReturnedFraction = Releases.ShareOf(Fate.Returned, fates).Value,
        RemainingFraction = Releases.ShareOf(Fate.Remaining, fates).Value,
    };
}
