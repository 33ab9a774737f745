namespace Ricochet.Studies;

/// <summary>Beads or fibres as a user asks for them. What the numbers mean depends on the case.</summary>
public sealed class ParticleOrder
{
    /// <summary>That of polyester, over the water's. It gives a fibre's mass, and any warning of its inertia.</summary>
    private const double FibreDensity = 1.38;

    /// <param name="sizes">Each has a diameter and a share, and a bead has a density.</param>
    internal ParticleOrder(SizeRow[] sizes, bool isMix, double? restitution, double friction, Releases releases) =>
        (Sizes, IsMix, Restitution, Friction, Releases) = (sizes, isMix, restitution, friction, releases);

    internal SizeRow[] Sizes { get; }

    /// <summary>Whether the sizes are in the water together, in shares that were given.</summary>
    internal bool IsMix { get; }

    /// <summary>What to tell a user if they are taken as a mix though they are none.</summary>
    internal string[] DoubtsAsMix =>
        IsMix || Sizes.Length == 1 ? [] : ["the sizes are taken in equal numbers; give their shares with --sizes"];

    internal double? Restitution { get; }

    internal double Friction { get; }

    internal Releases Releases { get; }

    /// <summary>Reads the tool's options for beads and fibres.</summary>
    /// <param name="options">Each is NAME=VALUE, as in sizes=lint.csv, diameter=15um or friction=0.3.</param>
    /// <exception cref="InputException">An option or its file cannot be used.</exception>
    public static ParticleOrder Of(params IEnumerable<string> options)
    {
        KeyTable keys = new(options.Select(option => Entry.FromOption("particles", option)));
        keys.RequireKnown(OrderReader.Names);
        return OrderReader.Read(name => keys[name], warn: null)
            ?? throw new InputException("particles: needs a diameter, or a file of sizes");
    }

    /// <summary>Releases them into a solved flow, and follows them on all cores.</summary>
    /// <exception cref="InputException">A size does not suit the filter.</exception>
    public RetentionRun Release(ReferenceSolution solution, RunContext context = default)
    {
        var run = RetentionRun.Of(solution, For(solution.Filter), Releases, context);
        return run.Mixed(IsMix || Sizes.Length == 1 ? MixFor(solution.Filter) : null, Sizes.Any(size => size.IsBin));
    }

    /// <summary>The same sizes, as a mix even if their shares were only taken to be equal.</summary>
    internal ParticleOrder AsMix() => new(Sizes, isMix: true, Restitution, Friction, Releases);

    internal ParticleOrder With(Releases releases, double? friction = null) =>
        new(Sizes, IsMix, Restitution, friction ?? Friction, releases);

    /// <exception cref="InputException">A value is not a size, or does not suit the filter.</exception>
    internal SizedParticle[] For(Filter filter)
    {
        DeviceScales? device = filter.Parameters.Device;
        var (room, across) = device?.Depth / device?.Length is { } depth && depth < filter.Height
            ? (depth, "depth")
            : (filter.Height, "height");
        double Within(Entry entry, double least, string lower, double most, string upper)
        {
            double size = SizeOf(entry, device);
            if (size < least)
            {
                throw entry.Error($"must be at least {lower}{filter.Parameters.Length(least)}");
            }

            return size * SizedParticle.Snug < most
                ? size
                : throw entry.Error($"must be less than the channel's {upper}, {filter.Parameters.Length(most)}");
        }

        return Array.ConvertAll(Sizes, size =>
        {
            double diameter = Within(size.Diameter!, SizedParticle.LeastSize, "", room, across);
            double? length = size.Length is null ? null : Within(size.Length, diameter, "the diameter, ", 1, "length");
            double density = size.Density is null ? FibreDensity : DensityOf(size.Density, device);
            return new SizedParticle(diameter, length, density, Restitution) { Friction = Friction };
        });
    }

    internal SizeMix MixFor(Filter filter) =>
        SizeMix.Of([.. For(filter).Zip(Sizes, (kind, size) => (kind, size.Number, size.Mass))]);

    /// <summary>What may have been meant otherwise, or is beyond the model.</summary>
    internal IEnumerable<string> Doubts(Filter filter) =>
    [
        .. Sizes.Select(size => size.Density).OfType<Entry>().SelectMany(one => DensityDoubts(one, filter)).Distinct(),
        .. from length in Sizes.Select(size => size.Length).OfType<Entry>().Distinct()
           let device = filter.Parameters.Device
           where SizeOf(length, device) * device?.Length > device?.Depth
           select $"{length} is more than the channel's depth; the side walls, which would line such fibres up with "
               + "the flow, are left out",
    ];

    /// <summary>A density that reads as if it had been given in the other kind of unit.</summary>
    private static string[] DensityDoubts(Entry density, Filter filter) =>
        (filter.Parameters.Device, DensityOf(density, filter.Parameters.Device)) switch
        {
            (not null, < 0.03) => [$"{density} is in kg/m3 for a device, and so as light as a gas; polyester is 1380"],
            (null, > 300) => [$"{density} is so many times the water's, as this case has no units; polyester is 1.38"],
            _ => [],
        };

    private static double DensityOf(Entry entry, DeviceScales? device)
    {
        var (number, unit) = entry.Measure();
        double factor = unit == "" ? 1 : Units.Density(unit) ?? throw entry.Error("must be in kg/m3 or g/cm3");
        return unit == "" || device is not null
            ? factor * number.Positive() / (device?.Density ?? 1)
            : throw entry.Error("has a unit, but the case has none; give it over the water's");
    }

    private static double SizeOf(Entry entry, DeviceScales? device)
    {
        var (number, unit) = entry.Measure();
        double size = number.Positive();
        return unit == "" ? size / (device?.Length ?? 1)
            : size * Units.MetresIn(entry) / device?.Length
                ?? throw entry.Error("has a unit, but the case has none; give it in channel lengths");
    }
}
