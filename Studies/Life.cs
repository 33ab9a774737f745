namespace Ricochet.Studies;

/// <summary>A device at one point of its life. Shares of particles are by mass, at that time.</summary>
/// <param name="Litres">All that has come in.</param>
/// <param name="Resistance">The dead-end filter's with its cake, in Pa s / m.</param>
/// <param name="Pressure">The inlet's total pressure, in Pa.</param>
/// <param name="Diverted">The share of the water that takes the branches.</param>
/// <param name="Kept">The share of the particles that is passed on or caught.</param>
/// <param name="CakeGrams">What has been passed on so far.</param>
public sealed record LifePoint(
    double Litres, double Resistance, double Pressure, double Diverted, double Kept, double CakeGrams);

/// <summary>
/// What a life comes to. If it does not end, the shares and masses are those as far as it was followed.
/// </summary>
/// <param name="Litres">All that comes in; null if life does not end.</param>
/// <param name="EndedBy">Why it ends.</param>
/// <param name="KeptByMass">Of all the particles that come in.</param>
/// <param name="LitresWithout">What the dead-end filter would take alone, to the same limit on the pressure.</param>
/// <param name="DrainedGrams">The particles that go down the branches.</param>
/// <param name="CaughtGrams">Those that are held against a wall.</param>
public sealed record LifeSummary(
    Estimate? Litres, LifeEnd EndedBy, Estimate KeptByMass, Estimate LitresWithout, Estimate DrainedGrams,
    Estimate CaughtGrams)
{
    /// <summary>The life over that of the dead-end filter alone; null if either is not a number of litres.</summary>
    public Estimate? Gain => Litres is { } litres && LitresWithout.Value > 0
        ? (litres + new Estimate(0, litres.Value * LitresWithout.RelativeUncertainty)) / LitresWithout.Value
        : null;
}

/// <summary>
/// The life of the dead-end filter behind a device, at a constant inflow, as what is passed on cakes it.
/// </summary>
public sealed class Life
{
    internal const double LitresInCubicMetre = 1000, GramsInKilogram = 1000;

    /// <summary>A share of the slots' open area that caught particles may cover without a warning.</summary>
    private const double Noticeable = 0.05;

    /// <summary>A bar over this share of the life brings a warning.</summary>
    private const double Vague = 0.5;

    private const int HistorySteps = 24;

    private readonly List<string> _warnings = [];

    private Life(FilterCase filterCase, ParticleOrder order, RunContext context)
    {
        Filter filter = filterCase.Filter;
        (Case, Duty) = (filterCase, Duty.Of(filter));
        _ = order.For(filter);
        var solver = new FilterSolver();
        RetentionRun Solve(Filter now, RunContext part) =>
            order.AsMix().Release(solver.Solve(now, filterCase.Settings, part), part);
        Clean = Solve(filter, context.For("clean"));
        _warnings.AddRange([.. Clean.Solution.Warnings, .. Clean.Warnings, .. order.Doubts(filter)]);
        Caking = new(Duty, StageOf(Clean), resistance => Caked(resistance, Solve, context));

        double grams = GramsInKilogram * Duty.Load;
        Summary = new(
            Caking.Cause == LifeEnd.Neither ? null : LitresInCubicMetre * Caking.Volume, Caking.Cause,
            Caking.Mean(stage => stage.Kept.Value), LitresInCubicMetre * Duty.VolumeAlone(Caking.Stages[0].Resistance),
            grams * Caking.Total(stage => 1 - stage.Kept.Value),
            grams * Caking.Total(stage => Math.Max(stage.Kept.Value - stage.Passed.Value, 0)));
        History = [.. Enumerable.Range(0, Caking.Closure > 0 ? HistorySteps + 1 : 1)
            .Select(k => PointAt(LifeCurve.Between(0, Caking.Closure, (double)k / HistorySteps)))];
        _warnings.AddRange([.. order.DoubtsAsMix, .. Doubts()]);
    }

    /// <summary>The litres, and the trade.</summary>
    public LifeSummary Summary { get; }

    /// <summary>From when it is clean to its end, between the stages that were solved.</summary>
    public IReadOnlyList<LifePoint> History { get; }

    /// <summary>What the clean filter keeps.</summary>
    public RetentionRun Clean { get; }

    /// <summary>What a user should know, of the flows, the particles and the life.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    internal FilterCase Case { get; }

    internal Duty Duty { get; }

    internal Caking Caking { get; }

