using Ricochet.Meshes;
using Ricochet.Model;
using Ricochet.Solver;
using static System.FormattableString;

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
        (TotalFlux, BranchFlux) = (history[^1].TotalFlux, history[^1].BranchFlux);
        if (estimate is null)
        {
            return;
        }

        // Every branch is extrapolated as the total is, so that they add up to it.
        FluxEstimate total = estimate(result => result.TotalFlux);
        (TotalFlux, TotalFluxUncertainty) = (total.Value, total.Uncertainty);
        double[] fluxes = new double[BranchFlux.Count], uncertainties = new double[BranchFlux.Count];
        for (int i = 0; i < fluxes.Length; i++)
        {
            FluxEstimate own = estimate(result => result.BranchFlux[i]);
            fluxes[i] = BranchFlux[i] + total.Reach * (BranchFlux[i] - history[^2].BranchFlux[i]);
            uncertainties[i] = own.Uncertainty + Math.Abs(own.Value - fluxes[i]);
        }

        (BranchFlux, BranchFluxUncertainty) = (fluxes, uncertainties);
    }

    /// <summary>The filter that was solved.</summary>
    public Filter Filter { get; }

    /// <summary>The share of the inflow that leaves by the branches.</summary>
    public double TotalFlux { get; }

    /// <summary>The absolute error bar on <see cref="TotalFlux"/>, or null on one fixed mesh.</summary>
    public double? TotalFluxUncertainty { get; }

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
