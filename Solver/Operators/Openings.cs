namespace Ricochet.Solver;

/// <summary>The push of the total head p + |u|^2 / 2 on the faces of the openings.</summary>
internal sealed class Openings
{
    private readonly Mesh _mesh;
    private readonly Metric _metric;
    private readonly OpenSide[][] _ofPatch;

    public Openings(Mesh mesh, BoundaryLoop boundary, Metric metric)
    {
        (_mesh, _metric) = (mesh, metric);
        Sides = [.. boundary.Sides
            .Select(
                side => side.Condition is BoundaryCondition.Opening opening ? new OpenSide(mesh, side, opening) : null)
            .OfType<OpenSide>()];
        _ofPatch = new OpenSide[mesh.PatchCount][];
        Array.Fill(_ofPatch, []);
        foreach (OpenSide side in Sides)
        {
            _ofPatch[side.PatchIndex] = [.. _ofPatch[side.PatchIndex], side];
        }
    }

    public OpenSide[] Sides { get; }

    public OpenSide[] Of(int patch) => _ofPatch[patch];

    public void AddForce(ReadOnlySpan<double> flux, Span<double> force)
    {
        double crossFlowHead = MeanCrossFlowHead(flux);
        Span<double> local = stackalloc double[Patch.Faces], result = stackalloc double[Patch.Faces];
        foreach (OpenSide side in Sides)
        {
            _mesh.GatherFaces(side.PatchIndex, flux, local);
            result.Clear();
            for (int k = 0; k < Patch.SideNodes; k++)
            {
                int node = Patch.NodeOn(side.Side, k);
                double head = side.Opening.Pressure + (side.Opening.IsMean ? crossFlowHead : 0)
                    + Kinetic(SpeedWeight(side, k), Stencil.OfFaces.Gradient(node, local));
                Stencil.OfFaces.Spread(node, Simpson.Weights[k] * head * side.Outward, result);
            }

            _mesh.AddToFaces(side.PatchIndex, result, force);
        }
    }

    /// <summary>
    /// Adds the derivative of the force on a patch to the rows of its matrix. The mean cross-flow head couples a whole
    /// opening and hardly varies, so it is left to lag.
    /// </summary>
    public void AddDerivative(int patch, ReadOnlySpan<Vec2> gradients, Stencil unknowns, Span<JacobianRow> rows)
    {
        foreach (OpenSide side in _ofPatch[patch])
        {
            for (int k = 0; k < Patch.SideNodes; k++)
            {
                int node = Patch.NodeOn(side.Side, k);
                NodeWeight weight = SpeedWeight(side, k);
                JacobianRow ofHead =
                    unknowns.OfPsiGradient(node, Simpson.Weights[k] / weight.Area * weight.Times(gradients[node]));
                unknowns.Spread(node, side.Outward.X * ofHead, side.Outward.Y * ofHead, rows);
            }
        }
    }

    private static double Kinetic(NodeWeight weight, Vec2 gradient) =>
        gradient.Dot(weight.Times(gradient)) / (2 * weight.Area);

    private NodeWeight SpeedWeight(OpenSide side, int k) =>
        side.Opening.IsMean ? side.NormalWeight(k) : _metric.Of(side.PatchIndex)[Patch.NodeOn(side.Side, k)];

    /// <summary>The mean of (tangential velocity)^2 / 2 over the opening that fixes only its mean pressure.</summary>
    private double MeanCrossFlowHead(ReadOnlySpan<double> flux)
    {
        Span<double> local = stackalloc double[Patch.Faces];
        double sum = 0, length = 0;
        foreach (OpenSide side in Sides)
        {
            _mesh.GatherFaces(side.PatchIndex, flux, local);
            for (int k = 0; side.Opening.IsMean && k < Patch.SideNodes; k++)
            {
                int node = Patch.NodeOn(side.Side, k);
                Vec2 gradient = Stencil.OfFaces.Gradient(node, local);
                NodeWeight normal = side.NormalWeight(k);
                sum += normal.Area * (Kinetic(_metric.Of(side.PatchIndex)[node], gradient) - Kinetic(normal, gradient));
                length += normal.Area;
            }
        }

        return length > 0 ? sum / length : 0;
    }
}
