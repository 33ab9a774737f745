namespace Ricochet.Reports;

/// <summary>What a filter keeps, in words and tables.</summary>
internal static class RetentionReport
{
    public static Report Of(SizeStudy study)
    {
        RetentionRun run = study.Run;
        SizedParticle first = study.Curve[0].Kind;
        DeviceScales? device = study.Case.Filter.Parameters.Device;
        string Shown(double size) => RetentionRun.Shown(size, device);
        string measure = first.Length is null ? "diameter" : "length";
        string cutOff = study.CutOff is var (size, bar)
            ? $"The cut-off {measure} is "
                + $"{Shown(size)}{(bar is null ? "" : $" ± {Cell.Number(100 * bar / size, "0.#")} %")}: "
                + Invariant(
                    $"{100 * (1 - study.Half):G3} % of the {first.Plural} of that size are kept, which is half-way ")
                + "from the water's share to all."
            : $"There is no cut-off {measure} from {Shown(first.Size)} to {Shown(study.Curve[^1].Kind.Size)}: "
                + $"at every size {(study.Curve[0].Lost.Value < study.Half ? "more" : "less")} than "
                + Invariant(
                    $"{100 * (1 - study.Half):G3} % are kept, which is half-way from the water's share to all.");
        return new($"What the filter keeps: {study.Case.Name}", ProvenanceOf(study.Case, run),
        [
            .. Findings(run).Select(line => new Paragraph(line)), new Paragraph(cutOff, Tone.Note),
            .. run.Solution.Warnings.Concat(run.Warnings).Select(warning => new Paragraph($"{warning}.", Tone.Caution)),
        ],
        [
            new("Efficiency", [RetentionFigures.Efficiency(study), Summary(run)]),
            new("Where they go", [RetentionFigures.ByBranch(run), RetentionFigures.Paths(study)]),
            new("Inputs", [.. CaseInputs.Of(study.Case)]),
        ])
        { Units = study.Case.Filter };
    }

    public static Provenance ProvenanceOf(FilterCase filterCase, RetentionRun run) =>
        Provenance.Of(filterCase.Name, run.Solution.Level, run.Solution.Cells);

    /// <summary>
    /// A sentence for a mix, or else for each kind, and for fibres another on what the model leaves out.
    /// </summary>
    public static IEnumerable<string> Findings(RetentionRun run)
    {
        DeviceScales? device = run.Solution.Filter.Parameters.Device;
        string diverted = Invariant($"With {100 * run.Solution.TotalFlux:G3} % of the water diverted")
            + (run.Solution.TotalFlux > 1 ? ", counting the backflow" : "");
        bool isMix = run.AllByMass is not null;
        foreach (Retention result in isMix ? [run.ByMass!] : run.Results)
        {
            string name = isMix ? "particles" : RetentionRun.NameOf(result.Kind, device);
            string measure = isMix ? $" by mass, and {Cell.Share(run.KeptByNumber)} by number" : "";
            string caught = result.Caught.Value > 0
                ? Invariant($" ({100 * result.Caught.Value:0.##} %{(isMix ? " of the mass" : "")} caught on the way)")
                : "";
            yield return result.IsVague
                ? $"{diverted}, the share of the {name} that is kept is not known: the warning says why."
                : $"{diverted}, {Cell.Share(result.Kept)} of the {name} are kept{measure}{caught}.";
        }

        yield return WithTheWater(run.Solution);
        SizedParticle[] fibres = [.. run.Results.Select(result => result.Kind).Where(kind => kind.Length is not null)];
        if (fibres is not [])
        {
            Cell Most(Func<SizedParticle, double> number) => Cell.Number(fibres.Max(number), "G2");
            yield return "The fibres have no inertia and do not bend. Their Stokes number is up to "
                + $"{Most(run.StokesNumber)} (inertia matters above 0.1), their own Reynolds number up to "
                + $"{Most(run.ReynoldsNumber)} (their drag is approximate above 1), and they would bend if "
                + $"Young's modulus were below {Most(run.BendingModulus)} "
                + (device is null ? "times the water's density times the unit speed squared." : "Pa.");
        }
    }

