using Ricochet.Asymptotics;
using Ricochet.Model;
using Ricochet.Particles;

namespace Ricochet.Comparison;

/// <summary>The paper's study of particles in the composite flow, repeated for any case whose Q is below 1.</summary>
/// <param name="Curve">The losses from St = 0 to infinity, in order.</param>
/// <param name="Bump">The losses in fine steps around the clearest peak in that curve.</param>
/// <param name="Maps">The lost release heights: all that can be lost, and those within the inner layer.</param>
/// <param name="Ballistic">The construction at infinite Stokes number.</param>
internal sealed record TheoryParticles(LossCurve Curve, LossCurve Bump, IReadOnlyList<LossMap> Maps, BallisticLimit Ballistic)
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
        if (ParticleFlow.Of(theory) is not { TotalFlux: < 1 } flow)
        {
            return null;
        }

        LossCurve Losses(IEnumerable<double> stokes) =>
            flow.Losses(stokes.Select(number => new Particle(number, restitution)), releases, context);
        LossMap Map(double top) =>
            new(flow.Tracker, restitution, EndOfEvenSteps, Math.Min(top, filter.Height), releases.Seed, context);

        LossCurve curve = Losses(
        [
            .. Enumerable.Range(0, EvenSteps + 1).Select(i => i * Step),
            0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 20, 50, 100, 300, 1000, double.PositiveInfinity,
        ]);
        double peak = Math.Max(ClearestPeak(curve.Losses), 4 * Step);
        double dividingHeight = filter.Height * flow.TotalFlux;
        return new(
            curve,
            Losses(Enumerable.Range(-40, 61).Select(i => Math.Max(0, peak + i * Step / 10))),
            [Map(1.05 * dividingHeight), Map(Math.Min(filter.Epsilon, dividingHeight / 3))],
            new BallisticLimit(flow.Tracker.Filter, theory.Composite!));
    }

    /// <summary>The Stokes number at which K stands highest above its neighbours, in units of its uncertainty.</summary>
    private static double ClearestPeak(IReadOnlyList<ParticleLoss> losses) => Step * Enumerable.Range(1, EvenSteps - 1)
        .MaxBy(i => (2 * losses[i].LostFraction - losses[i - 1].LostFraction - losses[i + 1].LostFraction)
            / losses[i].Uncertainty);
}
