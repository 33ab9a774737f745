namespace Ricochet.Solver;

/// <summary>A solved flow, to be sampled anywhere and from any thread. Pressure is over the density.</summary>
internal sealed class Flow : IVelocityField
{
    /// <summary>A point this close to the boundary is on it.</summary>
    private const double Rounding = 1e-12;

    private readonly BoundaryFace[] _boundary;
    private readonly double[]? _head;
    private readonly Lazy<PatchFinder> _finder;
    private readonly Lazy<NodeValues> _nodes;

    /// <summary>Takes over the state and the cells' total heads, and makes the vorticity that of the fluxes.</summary>
    /// <param name="head">Null if only the velocity matters. The pressure is then not a number.</param>
    public Flow(Operators operators, FlowState state, double[]? head = null)
    {
        Mesh mesh = operators.Mesh;
        (Mesh, State, _boundary, _head) = (mesh, state, operators.Boundary.Faces, head);
        operators.Vorticity.Compute(state.Flux, state.Omega);
        StreamFunction = NodeFields.StreamFunction(operators, state.Flux);
        _finder = new Lazy<PatchFinder>(() => new PatchFinder(Mesh));
        _nodes = new Lazy<NodeValues>(() =>
        {
            (double[] u, double[] v) = NodeVelocity.Of(Mesh, StreamFunction);
            return new NodeValues(u, v, NodeFields.Pressure(Mesh, CellPressure()));
        });

        double[] divergence = new double[mesh.CellCount];
        operators.Incidence.Divergence(state.Flux, divergence);
        MassImbalance = Math.Abs(Outflow(_ => true));
        foreach (double outflow in divergence)
        {
            MassImbalance = Math.Max(MassImbalance, Math.Abs(outflow));
        }
    }

    public Mesh Mesh { get; }

    public FlowState State { get; }

    /// <summary>Psi at each node.</summary>
    public double[] StreamFunction { get; }

    /// <summary>The greatest net outflow of any cell, or of the whole domain if that is greater.</summary>
    public double MassImbalance { get; }

    /// <summary>How many matrices were factorised to find it.</summary>
    public int Factorisations { get; init; }

    /// <summary>How many steps were taken to find it.</summary>
    public int Steps { get; init; }

    /// <summary>Null if the flow is steady. Otherwise it is a mean over time.</summary>
    public Variation? Unsteadiness { get; init; }

    public double[] CellPressure() =>
        KineticHead.Remove(Mesh, State.Flux, _head ?? [.. Enumerable.Repeat(double.NaN, Mesh.CellCount)]);

    /// <summary>The volume that leaves in unit time through the boundaries with the chosen labels.</summary>
    public double Outflow(Func<Boundary, bool> isChosen) =>
        _boundary.Where(face => isChosen(face.Side.Label)).Sum(Outflow);

    /// <summary>The outflow through each boundary of one kind, by its index.</summary>
    public double[] Outflows(BoundaryKind kind)
    {
        BoundaryFace[] faces = Array.FindAll(_boundary, face => face.Side.Label.Kind == kind);
        double[] outflows = new double[faces.Max(face => face.Side.Label.Index) + 1];
        foreach (BoundaryFace face in faces)
        {
            outflows[face.Side.Label.Index] += Outflow(face);
        }

        return outflows;
    }

    /// <summary>The volume that comes back in through one kind of opening, whatever leaves beside it.</summary>
    public double Backflow(BoundaryKind kind) =>
        _boundary.Where(face => face.Side.Label.Kind == kind).Sum(face => Math.Max(0, -Outflow(face)));

    /// <summary>The flow at a point, or null outside the fluid. All its fields are continuous.</summary>
    public FlowSample? Sample(Vec2 point) => _finder.Value.Find(point, Rounding) is { } at ? Read(at.Value) : null;

    /// <summary>
    /// The curl of the interpolated stream function: rougher than a sample's velocity, but free of divergence
    /// everywhere and tangent to the walls, as trajectories need. A point
    /// just outside, as between a curved wall and the mesh's version of it, takes a nearby point's velocity.
    /// </summary>
    public Vec2 VelocityAt(Vec2 point)
    {
        for (double slack = Rounding; slack < 1e-2; slack *= 30)
        {
            if (_finder.Value.Find(point, slack) is { } at)
            {
                return at.Velocity(State.Flux);
            }
        }

        throw new ArgumentOutOfRangeException(nameof(point), $"{point} is outside the fluid.");
    }

    /// <summary>A quick way to follow a sample's velocity along a path.</summary>
    public PatchWalk Walk() => new(Mesh, _finder.Value, _nodes.Value.U, _nodes.Value.V);

    /// <summary>The flow at each node of the mesh.</summary>
    public FlowSample[] AtNodes() =>
        [.. Enumerable.Range(0, Mesh.Nodes.Length).Select(node => Read(field => field[node]))];

    private double Outflow(BoundaryFace face) => face.Sign * State.Flux[face.Face];

    private FlowSample Read(Func<double[], double> value) => new(
        new Vec2(value(_nodes.Value.U), value(_nodes.Value.V)), value(_nodes.Value.Pressure), value(StreamFunction),
        value(State.Omega));

    private sealed record NodeValues(double[] U, double[] V, double[] Pressure);

    /// <summary>How a flow that never settles varies about its mean.</summary>
    /// <param name="Batches">Its means over successive spells, each long enough to have forgotten the last.</param>
    /// <param name="Flux">The root-mean-square fluctuation of the flux down all the branches.</param>
    /// <param name="Velocity">That of the velocity, over the root-mean-square of the mean velocity.</param>
    public sealed record Variation(Flow[] Batches, double Flux, double Velocity);
}
