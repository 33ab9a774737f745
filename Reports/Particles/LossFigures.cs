namespace Ricochet.Reports;

/// <summary>How the lost fraction depends on the Stokes number, the release height and the flow.</summary>
internal static class LossFigures
{
    private const string K = "lost fraction, K", R = "passed for each lost, R";
    private const string Bars = " Error bars are two standard errors of sampling, and may be smaller than the markers.";

    /// <summary>The theory's colour, for curves of many points.</summary>
    private static readonly Pen Dense = Pen.Theory with { Dash = Dash.Solid, Marker = Marker.Dot, Width = 1 };

    public static Figure AgainstStokes(TheoryParticles theory)
    {
        ParticleLoss[] light =
        [
            .. theory.Lightest.Losses.Concat(theory.Curve.Losses).DistinctBy(loss => loss.Particle.Label)
                .Where(loss => loss.Particle.Stokes is > 0 and <= TheoryParticles.EndOfEvenSteps)
                .OrderBy(loss => loss.Particle.Stokes),
        ];
        ParticleLoss[] heavy =
            [.. Finite(theory.Curve).Where(loss => loss.Particle.Stokes >= TheoryParticles.EndOfEvenSteps)];
        static Plot Limit(Plot plot, ParticleLoss[] over, double? value) => plot.Line(
            "exact limits", [new(over[0].Particle.Stokes, value ?? double.NaN),
                new(over[^1].Particle.Stokes, value ?? double.NaN)], Pen.Guide);
        ParticleLoss tracer = theory.TracerLimit, ballistic = theory.BallisticLimit;
        return new("loss-against-stokes",
            "K (a, b) and R (c, d) in the composite flow, for light and heavy particles. "
            + Invariant($"K runs from {tracer.LostFraction:G4} for tracers ")
            + Invariant($"to {ballistic.LostFraction:G4} for ballistic particles.") + Bars,
            Limit(Limit(Lost(new Plot(Axis.Log("St"), new Axis(K, 0)), light), light, tracer.LostFraction), light,
                ballistic.LostFraction),
            Limit(Lost(new Plot(Axis.Log("St"), K), heavy), heavy, ballistic.LostFraction),
            Limit(Limit(Ratio(new Plot(Axis.Log("St"), new Axis(R, 0)), light), light, tracer.Ratio), light,
                ballistic.Ratio),
            Limit(Ratio(new Plot(Axis.Log("St"), R), heavy), heavy, ballistic.Ratio));
    }

    public static Figure Bump(LossCurve bump) => new("bump",
        "A close-up of (a) K and (b) R in the composite flow, where K departs most clearly from its falling trend."
            + Bars,
        Lost(new Plot("St", K), bump.Losses), Ratio(new Plot("St", R), bump.Losses));

    public static Figure Lightest(LossCurve curve) => new("lightest-particles",
        "(a) K and (b) R in the composite flow, for particles that nearly follow the water. K need not fall steadily "
        + "here." + Bars,
        Lost(new Plot("St", K), curve.Losses), Ratio(new Plot("St", R), curve.Losses));

    public static Figure Maps(IEnumerable<LossMap> maps) => new("lost-heights",
        "The release heights that are lost in the composite flow: (a) up to the dividing streamline, and (b) near the "
        + "floor. Each band feeds one hole. A band that turns steep gathers many heights at one Stokes number, and "
        + "makes a bump in K.",
        [
            .. maps.Select(
                map => new Plot(new Axis("St", 0, map.MostStokes), new Axis("release height, y_{0}", 0, map.Top))
            {
                Shading = new Shading("share lost", point => map.LostShare(point.X, point.Y), 0, 1),
                Aspect = 1.1,
            }),
        ]);

