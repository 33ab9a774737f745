namespace Ricochet.Solver;

/// <summary>
/// The push of the total head p + |u|^2 / 2 on the faces of the openings, where p = the given pressure + K u_n.
/// <para>
/// Water that comes back in at that p would bring kinetic energy without limit. So for it the given pressure is a total
/// pressure, as if it were drawn from a still tank.
/// </para>
/// </summary>
internal sealed class Openings
{
    /// <summary>
    /// Water that enters at less than this slope keeps most of its kinetic head, so that the head does not jump where
    /// outflow turns to inflow. The energy that it can bring is then under Grazing u_t^3 / 4.
    /// </summary>
    private const double Grazing = 0.3;

    private readonly Mesh _mesh;
    private readonly Metric _metric;
    private readonly OpenSide[][] _ofPatch;
    private readonly BoundaryFace[] _heldFaces;
    private readonly double _heldSpeed;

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

        _heldFaces = Array.FindAll(
            boundary.Faces, face => face.Side.Condition is BoundaryCondition.Opening { HeldOutflow: not null });
        Held = _heldFaces.FirstOrDefault()?.Side.Condition as BoundaryCondition.Opening;
        _heldSpeed = Held?.HeldOutflow / _heldFaces.Sum(boundary.Width) ?? 0;
    }

    /// <summary>The opening whose outflow is held, if any.</summary>
    public BoundaryCondition.Opening? Held { get; }

    public OpenSide[] Sides { get; }

    public OpenSide[] Of(int patch) => _ofPatch[patch];

    /// <summary>The rise of resistance with which flux + change + rise x response has the held outflow.</summary>
    public double ResistanceToHold(
        ReadOnlySpan<double> flux, ReadOnlySpan<double> change, ReadOnlySpan<double> response)
    {
        double lacking = Held!.HeldOutflow!.Value, slope = 0;
        foreach (BoundaryFace face in _heldFaces)
        {
            lacking -= face.Sign * (flux[face.Face] + change[face.Face]);
            slope += face.Sign * response[face.Face];
        }

        return lacking / slope;
    }

    /// <param name="byResistance">
    /// Whether to add instead its derivative by the resistance that holds an outflow.
    /// </param>
    public void AddForce(FlowState state, Span<double> force, bool byResistance = false)
    {
        double crossFlowHead = MeanCrossFlowHead(state.Flux);
        Span<double> local = stackalloc double[Patch.Faces], result = stackalloc double[Patch.Faces];
        foreach (OpenSide side in Sides)
        {
            _mesh.GatherFaces(side.PatchIndex, state.Flux, local);
            result.Clear();
            for (int k = 0; k < Patch.SideNodes; k++)
            {
                int node = Patch.NodeOn(side.Side, k);
                var (head, _, ofResistance) = Head(side, k, Stencil.OfFaces.Gradient(node, local), state);
                head = byResistance ? ofResistance : head + (side.Opening.IsMean ? crossFlowHead : 0);
                Stencil.OfFaces.Spread(node, Simpson.Weights[k] * head * side.Outward, result);
            }

            _mesh.AddToFaces(side.PatchIndex, result, force);
        }
    }

    /// <summary>
    /// Adds the derivative of the force on a patch to the rows of its matrix. The mean cross-flow head couples a whole
    /// opening and hardly varies, so it is left to lag.
    /// </summary>
    public void AddDerivative(
        int patch, FlowState state, ReadOnlySpan<Vec2> gradients, Stencil unknowns, Span<JacobianRow> rows)
    {
        foreach (OpenSide side in _ofPatch[patch])
        {
            for (int k = 0; k < Patch.SideNodes; k++)
            {
                int node = Patch.NodeOn(side.Side, k);
                JacobianRow ofHead =
                    unknowns.OfPsiGradient(node, Simpson.Weights[k] * Head(side, k, gradients[node], state).OfGradient);
                unknowns.Spread(node, side.Outward.X * ofHead, side.Outward.Y * ofHead, rows);
            }
        }
    }

    /// <summary>The head at a node, with its derivatives by the gradient g of psi and by a held resistance.</summary>
    private (double Value, Vec2 OfGradient, double OfResistance) Head(OpenSide side, int k, Vec2 g, FlowState state)
    {
        NodeWeight weight = SpeedWeight(side, k);
        Vec2 normal = side.Normal(k), ofKinetic = weight.Times(g) / weight.Area;
        double speed = normal.Dot(g), kinetic = Kinetic(weight, g);
        if (speed < 0 && !side.Opening.IsSupply)
        {
            // The share of the kinetic head that stays is (a u_t)^2 / (u_n^2 + (a u_t)^2), for a = Grazing.
            double along = Grazing * Grazing * (2 * kinetic - speed * speed), sum = speed * speed + along;
            Vec2 ofAlong = 2 * Grazing * Grazing * (ofKinetic - speed * normal);
            Vec2 ofShare = speed / sum * (speed / sum * ofAlong - 2 * along / sum * normal);
            (kinetic, ofKinetic) = (along / sum * kinetic, along / sum * ofKinetic + kinetic * ofShare);
        }

        // A negative resistance would be unstable. One that a held outflow calls for acts on the mean speed instead.
        bool isHeld = side.Opening.HeldOutflow is not null;
        double resistance = isHeld ? state.Resistance : side.Opening.Resistance;
        double resisted = resistance < 0 ? _heldSpeed : speed;
        return (side.Opening.Pressure + resistance * resisted + kinetic,
            Math.Max(0, resistance) * normal + ofKinetic, isHeld ? resisted : 0);
    }

    private static double Kinetic(NodeWeight weight, Vec2 gradient) =>
        gradient.Dot(weight.Times(gradient)) / (2 * weight.Area);

    private NodeWeight SpeedWeight(OpenSide side, int k) =>
        side.Opening.IsMean ? side.NormalWeight(k) : WholeWeight(side, k);

    /// <summary>At the tip of a wedge, as at the edge of an orifice, only the normal velocity has a value.</summary>
    private NodeWeight WholeWeight(OpenSide side, int k) =>
        _metric.Of(side.PatchIndex)[Patch.NodeOn(side.Side, k)] is { Area: > 0 } weight ? weight : side.NormalWeight(k);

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
                sum += normal.Area * (Kinetic(WholeWeight(side, k), gradient) - Kinetic(normal, gradient));
                length += normal.Area;
            }
        }

        return length > 0 ? sum / length : 0;
    }
}
