using Ricochet.Reference;

// The namespace in which it was released.
namespace Ricochet.Comparison;

/// <summary>
/// The Navier-Stokes flow through a filter, in the paper's units. Fluxes are extrapolated from the last meshes, and the
/// fields are those of the finest.
/// </summary>
public sealed class ReferenceSolution : IVelocityField, ISolvedField
{
    /// <summary>Less backflow than this share of the inflow is the ripple of a mesh.</summary>
    private const double LeastBackflow = 1e-6;

    /// <summary>No mesh of more cells is solved beyond the accuracy that a case asks for.</summary>
    private const int MostCellsUnasked = 1_500_000;

    internal ReferenceSolution(Filter filter, MeshSeries series)
    {
        MeshResult[] history = series.History;
        (Filter, Flow, Coarser, History) = (filter, series.Flow!, series.Coarser, history);
        Fields = new(Flow, history.Length > 1 ? Coarser : null, filter);
        Total = series.Limit(mesh => mesh.TotalFlux, ShareFelt(history[^1].TotalFlux));
        Resistance = Estimate.Exact(filter.Parameters.OutletResistance ?? 0);
        if (filter.Parameters.Share is { } share)
        {
            Resistance = series.Limit(mesh => mesh.Resistance);
            Total = new(share, Resistance.Uncertainty * FluxPerResistance(share));
        }

        // Every branch is extrapolated as far as the total is, so that they add up to it.
        double beyond = filter.Parameters.Share is null ? Total.Value - history[^1].TotalFlux : 0;
        double reach = beyond == 0 ? 0 : beyond / (history[^1].TotalFlux - history[^2].TotalFlux);
        Branches = [.. history[^1].BranchFlux.Select((finest, i) =>
        {
            Estimate own = series.Limit(mesh => mesh.BranchFlux[i]);
            double flux = reach == 0 ? finest : finest + reach * (finest - history[^2].BranchFlux[i]);
            return new Estimate(flux, own.Uncertainty + Math.Abs(flux - own.Value));
        })];
        BranchFlux = [.. Branches.Select(flux => flux.Value)];
        BranchFluxUncertainty =
            Total.Uncertainty is null ? null : [.. Branches.Select(flux => flux.Uncertainty!.Value)];
    }

    /// <summary>The filter that was solved.</summary>
    public Filter Filter { get; }

    /// <summary>The share of the inflow that leaves by the branches.</summary>
    public double TotalFlux => Total.Value;

    /// <summary>
    /// The absolute error bar on <see cref="TotalFlux"/>, or null on one fixed mesh. If the share is held, it is the
    /// bar on what <see cref="OutletResistance"/> would divert.
    /// </summary>
    public double? TotalFluxUncertainty => Total.Uncertainty;

    /// <summary>The flux down each branch, inlet first.</summary>
    public IReadOnlyList<double> BranchFlux { get; }

    /// <summary>The absolute error bar on each of <see cref="BranchFlux"/>, or null on one fixed mesh.</summary>
    public IReadOnlyList<double>? BranchFluxUncertainty { get; }

    /// <summary>The level of the finest mesh.</summary>
    public int Level => Flow.Mesh.Level;

    /// <summary>The number of cells in the finest mesh.</summary>
    public int Cells => Flow.Mesh.CellCount;

    /// <summary>The resistance of the outlet: as given, or as found to hold the share.</summary>
    public double OutletResistance => Resistance.Value;

    /// <summary>The mean pressure before any dead-end filter: the outlet pressure and the drop across that.</summary>
    public double MeanOutletPressure => Filter.OutletPressure + OutletResistance * (1 - TotalFlux);

    /// <summary>What flows back in through the outlet and the branches' ends, as a share of the inflow.</summary>
    public double Backflow => BackflowAt(BoundaryKind.Outlet) + BackflowAt(BoundaryKind.BranchEnd);