    public static Figure SolvedAgainstComposite(ParticleRun run)
    {
        Plot both = Lost(new Plot(Axis.Log("St"), new Axis(K, 0)), Finite(run.Curve), "solved flow", Pen.Solver);
        if (run.AtEqualFlux is not { } theory)
        {
            return new("solved-losses", "K in the solved flow." + Bars, both);
        }

        var gaps = run.Curve.Losses.Index().Where(one => IsFinite(one.Item))
            .Select(one => (one.Item.Particle.Stokes, Value: run.GapAt(one.Index)!.Value)).ToArray();
        Plot gap = new Plot(Axis.Log("St"), "composite K less solved K")
            .Line("", [new(gaps[0].Stokes, 0), new(gaps[^1].Stokes, 0)], Pen.Guide)
            .Bars("", gaps, Pen.Theory);
        return new("solved-against-composite",
            Invariant($"(a) K in the solved flow and in the composite, both at Q = {run.Curve.Flow.TotalFlux:G4}, ")
            + "and (b) the gap." + Bars,
            Lost(both, Finite(theory), pen: Pen.Theory), gap);
    }

    public static Figure TradeOff(IReadOnlyList<LossCurve> curves)
    {
        LossCurve[] solved = [.. curves.Where(curve => curve.Flow.Kind == FlowKind.Numerical)];
        LossCurve[] theory = [.. curves.Except(solved)];
        Plot UpTo(double most)
        {
            Plot plot = new(new Axis("water diverted, Q", 0, most), new Axis("particles lost, K", 0, most));
            IEnumerable<Curve> Series(IEnumerable<LossCurve> flows, string flow, Func<Pen, Pen> style) =>
                ParticleStudy.TradeOffStokes.Select((stokes, i) => new Curve(
                    Invariant($"St = {stokes}, {flow}"),
                    [.. flows.Select(curve => new Vec2(curve.Flow.TotalFlux, curve.Losses[i].LostFraction))],
                    style(Pen.Nth(i)))).Where(curve => curve.Points.Count > 0);
            return plot.With(Series(theory, "composite", pen => pen with { Marker = Marker.None }))
                .With(Series(solved, "solved", pen => pen with { Dash = Dash.None }))
                .Line("tracers", [new(0, 0), new(most, most)], Pen.Guide);
        }

        Plot closeUp = UpTo(1.1 * solved.Max(curve => curve.Flow.TotalFlux));
        return new("trade-off",
            "The particles lost for the water diverted, as the outlet pressure varies. The further a curve lies below "
            + "that of tracers, the better the filter separates. The solved flows are at one third, two thirds and the "
            + "whole of the case's pressure" + (theory is [] ? "." : ", and (b) is a close-up of their range."),
            theory is [] ? [closeUp] : [UpTo(curves.Max(curve => curve.Flow.TotalFlux)), closeUp]);
    }

    public static Figure AgainstReference(CurveComparison curve) => new("particle-curve",
        $"K in the composite flow, against values from elsewhere. {ParticleTable.Symbols}" + Bars,
        Lost(new Plot(Axis.Log("St"), new Axis(K, 0)), [.. curve.Points.Select(point => point.Found)], pen: Pen.Theory)
            .Points("expected", curve.Points.Select(point => new Vec2(point.Found.Particle.Stokes, point.Expected)),
                Pen.Solver with { Marker = Marker.Cross }));

    private static bool IsFinite(ParticleLoss loss) => loss.Particle.Stokes is > 0 and < double.PositiveInfinity;

    /// <summary>The losses that a logarithmic axis can show.</summary>
    private static ParticleLoss[] Finite(LossCurve curve) => [.. curve.Losses.Where(IsFinite)];

    private static Plot Lost(
        Plot plot, IReadOnlyList<ParticleLoss> losses, string label = "composite flow", Pen? pen = null) =>
        plot.Bars(label, losses.Select(loss => (loss.Particle.Stokes, loss.Lost)), pen ?? Dense);

    private static Plot Ratio(Plot plot, IReadOnlyList<ParticleLoss> losses) => plot.Bars("composite flow",
        losses.Select(
            loss => (loss.Particle.Stokes, new Estimate(loss.Ratio ?? double.NaN, loss.RatioUncertainty))), Dense);
}
