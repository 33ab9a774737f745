using Ricochet.Model;
using Ricochet.Solver;

namespace Ricochet.Comparison;

/// <summary>The error of one quantity against an exact solution, as the mesh or the time step is refined.</summary>
/// <param name="Quantity">Its name, as one word.</param>
/// <param name="Errors">From the coarsest to the finest.</param>
internal sealed record ErrorHistory(string Quantity, IReadOnlyList<MeshValue> Errors)
{
    /// <summary>Second order, less an allowance for the next term of the error.</summary>
    private const double LeastOrder = 1.9;

    /// <summary>The order between each error and the next.</summary>
    public IEnumerable<double> Orders => Errors.Zip(Errors.Skip(1), GridConvergence.OrderOfErrors);

    /// <summary>Every refinement has to show the order, so that one lucky pair cannot pass.</summary>
    public Check IsSecondOrder(string source) => Check.AtLeast($"{Quantity}-order", LeastOrder, Orders.Aggregate(Math.Min))
        with { Note = $"the least observed order of the root-mean-square error in {Quantity}", Source = source };

    public static double VelocityError(Flow flow, IEnumerable<Vec2> points, Func<Vec2, Vec2> exact) =>
        Rms(points.Select(point => (flow.Sample(point)?.Velocity - exact(point))?.Length ?? double.NaN));

    /// <summary>In a closed domain the pressure is known only up to a constant, so the mean error is left out.</summary>
    public static double PressureError(Flow flow, IEnumerable<Vec2> points, Func<Vec2, double> exact)
    {
        double[] errors = [.. points.Select(point => flow.Sample(point)?.Pressure - exact(point) ?? double.NaN)];
        double mean = errors.Average();
        return Rms(errors.Select(error => error - mean));
    }

    private static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.Average(error => error * error));
}

/// <summary>The evidence of a study of order.</summary>
/// <param name="Step">What was refined, in words.</param>
/// <param name="Histories">One for each quantity, all on the same steps.</param>
internal sealed record OrderStudy(string Step, params IReadOnlyList<ErrorHistory> Histories)
{
    public Findings Judge(string source) => new([.. Histories.Select(history => history.IsSecondOrder(source))], this);
}