    /// <summary>Solves a few resistances on one set of meshes, and follows the particles through each.</summary>
    /// <exception cref="InputException">The case lacks a key that a life needs, or a size does not suit it.</exception>
    /// <exception cref="ConvergenceException">One of the flows was not found.</exception>
    public static Life Of(FilterCase filterCase, ParticleOrder particles, RunContext context = default) =>
        new(filterCase, particles, context);

    internal LifePoint PointAt(double closure)
    {
        LifeCurve curve = Caking.Curve;
        double resistance = curve.ResistanceAt(closure);
        return new(
            LitresInCubicMetre * curve.VolumeUpTo(closure), resistance,
            curve.Of(stage => stage.Pressure.Value)(closure),
            curve.Of(stage => stage.Diverted.Value)(closure), curve.Of(stage => stage.Kept.Value)(closure),
            GramsInKilogram * Duty.CakePerResistance * (resistance - curve.ResistanceAt(0)));
    }

    /// <summary>A warning that the clean filter has not already given, figures aside, is added once.</summary>
    private Stage Caked(double resistance, Func<Filter, RunContext, RetentionRun> solve, RunContext context)
    {
        FilterParameters p = Case.Filter.Parameters;
        string when = Invariant($"caked to {resistance:0.#} Pa s/m");
        try
        {
            RetentionRun run = solve(
                new(p with { Share = null, OutletResistance = resistance / p.ResistanceUnit }), context.For(when));
            static string Gist(string warning) =>
                string.Concat(warning[(warning.LastIndexOf(": ") + 1)..].Where(char.IsLetter));
            _warnings.AddRange([.. run.Solution.Warnings.Concat(run.Warnings).DistinctBy(Gist)
                .ExceptBy(_warnings.Select(Gist), Gist).Select(warning => $"{when}, {warning}")]);
            return StageOf(run);
        }
        catch (ConvergenceException failure)
        {
            throw new ConvergenceException($"{when}, {failure.Message}") { IsPastLimit = failure.IsPastLimit };
        }
    }

    /// <summary>
    /// A caught particle is taken to cover the least that it can: its width times the span of a mouth.
    /// </summary>
    private Stage StageOf(RetentionRun run)
    {
        Filter filter = run.Solution.Filter;
        DeviceScales device = filter.Parameters.Device!;
        double gap = filter.ShapeInSpacings(0).NarrowestGap() * filter.Spacing;
        double open = (filter.IsDrawn ? gap * filter.Branches.Count : filter.Outlines.Sum(branch => branch.Width))
            * device.Length * device.Depth!.Value;
        double areaPerMass = run.Results.Zip(run.Mix!.ByMass, (result, share) => share * result.Caught.Value
            * result.Kind.Diameter * Math.Min(result.Kind.Size, gap) / result.Kind.Mass).Sum()
            / (device.Density * device.Length);
        Retention mix = run.ByMass!;
        return new(
            filter.Parameters.ResistanceUnit * run.Solution.Resistance, run.Solution.Total,
            filter.Parameters.PressureUnit * run.Solution.InletTotalPressure,
            mix.Passed + new Estimate(0, mix.Remaining.Value), mix.Kept)
        {
            Covering = Duty.Load * areaPerMass / open,
        };
    }

    private IEnumerable<string> Doubts()
    {
        LifePoint last = History[^1];
        if (Summary.Litres is { Value: 0 })
        {
            yield return Summary.EndedBy == LifeEnd.PressureLimit
                ? Invariant($"the clean filter already needs {last.Pressure:G4} Pa, which is past pressure_limit_pa")
                : Invariant($"the clean filter keeps only {100 * last.Kept:G3} % by mass, which is below least_kept");
        }
        else if (Summary.Litres is { Uncertainty: null } && Case.Settings.Level is null)
        {
            yield return "within the bars of its flows and particles, life might not end, so its own bar is unknown; "
                + "raise --count, ask a finer field_accuracy, or raise least_kept";
        }
        else if (Summary.Litres?.RelativeUncertainty > Vague)
        {
            yield return "the life is known only roughly; raise --count, or ask a finer field_accuracy";
        }

        if (Caking.Total(stage => stage.Covering).Value is > Noticeable and var covered)
        {
            yield return Invariant(
                $"the particles that are caught would block {100 * Noticeable} % of the slots' area ")
                + Invariant($"in about {last.Litres * Noticeable / covered:G2} litres, and ")
                + (covered < 1 ? Invariant($"{100 * covered:F0} %") : "all of it")
                + " by the end; that is not modelled, so the slots may clog before the dead-end filter does";
        }
    }
}
