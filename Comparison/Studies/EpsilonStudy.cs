using Ricochet.Asymptotics;
using Ricochet.Model;

namespace Ricochet.Comparison;

/// <summary>A measured number with its absolute uncertainty, which is infinite if unknown.</summary>
internal readonly record struct Estimate(double Value, double Uncertainty);

/// <summary>The theory's errors at one number of branches.</summary>
/// <param name="Solution">The solved flow.</param>
/// <param name="Flux">|1 - solver / theory| for the total flux.</param>
/// <param name="Branch">The largest absolute error in the flux of one branch.</param>
/// <param name="Upstream">The root-mean-square error of the composite velocity far from the floor and the outlet.</param>
/// <param name="NearOutlet">The same over the last tenth of the channel.</param>
/// <param name="InnerLayer">The same within one spacing of the floor.</param>
internal sealed record EpsilonPoint(
    ReferenceSolution Solution, Estimate Flux, Estimate Branch, Estimate Upstream, Estimate NearOutlet, Estimate InnerLayer)
{
    private const double Unknown = double.PositiveInfinity;

    public int Branches => Solution.Filter.Branches.Count;

    public double Epsilon => Solution.Filter.Epsilon;

    /// <summary>epsilon sqrt(Re): the spacing over the viscous layer's thickness. The theory needs it large.</summary>
    public double LayerRatio => Epsilon * Math.Sqrt(Solution.Filter.Reynolds);

    /// <summary>The same as <see cref="Flux"/>, of the corrected theory.</summary>
    public Estimate CorrectedFlux => FluxError(Solution, Corrected);

    /// <summary>The same as <see cref="Branch"/>, of the corrected theory.</summary>
    public Estimate CorrectedBranch => BranchError(Solution, Corrected);

    private IReadOnlyList<double> Corrected { get; } = new CorrectedTheory(Solution.Filter).BranchFlux;

    public static EpsilonPoint Of(ReferenceSolution solution, Prediction theory)
    {
        Estimate Field(Region region)
        {
            var error = FieldError.Velocity(solution, theory.Composite, region);
            return new(error.Rms, error.Uncertainty ?? Unknown);
        }

        Region upstream = Region.Upstream(solution.Filter), nearOutlet = Region.NearOutlet(solution.Filter);
        return new(
            solution,
            FluxError(solution, theory.BranchFlux),
            BranchError(solution, theory.BranchFlux),
            Field(upstream),
            Field(nearOutlet with { Box = nearOutlet.Box with { Bottom = upstream.Box.Bottom } }),
            Field(Region.InnerLayer(solution.Filter)));
    }

    private static Estimate FluxError(ReferenceSolution solution, IReadOnlyList<double> theory) =>
        new(Math.Abs(1 - solution.TotalFlux / theory.Sum()), solution.TotalFluxUncertainty / theory.Sum() ?? Unknown);

    private static Estimate BranchError(ReferenceSolution solution, IReadOnlyList<double> theory) => new(
        solution.BranchFlux.Zip(theory, (solved, predicted) => Math.Abs(solved - predicted)).Aggregate(Math.Max),
        solution.BranchFluxUncertainty?.Max() ?? Unknown);
}

/// <summary>Two neighbouring points of a study, between which each error has a local order in epsilon.</summary>
internal sealed record EpsilonStep(EpsilonPoint From, EpsilonPoint To)
{
    /// <summary>The slope on log-log axes, and how far the two error bars could tilt it.</summary>
    public Estimate Order(Func<EpsilonPoint, Estimate> error)
    {
        static double LogDoubt(Estimate e) => -Math.Log(Math.Max(0, 1 - e.Uncertainty / e.Value));
        Estimate from = error(From), to = error(To);
        return new(
            GridConvergence.OrderOfErrors(new(From.Epsilon, from.Value), new(To.Epsilon, to.Value)),
            (LogDoubt(from) + LogDoubt(to)) / Math.Log(From.Epsilon / To.Epsilon));
    }

    public override string ToString() => $"between {From.Branches} and {To.Branches} branches";
}

/// <summary>How the theory's errors fall as the branches multiply and all else is held.</summary>
/// <param name="Points">From the fewest branches to the most.</param>
internal sealed record EpsilonStudy(IReadOnlyList<EpsilonPoint> Points)
{
    private const double AccuracyOverEpsilon = 0.04;

    public IReadOnlyList<EpsilonStep> Steps => [.. Points.Zip(Points.Skip(1), (from, to) => new EpsilonStep(from, to))];

    public static EpsilonStudy Run(
        FilterCase basis, IEnumerable<int> branchCounts, Func<FilterCase, ReferenceSolution> solve, Func<Filter, Prediction> theory)
    {
        // The longest solve starts first, so that the rest fit beside it.
        FilterCase[] cases = [.. branchCounts.OrderDescending().Select(count => Spaced(basis, count))];
        return new([.. Concurrently.Map(cases, each => EpsilonPoint.Of(solve(each), theory(each.Filter))).Reverse()]);
    }

    /// <summary>The error under study shrinks with epsilon, so the solver's must too, or no order can be read.</summary>
    private static FilterCase Spaced(FilterCase basis, int count) => basis.With(p => p with { BranchCount = count }) with
    {
        Settings = basis.Settings with { Accuracy = Math.Min(basis.Settings.Accuracy, AccuracyOverEpsilon / count) },
    };
}
