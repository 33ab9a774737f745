namespace Ricochet.Reports;

/// <summary>A row for each kind of particle in a run.</summary>
internal static class ParticleTable
{
    public const string Symbols = "K is the fraction of the particles that is lost down the branches, and R the number "
        + "that pass for each one lost. St, the Stokes number, measures a particle's inertia: at 0 it follows the "
        + "water, and at inf it flies straight.";

    /// <param name="radii">The radius of each kind in m, if the kinds were given that way.</param>
    public static Table Of(ParticleRun run, IReadOnlyList<double>? radii = null)
    {
        IReadOnlyList<ParticleLoss> losses = run.Curve.Losses;
        List<(string, Func<int, Cell>)> columns = radii is null
            ? []
            : [("radius, m", i => Cell.Number(radii[i], "G4"))];
        columns.AddRange(
            ("St", i => Stokes(losses[i].Particle.Stokes)),
            ("K", i => Cell.Rounded(losses[i].Lost)),
            ("K error bar", i => Cell.Small(losses[i].Uncertainty)),
            ("R", i => Cell.Rounded(losses[i].Ratio is { } ratio ? new(ratio, losses[i].RatioUncertainty) : null)),
            ("R error bar", i => Cell.Small(losses[i].RatioUncertainty)));
        if (losses.Any(loss => loss.RemainingFraction + loss.ReturnedFraction > 0))
        {
            columns.AddRange(
                ("never left", i => Cell.Number(losses[i].RemainingFraction, "F5")),
                ("left by inlet", i => Cell.Number(losses[i].ReturnedFraction, "F5")));
        }

        if (run.AtEqualFlux is { } theory)
        {
            columns.AddRange(
                ("composite K", i => Cell.Number(theory.Losses[i].LostFraction, "F5")),
                ("gap", i => Cell.Number(run.GapAt(i)?.Value, "+0.00000;-0.00000;0.00000")),
                ("gap error bar", i => Cell.Small(run.GapAt(i)?.Uncertainty)));
        }

        string caption = Invariant($"Lost fraction K and ratio R in the {run.Curve.Flow.Name} flow")
            + (run.AtEqualFlux is null ? "" : ", and K in the composite at equal flux")
            + Invariant(
                $": Q = {run.Curve.Flow.TotalFlux:G5}, {run.Releases.Count} particles, seed {run.Releases.Seed}, ")
            + Invariant(
                $"restitution {losses[0].Particle.Restitution}. Error bars are two standard errors of sampling.");
        return Table.Of($"losses-{run.Curve.Flow.Name}", caption, Enumerable.Range(0, losses.Count), [.. columns]);
    }

    private static Cell Stokes(double stokes) => double.IsInfinity(stokes) ? "inf" : Cell.Number(stokes, "G4");
}
