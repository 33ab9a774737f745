namespace Ricochet.Studies;

/// <summary>The paper's study of particles in the composite flow, repeated for any case whose Q is below 1.</summary>
/// <param name="Curve">The losses from St = 0 to infinity, in order.</param>
/// <param name="Bump">The losses in fine steps around the clearest peak in that curve.</param>
/// <param name="Lightest">The same up to St = epsilon / 2, where K can dip between two of the curve's steps.</param>
/// <param name="Maps">The lost release heights: all that can be lost, and those within the inner layer.</param>
/// <param name="Ballistic">The construction at infinite Stokes number.</param>
internal sealed record TheoryParticles(
    LossCurve Curve, LossCurve Bump, LossCurve Lightest, IReadOnlyList<LossMap> Maps, BallisticLimit Ballistic)
{
    /// <summary>The curve has even steps up to this Stokes number, where K changes fast.</summary>
    public const double EndOfEvenSteps = 0.4;

    private const int EvenSteps = 40;
    private const double Step = EndOfEvenSteps / EvenSteps;

    public ParticleLoss TracerLimit => Curve.Losses[0];

    public ParticleLoss BallisticLimit => Curve.Losses[^1];

    public static TheoryParticles? Run(Filter filter, double restitution, Releases releases, RunContext context)
    {
        var theory = new LeadingOrderTheory(filter);
        if (ParticleFlow.Of(theory) is not { } flow)
        {
            return null;
        }

        LossCurve Losses(IEnumerable<double> stokes, Releases? instead = null) =>
            flow.Losses(stokes.Select(number => new Particle(number, restitution)), instead ?? releases, context);
        LossMap Map(double top) =>
            new(flow.Tracker, restitution, EndOfEvenSteps, Math.Min(top, filter.Height), context);

        LossCurve curve = Losses(
        [
            .. Enumerable.Range(0, EvenSteps + 1).Select(i => i * Step),
            0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 20, 50, 100, 300, 1000, double.PositiveInfinity,
        ]);
        double peak = ClearestPeak(curve.Losses);
        double dividingHeight = filter.Height * flow.TotalFlux;

        // A bump is a few thousandths high, and takes more particles to see.
        var more = new Releases(Math.Min(5 * releases.Count, Releases.MostParticles), releases.Seed);
        return new(
            curve,
            Losses(Enumerable.Range(-40, 61).Select(i => peak + i * Step / 10).Where(stokes => stokes >= 0), more),
            Losses(Enumerable.Range(0, EvenSteps + 1).Select(i => filter.Epsilon / 2 * i / EvenSteps)),
            [Map(1.05 * dividingHeight), Map(Math.Min(filter.Epsilon, dividingHeight / 3))],
            new BallisticLimit(flow.Tracker.Filter, theory.Composite!));
    }

    /// <summary>The Stokes number at which K stands most surely above both its neighbours.</summary>
    public static double ClearestPeak(IReadOnlyList<ParticleLoss> losses) => Step * Enumerable.Range(1, EvenSteps - 1)
        .MaxBy(i => (losses[i].LostFraction - Math.Max(losses[i - 1].LostFraction, losses[i + 1].LostFraction))
            / losses[i].Uncertainty);
}
