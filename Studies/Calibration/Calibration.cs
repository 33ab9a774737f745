namespace Ricochet.Studies;

/// <summary>A new fit of the junction law to this solver.</summary>
/// <param name="Cases">The sample that was solved for it.</param>
internal sealed record Calibration(IReadOnlyList<SampledCase> Cases, JunctionLaw Law)
{
    public const int Seed = 1;
    public const int Count = 1500;

    /// <summary>Most cases stop at three meshes, with a far smaller bar. The fit weighs each by its bar.</summary>
    private const double Accuracy = 0.025;

    public static Calibration Run(int seed, int count, RunContext context)
    {
        SampledCase[] cases = SampledCase.Solve([.. new RandomFilters(seed).ForFitting(count)], Accuracy, context);
        context.Report("fitting");
        return new(cases, JunctionFit.Of(cases));
    }

    /// <summary>Coefficients can trade against each other, so two laws are compared by what they predict.</summary>
    public Check AgainstHeldLaw() => Check.Worst(
        from filter in new RandomFilters(Judgement.Seed).ForJudging(Judgement.Count)
        let held = new CorrectedTheory(filter).TotalFlux
        select Check.Relative(
            "reproduces-held-law", held, Estimate.Exact(new CorrectedTheory(filter, Law).TotalFlux), 0.001,
            "the new law's total flux, at its worst over the judging sample").By("the law that the tool holds"));
}
