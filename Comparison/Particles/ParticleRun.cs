namespace Ricochet.Comparison;

/// <summary>The losses that a user asked for, in one flow.</summary>
/// <param name="Provenance">The case, and the mesh of a solved flow.</param>
/// <param name="Releases">The count and the seed.</param>
/// <param name="AtEqualFlux">
/// For a solved flow, the same in the composite flow of equal total flux, if there is one.
/// </param>
/// <param name="FlowWarnings">Why the flow may not be that of the filter.</param>
internal sealed record ParticleRun(
    Provenance Provenance, Releases Releases, LossCurve Curve, LossCurve? AtEqualFlux,
    IReadOnlyList<string> FlowWarnings)
{
    /// <summary>The flow's warnings, and one for each kind of particle that is neither all passed nor lost.</summary>
    public IEnumerable<string> Warnings => FlowWarnings.Concat(
        from loss in Curve.Losses
        from stray in new (double Share, string Fate)[] { (loss.RemainingFraction, "never left"),
            (loss.ReturnedFraction, "left by the inlet") }
        where stray.Share > 0
        select Invariant($"St = {loss.Particle.Label}: {stray.Share * loss.Count:F0} of {loss.Count} particles ")
            + $"{stray.Fate}; they count as neither lost nor passed");

    /// <summary>Why the theory's flow would mislead a user who did not ask for it; null if it would not.</summary>
    public static string? ObjectionToTheory(Filter filter)
    {
        var theory = new LeadingOrderTheory(filter);
        return theory.NoFieldReason ?? theory.Assumptions.FirstOrDefault(one => one.IsFarOut)?.Warning
            ?? (filter.Sharp == filter ? null
                : $"the theory's mouths are sharp, and these are {(filter.IsDrawn ? "drawn" : "rounded")}");
    }

    public static ParticleRun InTheory(
        FilterCase filterCase, FlowKind kind, IReadOnlyList<Particle> particles, Releases releases, RunContext context)
    {
        var theory = new LeadingOrderTheory(filterCase.Filter);
        ParticleFlow flow = ParticleFlow.Of(theory, kind)
            ?? throw new InputException($"{theory.NoFieldReason}; use --flow numerical");
        string[] rounding = filterCase.Filter.Sharp != filterCase.Filter
            ? ["the theory's mouths are sharp; use --flow numerical for bounces off the lips"]
            : [];
        LossCurve curve = flow.Losses(particles, releases, context);
        return new(new Provenance(filterCase.Name), releases, curve, null, [.. theory.Warnings, .. rounding]);
    }

    public static ParticleRun InSolution(
        string caseName, ReferenceSolution solution, IReadOnlyList<Particle> particles, Releases releases,
        RunContext context) =>
        new(Provenance.Of(caseName, solution.Level, solution.Cells),
            releases,
            ParticleFlow.Of(solution).Losses(particles, releases, context),
            ParticleFlow.AtFlux(solution.Filter, solution.TotalFlux)?.Losses(particles, releases, context),
            solution.Warnings);

    /// <summary>K in the composite less K in the solved flow, with the two sampling errors combined.</summary>
    public Estimate? GapAt(int index) => AtEqualFlux?.Losses[index].Less(Curve.Losses[index]);
}
