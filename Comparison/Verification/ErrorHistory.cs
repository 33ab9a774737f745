using MathNet.Numerics.Statistics;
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
    public Check IsSecondOrder(string source) =>
        Check.AtLeast($"{Quantity}-order", LeastOrder, Orders.Aggregate(Math.Min))
        with
        { Note = $"the least observed order of the root-mean-square error in {Quantity}", Source = source };

    /// <summary>The error over the points on each mesh.</summary>
    public static ErrorHistory OfVelocity(Flow[] flows, Vec2[] points, Func<Vec2, Vec2> exact) =>
        Of("velocity", flows,
            flow => points.Select(point => (flow.Sample(point)?.Velocity - exact(point))?.Length ?? double.NaN));

    /// <summary>
    /// In a closed domain the pressure is known only up to a constant, so the mean error is left out.
    /// </summary>
    public static ErrorHistory OfPressure(Flow[] flows, Vec2[] points, Func<Vec2, double> exact) =>
        Of("pressure", flows, flow =>
        {
            double[] errors = [.. points.Select(point => flow.Sample(point)?.Pressure - exact(point) ?? double.NaN)];
            double mean = errors.Average();
            return errors.Select(error => error - mean);
        });

    private static ErrorHistory Of(string quantity, Flow[] flows, Func<Flow, IEnumerable<double>> errors) =>
        new(quantity, [.. flows.Select(flow => MeshValue.OnCells(flow.Mesh.CellCount, errors(flow).RootMeanSquare()))]);
}

/// <summary>The evidence of a study of order.</summary>
/// <param name="Step">What was refined, in words.</param>
/// <param name="Histories">One for each quantity, all on the same steps.</param>
internal sealed record OrderStudy(string Step, params IReadOnlyList<ErrorHistory> Histories)
{
    public Findings Judge(string source) => new([.. Histories.Select(history => history.IsSecondOrder(source))], this);
}
