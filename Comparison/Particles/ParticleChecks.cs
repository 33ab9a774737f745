namespace Ricochet.Comparison;

/// <summary>The particle model against its exact limits, and any flow against its own tracers.</summary>
internal static class ParticleChecks
{
    private static readonly Particle Ballistic = new(double.PositiveInfinity);

    /// <summary>Tracers keep to streamlines only in a flow that is solenoidal and tangent to the walls.</summary>
    public static Check Tracers(ParticleFlow flow, double tolerance, RunContext context = default)
    {
        ParticleLoss loss = Resolved(flow, new Particle(0), tolerance, context);
        return Check.Absolute(flow.Name, flow.TotalFlux, loss.Lost + new Estimate(0, loss.RemainingFraction), tolerance,
            $"the lost fraction of {loss.Count} tracers, followed through the {flow.Name} flow")
            .By("that flow's total branch flux");
    }

    /// <summary>Particles that are followed through a theory's flow must tend to its two exact limits.</summary>
    public static Check[] Limits(ParticleFlow flow, double tolerance, RunContext context = default)
    {
        ParticleLoss heavy = Resolved(flow, new Particle(1e6), tolerance, context);
        return
        [
            Tracers(flow, tolerance, context) with { Name = "tracers" },
            Check.Absolute("heavy", BallisticLoss(flow), heavy.Lost, tolerance,
                $"the lost fraction of {heavy.Count} particles of St = 1e6, followed through the {flow.Name} flow")
                .By("the exact construction at infinite Stokes number"),
        ];
    }

    public static Check Construction(ParticleFlow flow, double expected, Agreement wanted) =>
        wanted.Of(Criterion.Absolute, "lost-fraction", expected, Estimate.Exact(BallisticLoss(flow)),
            "the share of the inlet from which straight lines land in a hole");

    /// <summary>The flow for the checks of the theory's particles.</summary>
    public static ParticleFlow Composite(Filter filter)
    {
        var theory = new LeadingOrderTheory(filter);
        return ParticleFlow.Of(theory) ?? throw new InputException(theory.NoFieldReason!);
    }

    /// <summary>Follows more particles until sampling takes under half the tolerance, within reason.</summary>
    public static ParticleLoss Resolved(ParticleFlow flow, Particle particle, double tolerance, RunContext context)
    {
        const int Fewest = 2500, Most = 640_000;
        const double Margin = 1.1;
        context.Report(Invariant($"St = {particle.Stokes:G4} in the {flow.Name} flow"));
        ParticleLoss? before = null;
        for (int count = Fewest; ;)
        {
            ParticleLoss loss = flow.Tracker.Sample(particle, new Releases(count), context);
            if (loss.Uncertainty < tolerance / 2 || count >= Most)
            {
                return loss;
            }

            // The error falls as the root of the count where fates are mixed, and as the count once they are resolved.
            double order = before is null ? 1 : Math.Clamp(
                Math.Log(before.Uncertainty / loss.Uncertainty) / Math.Log((double)count / before.Count), 0.5, 1);
            double growth = Margin * Math.Pow(2 * loss.Uncertainty / tolerance, 1 / order);
            (before, count) = (loss, (int)Math.Min(Most, count * Math.Max(growth, 1.5)));
        }
    }

    private static double BallisticLoss(ParticleFlow flow) => flow.Tracker.Release(Ballistic).LostFraction;
}
