using CSparse.Double;
using CSparse.Storage;

namespace Ricochet.Tests;

/// <summary>The matrix of Newton's method at a filter's solved flow, for either way of factorising it.</summary>
internal sealed class StepSystem
{
    private readonly StepUnknowns _unknowns;

    public StepSystem(FilterParameters parameters, int level)
    {
        FlowProblem problem = new FilterProblem(new Filter(parameters)).On(level);
        (Operators, Flow) = (new Operators(problem), SteadyDriver.Solve(problem));
        _unknowns = new StepUnknowns(Operators);
        Tree = new FrontTree(new Dissection(problem.Mesh), _unknowns.OfPatches(), _unknowns.Count);
    }

    public Operators Operators { get; }

    public Flow Flow { get; }

    public FrontTree Tree { get; }

    public void PatchMatrix(int patch, Span<JacobianRow> rows)
    {
        Operators.StepMatrix(patch, Flow.State, inertia: 0, Stencil.OfNodes, rows);
        _unknowns.Arrange(patch, rows);
    }

    /// <summary>The right-hand side of a torque that varies from place to place.</summary>
    public double[] Stirring()
    {
        double[] load = new double[Tree.Count];
        foreach ((int node, Vec2 point) in Operators.Mesh.Nodes.Index())
        {
            if (_unknowns.MomentumRow(node) is >= 0 and int row)
            {
                load[row] += Operators.Vorticity.Area(node) * Math.Sin(20 * point.X + 9 * point.Y);
            }
        }

        return load;
    }

    public CompressedColumnStorage<double> Assemble()
    {
        const int Size = StepUnknowns.PerPatch;
        int[] unknowns = _unknowns.OfPatches();
        var entries = new CoordinateStorage<double>(Tree.Count, Tree.Count, unknowns.Length * Size);
        for (int patch = 0; patch < Operators.Mesh.PatchCount; patch++)
        {
            JacobianRow[] rows = new JacobianRow[Size];
            PatchMatrix(patch, rows);
            for (int k = 0; k < Size * Size; k++)
            {
                (int row, int column) = (unknowns[patch * Size + k / Size], unknowns[patch * Size + k % Size]);
                if (row >= 0 && column >= 0)
                {
                    entries.At(row, column, JacobianRow.Entries(rows)[k / Size * JacobianRow.Length + k % Size]);
                }
            }
        }

        return SparseMatrix.OfIndexed(entries);
    }
}
