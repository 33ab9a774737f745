namespace Ricochet.Comparison;

/// <summary>A part of the gap between the leading-order flux and the solver's.</summary>
/// <param name="Cause">What explains it; null for what the corrected theory leaves unexplained.</param>
/// <param name="Flux">Its size, positive where the leading order is too high.</param>
internal sealed record BudgetItem(Cause? Cause, double Flux);

/// <summary>A solved filter beside the corrected theory.</summary>
internal sealed record CorrectedComparison(ReferenceSolution Solution, CorrectedTheory Theory)
{
    /// <summary>The relative error in total flux that the corrected theory should meet in nine cases of ten.</summary>
    public const double UsualError = 0.005;

    /// <summary>The one that it should always meet, inside its range.</summary>
    public const double WorstError = 0.015;

    public FluxGap Total => new(Solution.Total, Theory.TotalFlux);

    public IReadOnlyList<FluxGap> Branches =>
        [.. Solution.Branches.Zip(Theory.BranchFlux, (solved, predicted) => new FluxGap(solved, predicted))];

    /// <summary>Each cause in turn, and last what is left. They add up to the leading-order theory's gap.</summary>
    public IReadOnlyList<BudgetItem> Budget()
    {
        BudgetItem[] causes =
            [.. Enum.GetValues<Cause>().Select(cause => new BudgetItem(cause, Theory.FluxLostTo(cause)))];
        double gap = new LeadingOrderTheory(Theory.Filter).TotalFlux - Solution.TotalFlux;
        return [.. causes, new(null, gap - causes.Sum(item => item.Flux))];
    }

    /// <summary>The total flux and the worst branch. One fixed mesh has no error bar, so it decides neither.</summary>
    public Check[] Checks(double tolerance) =>
    [
        Total.Within("total-flux", tolerance, "the corrected theory's total flux"),
        Check.Worst(Branches.Select(
            (flux, i) => flux.Within("worst-branch", tolerance, $"the corrected theory's flux down branch {i + 1}"))),
    ];
}
