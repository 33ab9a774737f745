namespace Ricochet.Reports;

/// <summary>The flow at a point that the user asked about. What is not known there is null.</summary>
internal readonly record struct Probe(
    Vec2 Point, Vec2? Velocity, double? Pressure, (double U, double V, double P)? Bars = null)
{
    public Estimate? Vorticity { get; init; }

    /// <summary>The same in m, m/s, Pa and 1/s.</summary>
    public Probe InSi(Filter filter) => filter.Parameters.Device is { } device
        ? new(device.Length * Point, device.Speed * Velocity, filter.Parameters.PressureUnit * Pressure,
            Bars is var (u, v, p) ? (device.Speed * u, device.Speed * v, filter.Parameters.PressureUnit * p) : null)
        { Vorticity = device.Speed / device.Length * Vorticity }
        : this;
}

/// <summary>What the solver or the theory says about one case, as tables in the paper's units and a device's.</summary>
internal sealed record FlowAnswer(
    FilterCase Case, Provenance Provenance, IReadOnlyList<double> BranchFlux, IReadOnlyList<Probe> Probes)
{
    public IReadOnlyList<double>? BranchFluxUncertainty { get; init; }

    /// <summary>Where the answer is the leading-order theory's, the others by the stems of their columns.</summary>
    public IReadOnlyList<(string Stem, ITheory Theory)> Others { get; init; } = [];

    private DeviceScales? Device => Case.Filter.Parameters.Device;

    /// <summary>A row for each of several named fluxes, and one for the uncertainty of any that has one.</summary>
    public Table Totals(params (string Name, Estimate Flux)[] fluxes)
    {
        (string Name, double Factor)[] units =
        [
            ("share of inflow", 1),
            .. Device is { } device ? [("m^2/s", device.FlowRate)] : Array.Empty<(string, double)>(),
            .. Device is { Depth: not null } ? [("l/min", Device.LitresAMinute)]
                : Array.Empty<(string, double)>(),
        ];
        return new("total-flux", "The flux down the branches.", [Case.Name, .. units.Select(unit => unit.Name)],
        [
            .. fluxes.Select(row => (Cell[])[row.Name, .. units.Select(unit => Cell.Rounded(unit.Factor * row.Flux))]),
            .. fluxes.Select(row => row.Flux.Uncertainty).OfType<double>()
                .Select(bar => (Cell[])["its uncertainty", .. units.Select(unit => Cell.Small(unit.Factor * bar))]),
        ]);
    }

    public Table BranchTable()
    {
        IReadOnlyList<Branch> branches = Case.Filter.Branches;
        List<(string, Func<int, Cell>)> columns =
            [("branch", i => i + 1), ("position", i => branches[i].Position), ("flux", i => BranchFlux[i])];
        if (BranchFluxUncertainty is { } uncertainty)
        {
            columns.Add(("uncertainty", i => Cell.Small(uncertainty[i])));
        }

        if (Device is { } device)
        {
            columns.Add(("position_m", i => branches[i].Position * device.Length));
            columns.Add(("flux_m2_s", i => BranchFlux[i] * device.FlowRate));
        }

        foreach (var (stem, theory) in Others.Where(other => other.Theory.BranchFlux is not []))
        {
            columns.Add(($"{stem}_flux", i => theory.BranchFlux[i]));
            columns.AddRange(
                Device is null ? [] : [($"{stem}_flux_m2_s", i => theory.BranchFlux[i] * Device.FlowRate)]);
        }

        return Table.Of("branch-flux", "The flux down each branch.", Enumerable.Range(0, branches.Count), [.. columns]);
    }

    /// <summary>The uncertainties, which only the solver has, follow all the values.</summary>
    public Table ProbeTable()
    {
        (string Length, string Speed, string Pressure, string Rate, Func<Probe, Probe> Of)[] units =
            [("", "", "", "", probe => probe), ("_m", "_m_s", "_pa", "_per_s", probe => probe.InSi(Case.Filter))];
        units = units[..(Device is null ? 1 : 2)];
        var solved = Others is [] ? units : [];
        static Cell Value(double? value, double? bar) => Cell.Rounded(value is { } known ? new(known, bar) : null);
        return Table.Of("probes", "The flow at the given points.", Probes,
        [
            .. units.SelectMany(unit => new (string, Func<Probe, Cell>)[]
            {
                ($"x{unit.Length}", probe => unit.Of(probe).Point.X),
                ($"y{unit.Length}", probe => unit.Of(probe).Point.Y),
                ($"u{unit.Speed}", probe => Value(unit.Of(probe).Velocity?.X, unit.Of(probe).Bars?.U)),
                ($"v{unit.Speed}", probe => Value(unit.Of(probe).Velocity?.Y, unit.Of(probe).Bars?.V)),
                ($"p{unit.Pressure}", probe => Value(unit.Of(probe).Pressure, unit.Of(probe).Bars?.P)),
            }),
            .. solved.SelectMany(unit => new (string, Func<Probe, Cell>)[]
            {
                ($"u_uncertainty{unit.Speed}", probe => Cell.Small(unit.Of(probe).Bars?.U)),
                ($"v_uncertainty{unit.Speed}", probe => Cell.Small(unit.Of(probe).Bars?.V)),
                ($"p_uncertainty{unit.Pressure}", probe => Cell.Small(unit.Of(probe).Bars?.P)),
            }),
            .. solved.SelectMany(unit => new (string, Func<Probe, Cell>)[]
            {
                ($"vorticity{unit.Rate}", probe => Cell.Rounded(unit.Of(probe).Vorticity)),
                ($"vorticity_uncertainty{unit.Rate}", probe => Cell.Small(unit.Of(probe).Vorticity?.Uncertainty)),
            }),
            .. from other in Others
               from quantity in Quantity.Components
               where Probes.Any(probe => quantity.IsIn(other.Theory.At(probe.Point)))
               select ($"{other.Stem}_{quantity.Symbol}",
                   (Func<Probe, Cell>)(probe => quantity.Of(other.Theory.At(probe.Point)))),
        ]);
    }
}