    /// <summary>
    /// What a pump supplies: static plus dynamic pressure at the middle of the inlet, over the branches' ends.
    /// </summary>
    /// <remarks>
    /// One point's change between meshes may vanish by chance, so the bar also has the outlet pressure's own, and for
    /// the rest the flux's share.
    /// </remarks>
    public Estimate InletTotalPressure
    {
        get
        {
            double head = InletHeadOf(Flow), onward = Math.Abs(1 - TotalFlux);
            double? atOutlet = Filter.Parameters.Share is null
                ? OutletResistance * Total.Uncertainty
                : onward * Resistance.Uncertainty;
            return ErrorLaw.Derived.Of(head, Fields.Step is null ? null : head - InletHeadOf(Coarser!), Fields.Step)
                + new Estimate(0, atOutlet + Math.Abs(head - MeanOutletPressure) * Total.RelativeUncertainty);
        }
    }

    /// <summary>False if no steady flow was found, and everything here is a mean over time.</summary>
    public bool IsSteady => Flow.Unsteadiness is null;

    /// <summary>What a user should know before trusting the result, a line each.</summary>
    public IReadOnlyList<string> Warnings => [.. SolutionWarnings.Of(this)];

    /// <summary>
    /// False if the meshes ran out, or were stopped, short of the accuracy or the level that was asked for.
    /// </summary>
    internal bool MeetsAccuracy { get; set; } = true;

    /// <summary>What was asked for.</summary>
    internal SolverSettings Settings { get; init; } = new();

    internal Estimate Resistance { get; }

    /// <summary>At the middle of the inlet, since at its corners a wall that does not slip makes it infinite.</summary>
    internal Estimate InletPressure => EstimateAt(new(0, Filter.Height / 2))!.Value.Pressure;

    internal FieldBars Fields { get; }

    /// <summary>A few words for a line of progress.</summary>
    internal string Progress => Invariant($"flux {TotalFlux:G5}")
        + (TotalFluxUncertainty is { } bar ? Invariant($" +/- {bar:0.0e0}") : " (no bar yet)");

    /// <summary>The flow on the mesh before the finest, if there was one.</summary>
    internal Flow? Coarser { get; }

    internal Estimate Total { get; }

    internal IReadOnlyList<Estimate> Branches { get; }

    /// <summary>The meshes that were solved, coarsest first.</summary>
    internal IReadOnlyList<MeshResult> History { get; }

    /// <summary>The flow on the finest mesh. Its pressure is the paper's over epsilon squared.</summary>
    internal Flow Flow { get; }

    internal SingularCorners Corners => field ??= new(Filter);

    FlowProbe ISolvedField.Probe => Probe;

    internal FlowProbe Probe => field ??= ProbeOf(Flow);

    /// <summary>The same on the mesh before the finest; null on a fixed level, which has no bar to be given.</summary>
    internal FlowProbe? CoarserProbe => field ??= Fields.Step is null ? null : ProbeOf(Coarser!);

    /// <summary>Solves a filter to the accuracy, or on the level, that the settings ask for.</summary>
    /// <exception cref="ConvergenceException">There is no converged flow, or the accuracy is out of reach.</exception>
    /// <exception cref="InputException">The mesh would not fit in the memory that is free.</exception>
    public static ReferenceSolution Solve(
        Filter filter, SolverSettings? settings = null, RunContext context = default) =>
        Solve(filter, settings ?? new SolverSettings(), context, checkpoint: null);

    /// <summary>The flow at a point, or null outside the fluid. Safe on several threads.</summary>
    public FlowSample? Sample(Vec2 point) => Flow.Sample(point) is { } sample ? InPaperUnits(sample) : null;

    /// <summary>The same with error bars, which are unknown on one fixed mesh.</summary>
    public (Estimate U, Estimate V, Estimate Pressure)? EstimateAt(Vec2 point)
    {
        var bars = Fields.At(point);
        return Sample(point) is { } flow
            ? (new(flow.Velocity.X, bars?.U), new(flow.Velocity.Y, bars?.V), new(flow.Pressure, bars?.P))
            : null;
    }

    /// <summary>The velocity at a point of the fluid: exactly free of divergence, and tangent to the walls.</summary>
    public Vec2 VelocityAt(Vec2 point) => Flow.VelocityAt(point);

    internal static ReferenceSolution Solve(
        Filter filter, SolverSettings settings, RunContext context, MarchCheckpoint? checkpoint,
        Action<ReferenceSolution>? finished = null) =>
        new FilterSolver { Keeps = false, Checkpoint = checkpoint, Finished = finished }
            .Solve(filter, settings, context);

