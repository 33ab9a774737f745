using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;

namespace Ricochet.Solver;

/// <summary>
/// The pressure solve: splits a momentum into a flux that conserves mass and a gradient, momentum = M flux - D^T head.
/// The usual Poisson matrix D M^-1 D^T is dense on sheared cells, and with M's diagonal alone the march blows up there.
/// So the flux comes first, as C psi with C^T M C psi = C^T momentum, and then the head from what is left.
/// </summary>
internal sealed class Projection
{
    private readonly Operators _operators;
    private readonly PsiUnknowns _unknowns;
    private readonly SparseCholesky _factor;
    private readonly double[] _circulation;
    private readonly double[] _psi;
    private readonly double[] _atNodes;
    private readonly double[] _gradient;

    public Projection(Operators operators)
    {
        _operators = operators;
        _unknowns = new PsiUnknowns(operators.Mesh, operators.Boundary);
        _factor = SparseCholesky.Create(Laplacian(), ColumnOrdering.MinimumDegreeAtPlusA);
        (_circulation, _psi) = (new double[_unknowns.Count], new double[_unknowns.Count]);
        (_atNodes, _gradient) = (new double[operators.Mesh.Nodes.Length], new double[operators.Mesh.FaceCount]);
    }

    public void Split(ReadOnlySpan<double> momentum, Span<double> flux, Span<double> head)
    {
        int[] unknownOf = _unknowns.OfNode;
        _operators.Incidence.Circulation(momentum, _atNodes);
        _circulation.AsSpan().Clear();
        for (int node = 0; node < unknownOf.Length; node++)
        {
            if (unknownOf[node] >= 0)
            {
                _circulation[unknownOf[node]] += _atNodes[node];
            }
        }

        _factor.Solve(_circulation, _psi);
        for (int node = 0; node < unknownOf.Length; node++)
        {
            _atNodes[node] = unknownOf[node] < 0 ? 0 : _psi[unknownOf[node]];
        }

        _operators.Incidence.Curl(_atNodes, flux);
        _operators.Metric.Mass(flux, _gradient);
        Dense.AddScaled(_gradient, -1, momentum);
        _operators.Head.Solve(_gradient, head);
    }

    private CompressedColumnStorage<double> Laplacian()
    {
        Mesh mesh = _operators.Mesh;
        var entries = new CoordinateStorage<double>(
            _unknowns.Count, _unknowns.Count, mesh.PatchCount * Patch.Nodes * Patch.Nodes);
        Span<JacobianRow> matrix = stackalloc JacobianRow[Patch.Nodes];
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            matrix.Clear();
            _operators.Metric.AddMass(patch, Stencil.OfNodes, matrix);
            for (int k = 0; k < Patch.Nodes * Patch.Nodes; k++)
            {
                int row = _unknowns.OfNode[mesh.PatchNodes(patch)[k / Patch.Nodes]];
                int column = _unknowns.OfNode[mesh.PatchNodes(patch)[k % Patch.Nodes]];
                if (row >= 0 && column >= 0)
                {
                    entries.At(row, column, JacobianRow.Entries(matrix[(k / Patch.Nodes)..])[k % Patch.Nodes]);
                }
            }
        }

        return SparseMatrix.OfIndexed(entries);
    }
}
