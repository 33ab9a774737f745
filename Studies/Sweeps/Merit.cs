namespace Ricochet.Studies;

/// <summary>
/// A number by which a case is judged. It is a column of a sweep, and may be an objective or a limit.
/// </summary>
/// <param name="Name">That of its column, and of its member in JSON.</param>
/// <param name="Of">Its value in a case; null where it has none.</param>
internal sealed record Merit(string Name, Func<SweepRow, Estimate?> Of)
{
    public static readonly Merit TotalFlux = new("total_flux", row => row.Result.Flux) { IsAlways = true };

    /// <summary>What the pump sees.</summary>
    public static readonly Merit[] Pump =
    [
        new("inlet_total_pressure", row => row.Result.Pressure) { Label = "inlet total pressure" },
        new("inlet_total_pressure_pa", row => row.PressureUnit * row.Result.Pressure)
        {
            Label = "inlet total pressure",
            Unit = "Pa",
        },
        new("diverted_l_min", row => row.LitresAMinute * row.Result.Flux) { Label = "diverted", Unit = "l/min" },
        new("onward_l_min", row => row.LitresAMinute * (1 - row.Result.Flux)) { Label = "onward", Unit = "l/min" },
    ];

    public static readonly Merit[] OfLint =
    [
        new("kept_by_number", row => row.ByNumber?.Kept), new("kept_by_mass", row => row.ByMass?.Kept),
        new("caught_by_mass", row => row.ByMass?.Caught),
    ];

    public static readonly Merit[] OfLife =
    [
        new("litres", row => row.Result.Life?.Litres), new("litres_without", row => row.Result.Life?.LitresWithout),
        new("life_gain", row => row.Result.Life?.Gain), new("life_kept_by_mass", row => row.Result.Life?.KeptByMass),
        new("drained_g", row => row.Result.Life?.DrainedGrams), new("caught_g", row => row.Result.Life?.CaughtGrams),
    ];

    /// <summary>The shares of one kind of particle, by their fates.</summary>
    public static readonly (string Name, Func<Retention, Estimate> Of)[] Fates =
    [
        ("lost_fraction", kind => kind.Lost), ("passed_fraction", kind => kind.Passed),
        ("caught_fraction", kind => kind.Caught), ("remaining_fraction", kind => kind.Remaining),
        ("kept_fraction", kind => kind.Kept),
    ];

    /// <summary>For people, where its name would not do.</summary>
    public string Label { get; init; } = Name;

    /// <summary>Empty if it is in the paper's.</summary>
    public string Unit { get; init; } = "";

    /// <summary>Whether its uncertainty has a column too.</summary>
    public bool ShowsBar { get; init; } = true;

    /// <summary>Whether it has a column even where no case has a value.</summary>
    public bool IsAlways { get; init; }

    /// <summary>Whether it follows from beads or fibres.</summary>
    public bool IsOfParticles => IsOfLife || OfLint.Contains(Basis) || Fates.Any(fate => fate.Name == Basis.Name);

    public bool IsOfLife => OfLife.Contains(Basis);

    /// <summary>What it is the uncertainty of, or else itself.</summary>
    private Merit Basis => UncertaintyOf ?? this;

    private Merit? UncertaintyOf { get; init; }

    /// <summary>A sweep's numeric columns: those that stand before its status, and those after.</summary>
    /// <param name="keys">Those that are varied, whose names are taken.</param>
    public static (Merit[] First, Merit[] Last) Columns(IReadOnlyList<string> keys, IReadOnlyList<NamedTheory> theories)
    {
        static Merit Bare(string name, Func<SweepRow, Estimate?> of, bool isAlways = false) =>
            new(name, of) { ShowsBar = false, IsAlways = isAlways };
        static Estimate? Exact(double? value) => value is { } known ? Estimate.Exact(known) : null;
        string Resistance(string unit) =>
            keys.Contains($"outlet_resistance{unit}") ? $"found_resistance{unit}" : $"outlet_resistance{unit}";
        IEnumerable<Merit> OfTheories(bool builtIn) =>
            from stem in NamedTheory.Stems(theories).Index()
            where theories[stem.Index].IsBuiltIn == builtIn
            from merit in new[]
            {
                Bare($"{stem.Item}_total_flux", row => Exact(row.Predicted[stem.Index]), isAlways: true),
                Bare($"{stem.Item}_gap", row => row.GapOf(stem.Index), isAlways: true),
            }
            select merit;
        Merit[] first =
        [
            TotalFlux, Bare("total_flux_m2_s", row => row.Device?.FlowRate * row.Result.Flux),
            Bare(Resistance(""), row => row.Result.Resistance), .. OfTheories(builtIn: true),
            Bare("mesh_level", row => Exact(row.Result.Level), isAlways: true),
            Bare("cells", row => Exact(row.Result.Cells), isAlways: true),
        ];
        return (first,
            [Bare(Resistance("_pa_s_m"), row => row.ResistanceInSi), .. OfTheories(false), .. Pump, .. OfLint,
                .. OfLife]);
    }

    /// <summary>Every one, with the uncertainties and the fates of a lone kind of particle.</summary>
    public static Merit[] All(IReadOnlyList<string> keys, IReadOnlyList<NamedTheory> theories)
    {
        var (first, last) = Columns(keys, theories);
        Merit[] values =
        [
            .. first, .. last,
            .. Fates.Select(fate => new Merit(fate.Name, row => row.ByNumber is { } all ? fate.Of(all) : null)),
        ];
        return
        [
            .. values,
            .. values.Where(merit => merit.ShowsBar).Select(merit => new Merit($"{merit.Name}_uncertainty",
                row => merit.Of(row)?.Uncertainty is { } bar ? Estimate.Exact(bar) : null) { UncertaintyOf = merit }),
        ];
    }

    /// <param name="where">What asks for it.</param>
    /// <exception cref="InputException">There is none of that name.</exception>
    public static Merit Find(Merit[] among, string name, string where) =>
        Array.Find(among, merit => merit.Name == Spelling.Normal(name)) ?? throw new InputException(
            $"{where}: unknown column {Spelling.Excerpt(name)}; "
            + Spelling.Suggest(name, [.. among.Select(merit => merit.Name)]));
}
