using static Ricochet.Cli.ToolCommand;

namespace Ricochet.Cli;

/// <summary>The options that say which particles to follow: by Stokes number, or by size in a device.</summary>
internal sealed class ParticleOptions
{
    private const int MostKinds = 1000;
    private const string DefaultStokes = "0,0.01,0.04,0.1,0.26,1,10,inf";

    private readonly Option<string> _stokes =
        Text("--stokes", "A,B,C", $"Stokes numbers, from 0 to inf [default: {DefaultStokes}]");
    private readonly Option<string> _radius =
        Text("--radius", "A,B,C", "Particle radii in m, in place of --stokes, for a case in SI units");
    private readonly Option<string> _density = Text("--density", "KG_M3", "The particles' density, with --radius");
    private readonly Option<string> _drag =
        Text("--drag-coefficient", "C", "Their drag coefficient, with --radius [default: 0.44]");
    private readonly Option<string> _restitution =
        Text("--restitution", "E", "The share of the speed towards a wall that a bounce returns [default: 1]");

    public Option[] All => [_stokes, _radius, _density, _drag, _restitution];

    /// <summary>The kinds of particle, and their radii if they were given by size.</summary>
    public (Particle[] Kinds, double[]? Radii) Read(Invocation invocation, DeviceScales? device)
    {
        double bounce = invocation.EntryOf(_restitution)?.Number() ?? 1;
        if (invocation.EntryOf(_radius) is not { } sizes)
        {
            Entry numbers = invocation.EntryOf(_stokes) ?? new Entry(_stokes.Name, DefaultStokes, "");
            return (invocation.EntryOf(_density) ?? invocation.EntryOf(_drag)) is { } needless
                ? throw needless.Error("needs --radius")
                : ([.. Split(numbers).Select(item => new Particle(StokesNumber(item), bounce))], null);
        }

        if (invocation.EntryOf(_stokes) is { } rival)
        {
            throw rival.Error("contradicts --radius; give one of the two");
        }

        DeviceScales scales = device ?? throw sizes.Error("needs a case in SI units; without one, give --stokes");
        double particleDensity = invocation.EntryOf(_density)?.Positive() ?? throw sizes.Error("needs --density");
        double coefficient = invocation.EntryOf(_drag)?.Positive() ?? Particle.SphereDrag;
        double[] radii = [.. Split(sizes).Select(item => item.Positive())];
        return ([.. radii.Select(size =>
            new Particle(Particle.StokesNumber(scales, size, particleDensity, coefficient), bounce))], radii);
    }

    private static Entry[] Split(Entry list) =>
        list.Split() is { Length: >= 1 and <= MostKinds } items
            ? items
            : throw list.Error($"must list from 1 to {MostKinds} values");

    private static double StokesNumber(Entry item) =>
        item.Text().ToUpperInvariant() is "INF" or "INFINITY" or "∞" ? double.PositiveInfinity
        : Numeral.TryParse(item.Text(), out double number) && number >= 0 ? number
        : throw item.Error("must be 0 or more, or inf");
}
