namespace Ricochet.Comparison;

/// <summary>Where a verification problem gets its meshes and flows, so that every mesh is on record.</summary>
internal sealed class RecordingSolver(RunContext context)
{
    private static readonly double[] Approach = [8, 4, 2.5, 1.8, 1.3, 1];

    public RunContext Context => context;

    public List<(int Level, int Cells)> Meshes { get; } = [];

    public Mesh Mesh(BlockLayout layout, int level)
    {
        var mesh = new Mesh(layout, level);
        Meshes.Add((level, mesh.CellCount));
        context.Report($"{mesh.CellCount} cells");
        return mesh;
    }

    /// <summary>
    /// The steady flow on each level in turn, each started from the one before. A flow with eddies is far from any
    /// potential flow, so on the first mesh it is approached through more viscous ones.
    /// </summary>
    public Flow[] Solve(
        IEnumerable<Block> blocks, double viscosity, Func<Boundary, BoundaryCondition> conditions, params int[] levels)
    {
        var layout = new BlockLayout(blocks);
        var flows = new List<Flow>();
        Flow? flow = null;
        foreach (int level in levels)
        {
            Mesh mesh = Mesh(layout, level);
            foreach (double factor in flow is null ? Approach : [1])
            {
                flow = SteadyDriver.Solve(new FlowProblem(mesh, factor * viscosity, conditions), flow, context);
            }

            flows.Add(flow!);
        }

        return [.. flows];
    }
}
