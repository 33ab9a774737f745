using MathNet.Numerics.Statistics;

namespace Ricochet.Comparison;

/// <summary>The error of one quantity against an exact solution, as the mesh or the time step is refined.</summary>
/// <param name="Quantity">Its name, as one word.</param>
/// <param name="Order">The order that the scheme is said to have in it.</param>
/// <param name="Errors">From the coarsest to the finest.</param>
internal sealed record ErrorHistory(string Quantity, int Order, IReadOnlyList<MeshValue> Errors)
{
    /// <summary>What an observed order may fall short by, for the next term of the error.</summary>
    private const double Allowance = 0.1;

    /// <summary>The order between each error and the next.</summary>
    public IEnumerable<double> Orders => Errors.Zip(Errors.Skip(1), GridConvergence.OrderOfErrors);

    /// <summary>Every refinement has to show the order, so that one lucky pair cannot pass.</summary>
    public Check HasItsOrder(string source) =>
        Check.AtLeast($"{Quantity}-order", Order - Allowance, Estimate.Exact(Orders.Aggregate(Math.Min)),
            $"the least observed order of the root-mean-square error in {Quantity}").By(source);

    /// <summary>The error over the points on each mesh.</summary>
    public static ErrorHistory OfVelocity(Flow[] flows, Vec2[] points, Func<Vec2, Vec2> exact) =>
        Of("velocity", 3, flows,
            flow => points.Select(point => (flow.Sample(point)?.Velocity - exact(point))?.Length ?? double.NaN));

    /// <summary>Psi at the corners of the patches, whose differences are the fluxes between them.</summary>
    public static ErrorHistory OfFlux(Flow[] flows, Func<Vec2, double> exact) => Of("flux", 3, flows, flow =>
    {
        double Error(int node) => flow.StreamFunction[node] - exact(flow.Mesh.Nodes[node]);
        return Enumerable.Range(0, flow.Mesh.PatchCount)
            .Select(patch => Error(flow.Mesh.PatchNodes(patch)[0]) - Error(0));
    });

    /// <summary>A closed domain fixes the pressure only up to a constant, so the mean error is left out.</summary>
    public static ErrorHistory OfPressure(Flow[] flows, Vec2[] points, Func<Vec2, double> exact) =>
        Of("pressure", 2, flows, flow =>
        {
            double[] errors = [.. points.Select(point => flow.Sample(point)?.Pressure - exact(point) ?? double.NaN)];
            double mean = errors.Average();
            return errors.Select(error => error - mean);
        });

    public static ErrorHistory Of(
        string quantity, int order, Flow[] flows, Func<Flow, IEnumerable<double>> errors) =>
        new(quantity, order,
            [.. flows.Select(flow => MeshValue.OnCells(flow.Mesh.CellCount, errors(flow).RootMeanSquare()))]);
}

/// <summary>The evidence of a study of order.</summary>
/// <param name="Step">What was refined, in words.</param>
/// <param name="Histories">One for each quantity, all on the same steps.</param>
internal sealed record OrderStudy(string Step, params IReadOnlyList<ErrorHistory> Histories)
{
    public Findings Judge(string source) => new([.. Histories.Select(history => history.HasItsOrder(source))], this);
}
