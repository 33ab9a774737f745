using Ricochet.Asymptotics;
using Ricochet.Model;

namespace Ricochet.Comparison;

/// <summary>A new fit of the junction law to this solver.</summary>
/// <param name="Cases">The sample that was solved for it.</param>
/// <param name="Law">What was fitted.</param>
internal sealed record Calibration(IReadOnlyList<SampledCase> Cases, JunctionLaw Law)
{
    public const int Seed = 1;
    public const int Count = 600;

    /// <summary>The solver's bars are cautious and its fluxes extrapolated, so a loose accuracy serves the fit.</summary>
    private const double Accuracy = 0.015;

    public static Calibration Run(int seed, int count, RunContext context)
    {
        SampledCase[] cases = SampledCase.Solve([.. new RandomFilters(seed).ForFitting(count)], Accuracy, context);
        context.Report("fitting");
        return new(cases, JunctionFit.Of(cases));
    }

    /// <summary>Coefficients can trade against each other, so two laws are compared by what they predict.</summary>
    public Check AgainstHeldLaw() => Check.Worst(new RandomFilters(Judgement.Seed).ForJudging(Judgement.Count).Select(filter =>
        Check.Relative("reproduces-held-law", new CorrectedTheory(filter).TotalFlux, new CorrectedTheory(filter, Law).TotalFlux, 0.001)
            with { Note = "the new law's total flux, at its worst over the judging sample", Source = "the law that the tool holds" }));
}
