namespace Ricochet.Comparison;

/// <summary>The lost fraction against the Stokes number, beside values from elsewhere.</summary>
/// <param name="Points">In order of Stokes number.</param>
/// <param name="Wanted">How close the two have to be.</param>
internal sealed record CurveComparison(IReadOnlyList<(double Expected, ParticleLoss Found)> Points, Agreement Wanted)
{
    public IEnumerable<Check> Checks => Points.Select(point => Wanted.Of(
        Criterion.Absolute, Invariant($"stokes-{point.Found.Particle.Stokes}"), point.Expected, point.Found.Lost,
        $"the lost fraction of {point.Found.Count} particles in the composite flow"));

    public static CurveComparison Of(
        ParticleFlow flow, IEnumerable<(double Stokes, double LostFraction)> expected, Agreement wanted,
        RunContext context = default) =>
        new(
            [
                .. expected.Order().Select(point =>
                    (point.LostFraction, ParticleChecks.Resolved(
                        flow, new Particle(point.Stokes), wanted.Room, context))),
            ],
            wanted);

    /// <summary>K falls with the Stokes number on the whole, so a rise up to one is a bump there.</summary>
    /// <param name="stokes">The Stokes number of any point but the first.</param>
    public Check Bump(double stokes)
    {
        ParticleLoss[] upToPeak =
            [.. Points.Select(point => point.Found).Where(loss => loss.Particle.Stokes <= stokes)];
        ParticleLoss before = upToPeak[^2], peak = upToPeak[^1];
        return Check.AtLeast("bump", 0, peak.Less(before),
            Invariant($"the rise in the lost fraction from St = {before.Particle.Stokes} to {stokes}"))
                .By(Wanted.Source);
    }
}