    /// <summary>The table for people.</summary>
    public static Table Summary(RetentionRun run) => Table.Of("fates",
        "What is kept of each kind, by being passed on to the outlet or caught. "
        + Releases(run.Releases, run.Results[0].Kind)
        + (run.Solution.TotalFluxUncertainty is null
            ? " On one fixed mesh the uncertainties are unknown."
            : " Uncertainties are two standard errors of sampling plus the error of the mesh and the steps."),
        run.Results.Index(),
        [
            ("kind", one => RetentionRun.NameOf(one.Item.Kind, run.Solution.Filter.Parameters.Device)),
            .. run is not { Mix: { } mix, Results.Count: > 1 }
                ? []
                : new (string, Func<(int Index, Retention Item), Cell>)[]
            {
                ("of the number", one => Cell.Percent(mix.ByNumber[one.Index])),
                ("of the mass", one => Cell.Percent(mix.ByMass[one.Index])),
            },
            ("kept", one => Cell.Share(one.Item.Kept)), ("passed", one => Cell.Share(one.Item.Passed)),
            ("caught", one => Cell.Share(one.Item.Caught)), ("lost", one => Cell.Share(one.Item.Lost)),
            ("remaining", one => Cell.Share(one.Item.Remaining)),
        ]);

    public static string Releases(Releases releases, SizedParticle kind) =>
        Invariant($"{releases.Count} of each kind were released, with seed {releases.Seed}")
        + (kind.Restitution is { } bounce ? Invariant($", a restitution of {bounce}") : "")
        + (kind.Friction > 0 ? Invariant($" and a friction of {kind.Friction}.") : " and no friction.");

    /// <summary>The table for programs, whose rows are also the results of the JSON.</summary>
    public static Table Full(RetentionRun run) => Table.Of("particles", "Every kind.", run.Results.Index(),
    [
        .. Columns<(int Index, Retention Item)>(one => one.Item, _ => run.Solution.Filter.Parameters.Device),
        ("restitution", one => one.Item.Kind.Restitution),
        ("stokes", one => one.Item.Kind.Length is null ? (double?)null : run.StokesNumber(one.Item.Kind)),
        ("bending_modulus", one => one.Item.Kind.Length is null ? (double?)null : run.BendingModulus(one.Item.Kind)),
        ("friction", one => one.Item.Kind.Friction),
        ("share", one => run.Mix?.ByNumber[one.Index]), ("mass_share", one => run.Mix?.ByMass[one.Index]),
    ]);

    /// <summary>Sizes are in the paper's units, and for a device again in metres.</summary>
    public static IEnumerable<(string, Func<T, Cell>)> Columns<T>(Func<T, Retention?> of, Func<T, DeviceScales?> device)
    {
        static double? Typed(double? value) => value is { } known ? CaseKey.Typed(known) : null;
        IEnumerable<(string, Func<T, Cell>)> Share((string Name, Func<Retention, Estimate> Of) fate) =>
        [
            (fate.Name, row => of(row) is { } result ? (double?)fate.Of(result).Value : null),
            ($"{fate.Name}_uncertainty", row => of(row) is { } result ? fate.Of(result).Uncertainty : null),
        ];
        return
        [
            ("diameter", row => of(row)?.Kind.Diameter), ("length", row => of(row)?.Kind.Length),
            ("diameter_m", row => Typed(of(row)?.Kind.Diameter * device(row)?.Length)),
            ("length_m", row => Typed(of(row)?.Kind.Length * device(row)?.Length)),
            ("density", row => of(row)?.Kind.Density),
            .. Merit.Fates.SelectMany(Share),
            ("count", row => (double?)of(row)?.Count),
        ];
    }

    /// <summary>
    /// Of the water that enters by the inlet, 1 - Q leaves by the outlet. Any that flows back in elsewhere may take its
    /// place, there or in the branches.
    /// </summary>
    private static string WithTheWater(ReferenceSolution solution)
    {
        string Kept(double backflow) => Invariant($"{100 * Math.Clamp(1 - solution.TotalFlux + backflow, 0, 1):G3} %");
        string least = Kept(-solution.BackflowAt(BoundaryKind.BranchEnd));
        string most = Kept(solution.BackflowAt(BoundaryKind.Outlet));
        string share = least == most ? least : $"from {least} to {most}";
        return $"Anything that follows the water would be {share} kept" + (solution.Backflow > 0
            ? Invariant($", with a backflow: {100 * solution.Backflow:G3} % as much as the inflow flows back in, and ")
                + "carries no particles."
            : ".");
    }
}