    /// <exception cref="InputException">The held share is less than the filter diverts with no resistance.</exception>
    internal ReferenceSolution RequireAttainable() => Resistance.Value >= 0 ? this : throw new InputException(
        Invariant($"share = {TotalFlux}: the filter diverts more than that with no outlet resistance at all. ")
        + FilterProblem.ToDivertLess(Filter));

    /// <summary>
    /// The flow on the next mesh; null if the mesh is fixed, or the next has too many cells or no flow.
    /// </summary>
    /// <param name="solve">Solves this filter with other settings.</param>
    internal ReferenceSolution? Finer(Func<SolverSettings, ReferenceSolution> solve)
    {
        if (Settings.Level is not null || !IsSteady || StoppingRule.LevelAfter(Level) is not { } level
            || Cells * Math.Pow((double)level / Level, 2) > MostCellsUnasked)
        {
            return null;
        }

        try
        {
            return solve(Settings with { LeastLevel = level });
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    /// <summary>Null outside the fluid, and at a corner where it is infinite.</summary>
    internal Estimate? VorticityAt(Vec2 point) =>
        Flow.Sample(point) is { } flow && !Corners.Holds(point) ? new(flow.Vorticity, Fields.VorticityAt(point)) : null;

    /// <summary>The flow on the mesh before the finest, if there was one, to judge a field's uncertainty by.</summary>
    internal FlowSample? SampleCoarser(Vec2 point) =>
        Coarser?.Sample(point) is { } sample ? InPaperUnits(sample) : null;

    internal PointValues? ValuesAt(Vec2 point) => ValuesOf(Sample(point));

    internal PointValues? CoarserAt(Vec2 point) => ValuesOf(SampleCoarser(point));

    internal double BackflowAt(BoundaryKind opening) =>
        Flow.Backflow(opening) is > LeastBackflow and var flux ? flux : 0;

    /// <summary>The flow at each node of the finest mesh.</summary>
    internal FlowSample[] AtNodes() => Array.ConvertAll(Flow.AtNodes(), InPaperUnits);

    private static PointValues? ValuesOf(FlowSample? sample) =>
        sample is { } flow ? new(flow.Velocity, flow.Pressure) : null;

    /// <summary>Before the inlet and past the outlet, the water moves as it does at them.</summary>
    private static FlowProbe ProbeOf(Flow flow)
    {
        PatchWalk walk = flow.Walk();
        return (point, ref cursor) => point is { X: < 0 or > 1, Y: >= 0 }
            ? walk.At(point with { X = Math.Clamp(point.X, 0, 1) }, ref cursor) with { ByX = default }
            : walk.At(point, ref cursor);
    }

    /// <summary>
    /// |dQ/dR|, from p(Q) = outlet pressure + R (1 - Q). The pressure that the branches need grows at least in
    /// proportion to their flux, and at least as fast as Poiseuille's, so this errs on the large side.
    /// </summary>
    private double FluxPerResistance(double share)
    {
        double poiseuille =
            Filter.Epsilon * Filter.Epsilon / Filter.Outlines.Sum(one => Filter.Reynolds / one.Resistance);
        return (1 - share) / (Math.Max(0, Resistance.Value) + Math.Max(MeanOutletPressure / share, poiseuille));
    }

    /// <summary>
    /// The share of an error in the branches' conductance that the total flux feels, since a dead-end filter's pressure
    /// falls as that rises: 1 / (1 + R dQ/dp). The branches' loss grows no faster than the square of their flux, and is
    /// no more than the inlet's head H, so dQ/dp is at least Q / (2 H).
    /// </summary>
    private double ShareFelt(double flux) => Filter.Parameters.OutletResistance is > 0 and double resistance
        ? 1 / (1 + Math.Max(resistance * flux / (2 * InletHeadOf(Flow)), 0))
        : 1;

    private double InletHeadOf(Flow flow) =>
        Filter.Epsilon * Filter.Epsilon * flow.HeadOn(BoundaryKind.Inlet, new(0, Filter.Height / 2));

    private FlowSample InPaperUnits(FlowSample sample) =>
        sample with { Pressure = sample.Pressure * Filter.Epsilon * Filter.Epsilon };
}
