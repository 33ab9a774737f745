using Ricochet.Reference;

// The namespace in which it was released.
namespace Ricochet.Comparison;

/// <summary>
/// The Navier-Stokes flow through a filter, in the paper's units. Fluxes are extrapolated from the last meshes, and the
/// fields are those of the finest.
/// </summary>
public sealed class ReferenceSolution : IVelocityField
{
    private readonly Flow? _coarser;

    internal ReferenceSolution(
        Filter filter, Flow flow, Flow? coarser, IReadOnlyList<MeshResult> history, Estimator? estimate)
    {
        (Filter, Flow, _coarser, History) = (filter, flow, coarser, history);
        Total = estimate?.Invoke(mesh => mesh.TotalFlux) ?? new(history[^1].TotalFlux, null);

        // Every branch is extrapolated as far as the total is, so that they add up to it.
        double beyond = Total.Value - history[^1].TotalFlux;
        double reach = beyond == 0 ? 0 : beyond / (history[^1].TotalFlux - history[^2].TotalFlux);
        Branches = [.. history[^1].BranchFlux.Select((finest, i) =>
        {
            Estimate? own = estimate?.Invoke(mesh => mesh.BranchFlux[i]);
            double flux = reach == 0 ? finest : finest + reach * (finest - history[^2].BranchFlux[i]);
            return new Estimate(flux, own?.Uncertainty + (flux - own)?.Abs().Value);
        })];
        BranchFlux = [.. Branches.Select(flux => flux.Value)];
        BranchFluxUncertainty = estimate is null ? null : [.. Branches.Select(flux => flux.Uncertainty!.Value)];
    }

    /// <summary>The filter that was solved.</summary>
    public Filter Filter { get; }

    /// <summary>The share of the inflow that leaves by the branches.</summary>
    public double TotalFlux => Total.Value;

    /// <summary>The absolute error bar on <see cref="TotalFlux"/>, or null on one fixed mesh.</summary>
    public double? TotalFluxUncertainty => Total.Uncertainty;

    /// <summary>The flux down each branch, inlet first.</summary>
    public IReadOnlyList<double> BranchFlux { get; }

    /// <summary>The absolute error bar on each of <see cref="BranchFlux"/>, or null on one fixed mesh.</summary>
    public IReadOnlyList<double>? BranchFluxUncertainty { get; }

    /// <summary>The level of the finest mesh.</summary>
    public int Level => Flow.Mesh.Level;

    /// <summary>The number of cells in the finest mesh.</summary>
    public int Cells => Flow.Mesh.CellCount;

    /// <summary>What a user should know before trusting the result, a line each.</summary>
    public IReadOnlyList<string> Warnings => Flow.Backflow(Boundary.Outlet) is > 1e-6 and var backflow
        ? [Invariant($"a flux of {backflow:G2} flows back in through the outlet, whose condition is meant for outflow")]
        : [];

    internal Estimate Total { get; }

    internal IReadOnlyList<Estimate> Branches { get; }

    /// <summary>The meshes that were solved, coarsest first.</summary>
    internal IReadOnlyList<MeshResult> History { get; }

    /// <summary>The flow on the finest mesh. Its pressure is the paper's over epsilon squared.</summary>
    internal Flow Flow { get; }

    /// <summary>Solves a filter to the accuracy, or on the level, that the settings ask for.</summary>
    /// <exception cref="ConvergenceException">There is no converged flow, or the accuracy is out of reach.</exception>
    /// <exception cref="InputException">The mesh would not fit in the memory that is free.</exception>
    public static ReferenceSolution Solve(
        Filter filter, SolverSettings? settings = null, RunContext context = default) =>
        Solve(filter, settings ?? new SolverSettings(), context, checkpoint: null);

    /// <summary>The flow at a point, or null outside the fluid. Safe on several threads.</summary>
    public FlowSample? Sample(Vec2 point) => Flow.Sample(point) is { } sample ? InPaperUnits(sample) : null;

    /// <summary>The velocity at a point of the fluid: exactly free of divergence, and tangent to the walls.</summary>
    public Vec2 VelocityAt(Vec2 point) => Flow.VelocityAt(point);

    internal static ReferenceSolution Solve(
        Filter filter, SolverSettings settings, RunContext context, MarchCheckpoint? checkpoint) =>
        new Refinement(filter, settings, context, checkpoint).Run();

    /// <summary>The flow on the mesh before the finest, if there was one, to judge a field's uncertainty by.</summary>
    internal FlowSample? SampleCoarser(Vec2 point) =>
        _coarser?.Sample(point) is { } sample ? InPaperUnits(sample) : null;

    /// <summary>The flow at each node of the finest mesh.</summary>
    internal FlowSample[] AtNodes() => Array.ConvertAll(Flow.AtNodes(), InPaperUnits);

    private FlowSample InPaperUnits(FlowSample sample) =>
        sample with { Pressure = sample.Pressure * Filter.Epsilon * Filter.Epsilon };
}
