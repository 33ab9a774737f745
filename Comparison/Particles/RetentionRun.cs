namespace Ricochet.Comparison;

/// <summary>What a solved filter does with each kind of bead or fibre that a user asked about.</summary>
public sealed class RetentionRun
{
    internal RetentionRun(Carrier carrier, Releases releases, IReadOnlyList<Retention> results)
    {
        Carrier = carrier;
        Releases = releases;
        Results = results;
    }

    /// <summary>One for each kind, in their order.</summary>
    public IReadOnlyList<Retention> Results { get; }

    /// <summary>What a user should know of the particles. The flow has its own warnings.</summary>
    public IEnumerable<string> Warnings => RetentionDoubts.Of(this);

    /// <summary>The share of a mix's particles that is kept; null if the kinds are no mix.</summary>
    public Estimate? KeptByNumber => Mix is null ? null : Retention.Mixed(Results, Mix.ByNumber).Kept;

    /// <summary>That of its mass.</summary>
    public Estimate? KeptByMass => ByMass?.Kept;

    internal SizeMix? Mix { get; private init; }

    /// <summary>Whether the mix's sizes are the middles of bins.</summary>
    internal bool HasBins { get; private init; }

    internal Retention? ByMass => field ??= Mix is null ? null : Retention.Mixed(Results, Mix.ByMass);

    /// <summary>The same, if there is more than one kind.</summary>
    internal Retention? AllByMass => Results.Count > 1 ? ByMass : null;

    internal Carrier Carrier { get; }

    internal Releases Releases { get; }

    internal ReferenceSolution Solution => Carrier.Solution;

    private Filter Filter => Solution.Filter;

    /// <summary>The speed that a fibre meets at a mouth: the channel's or the branch's, whichever is greater.</summary>
    private double Speed => Math.Max(
        1 / Filter.Height, Filter.Outlines.Zip(Solution.BranchFlux, (branch, flux) => flux / branch.Width).Max());

    /// <summary>Releases each kind across the inlet, and follows them on all cores.</summary>
    /// <param name="solution">The flow that carries them.</param>
    /// <param name="kinds">Beads or fibres.</param>
    /// <param name="count">How many of each.</param>
    /// <param name="seed">Fixes the releases, and with them the result.</param>
    /// <param name="context">Progress and cancellation.</param>
    /// <exception cref="InputException">A kind does not fit, or the count or the seed is out of range.</exception>
    public static RetentionRun Release(
        ReferenceSolution solution, IEnumerable<SizedParticle> kinds, int count, int seed = Releases.DefaultSeed,
        RunContext context = default)
    {
        SizedParticle[] all = [.. kinds];
        Array.ForEach(all, kind => kind.RequireFits(solution.Filter));
        return Of(solution, all, new(count, seed), context);
    }

    internal static RetentionRun Of(
        ReferenceSolution solution, SizedParticle[] kinds, Releases releases, RunContext context)
    {
        var carrier = new Carrier(solution);
        context = context.Counting((solution.CoarserProbe is null ? 1.0 : 2) * kinds.Length * releases.Count);
        return new(carrier, releases, [.. kinds.Select(kind =>
            carrier.Release(kind, releases, context.For(NameOf(kind, solution.Filter.Parameters.Device))))]);
    }

    internal RetentionRun Mixed(SizeMix? mix, bool hasBins) =>
        new(Carrier, Releases, Results) { Mix = mix, HasBins = hasBins };

    internal static string NameOf(SizedParticle kind, DeviceScales? device) =>
        $"{kind.Plural} of {Shown(kind.Diameter, device)}"
        + (kind.Length is { } length ? $" by {Shown(length, device)}" : "");

    /// <summary>A size in channel lengths, or for a device in a handy unit.</summary>
    internal static string Shown(double size, DeviceScales? device) => (size * device?.Length) switch
    {
        null => Invariant($"{size:G4}"),
        < 0.99995e-3 and var metres => Invariant($"{metres * 1e6:G4} µm"),
        var metres => Invariant($"{metres * 1e3:G4} mm"),
    };

    /// <summary>
    /// The time in which a fibre's excess mass yields to the drag across it, 4 pi mu / ln(2 L / d) for each length and
    /// speed, over the time in which it passes a mouth.
    /// </summary>
    internal double StokesNumber(SizedParticle fibre) =>
        Math.Abs(fibre.Density - 1) * fibre.Diameter * fibre.Diameter * Filter.Reynolds * Slenderness(fibre) / 16
        * Speed / Filter.Outlines.Min(branch => branch.Hole);

    /// <summary>On its diameter, when it is held in the stream. Its drag is Stokes's while this is small.</summary>
    internal double ReynoldsNumber(SizedParticle fibre) => Filter.Reynolds * fibre.Diameter * Speed;

    /// <summary>
    /// The Young's modulus at which that drag, f, bends a fibre held at its ends by a tenth of its length:
    /// 5 f L^4 / (384 E I) = L / 10. In Pa for a device, and otherwise in the water's density times the unit speed
    /// squared.
    /// </summary>
    internal double BendingModulus(SizedParticle fibre)
    {
        double drag = 4 * Math.PI * Speed / (Filter.Reynolds * Slenderness(fibre));
        double moment = Math.PI * Math.Pow(fibre.Diameter, 4) / 64;
        return 50 * drag * Math.Pow(fibre.Size, 3) / (384 * moment) * (Filter.Parameters.Device?.Pressure(1) ?? 1);
    }

    private static double Slenderness(SizedParticle fibre) => Math.Log(2 * fibre.Size / fibre.Diameter);
}
