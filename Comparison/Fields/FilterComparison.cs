using Ricochet.Asymptotics;
using Ricochet.Model;

namespace Ricochet.Comparison;

/// <summary>One branch, in the theory and in the solved flow.</summary>
/// <param name="Number">Its place in the row, from 1 at the inlet.</param>
/// <param name="Branch">Its shape.</param>
/// <param name="Flux">The flux down it.</param>
/// <param name="Cumulative">The flux down it and all before it.</param>
/// <param name="CellEnd">Where its stretch of floor ends: halfway to the next branch, or at the outlet.</param>
/// <param name="PoiseuilleFlux">
/// The flux that lubrication theory gives it for the solved pressure at its mouth's centre.
/// </param>
internal sealed record BranchComparison(
    int Number, Branch Branch, FluxGap Flux, FluxGap Cumulative, double CellEnd, double PoiseuilleFlux);

/// <summary>The theory's error in one quantity over one region.</summary>
internal sealed record RegionError(Region Region, Quantity Quantity, FieldError Error);

/// <summary>The solver and the theory at one point; either is null where it has no fluid.</summary>
internal readonly record struct ProfilePoint(Vec2 Point, PointValues? Solver, PointValues? Theory);

/// <summary>A solved filter beside its theory.</summary>
internal sealed record FilterComparison(
    FilterCase Case, ReferenceSolution Solution, LeadingOrderTheory Theory, IReadOnlyList<BranchComparison> Branches)
{
    public CorrectedComparison Corrected { get; } = CorrectedComparison.Of(Solution);

    public Filter Filter => Case.Filter;

    public Provenance Provenance => Provenance.Of(Case.Name, Solution.Level, Solution.Cells);

    public FluxGap Total => new(Solution.TotalFlux, Solution.TotalFluxUncertainty, Theory.TotalFlux);

    public BranchComparison WorstBranch => Branches.MaxBy(branch => Math.Abs(branch.Flux.Gap))!;

    /// <summary>The branch of the close-ups: the middle one, or the later of the middle two.</summary>
    public BranchComparison Central => Branches[Branches.Count / 2];

    public static FilterComparison Of(FilterCase filterCase, ReferenceSolution solution)
    {
        Filter filter = filterCase.Filter;
        var theory = new LeadingOrderTheory(filter);
        var branches = new List<BranchComparison>();
        foreach (var (i, branch) in filter.Branches.Index())
        {
            var flux = new FluxGap(solution.BranchFlux[i], solution.BranchFluxUncertainty?[i], theory.BranchFlux[i]);
            double cellEnd = i + 1 < filter.Branches.Count
                ? (branch.Position + filter.Branches[i + 1].Position) / 2
                : 1;
            double mouthPressure = solution.Sample(new Vec2(branch.Position, 0))?.Pressure ?? double.NaN;
            branches.Add(new(i + 1, branch, flux, i == 0 ? flux : branches[^1].Cumulative + flux, cellEnd,
                Lubrication.Flux(filter, branch, mouthPressure)));
        }

        return new(filterCase, solution, theory, branches);
    }

    /// <summary>Errors in u, v and p by region; in p alone where the theory gives no velocity field.</summary>
    public IReadOnlyList<RegionError> FieldErrors() =>
    [
        .. from region in Region.OfChannel(Filter)
           let predicted = region.Samples().Select(point => (point, PointValues.Of(Theory, point))).ToArray()
           from measured in FieldError.Measure(Solution, predicted, Quantity.Components)
           select new RegionError(region, measured.Quantity, measured.Error),
    ];

    /// <summary>Both flows at even steps along a straight line, ends included.</summary>
    public ProfilePoint[] Along(Vec2 start, Vec2 end, int steps) =>
    [
        .. Enumerable.Range(0, steps + 1).Select(i => Vec2.Lerp(start, end, (double)i / steps))
            .Select(point =>
                new ProfilePoint(point, PointValues.Of(Solution.Sample(point)), PointValues.Of(Theory, point))),
    ];
}
