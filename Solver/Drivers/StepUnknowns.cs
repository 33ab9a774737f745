using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>
/// The unknowns and equations of a projected step, arranged so that elimination needs no pivoting and keeps its digits.
/// <para>
/// A node with both unknowns has its equations crossed over: the definition of omega is solved for psi, and the
/// momentum balance for omega. Both diagonals are then Laplacians.
/// </para>
/// <para>
/// Within a wedge, psi is measured from its value at the tip, the anchor. Cells of size r have a stiffness
/// of viscosity / r^2, whose rounding error would otherwise multiply all of psi and swamp the branch's resistance.
/// </para>
/// </summary>
internal sealed class StepUnknowns
{
    /// <summary>A patch has psi and omega at each node, and then its anchor.</summary>
    public const int PerPatch = AnchorColumn + 1;

    private const int AnchorColumn = 2 * Patch.Nodes;

    private readonly Mesh _mesh;
    private readonly int[] _psi;
    private readonly int[] _anchor;
    private readonly int[] _blockAnchor;
    private readonly int _firstStretch;

    public StepUnknowns(Operators operators)
    {
        _mesh = operators.Mesh;
        var stream = new PsiUnknowns(_mesh, operators.Boundary);
        (_psi, Omega) = (stream.OfNode, new int[_mesh.Nodes.Length]);
        _firstStretch = stream.NodeCount;
        for (int node = 0; node < _psi.Length; node++)
        {
            _firstStretch += operators.Vorticity.IsZero(node) ? 0 : 1;
        }

        // A stretch of wall gets its diagonal only as its neighbours are eliminated, so it is numbered after them.
        for (int node = 0, next = 0; node < _psi.Length; node++)
        {
            int stretch = _psi[node] - stream.NodeCount;
            _psi[node] = stretch >= 0 ? _firstStretch + stretch : _psi[node] >= 0 ? next++ : -1;
            Omega[node] = operators.Vorticity.IsZero(node) ? -1 : next++;
        }

        Count = _firstStretch + stream.Count - stream.NodeCount;
        (_anchor, _blockAnchor) = (new int[_psi.Length], new int[_mesh.Layout.Blocks.Count]);
        AnchorWedges();
    }

    public int Count { get; }

    /// <summary>The unknown of each node's vorticity, or -1 where that is zero.</summary>
    public int[] Omega { get; }

    /// <summary>The unknown that a node's psi is measured from, or -1. Its balance includes that node's.</summary>
    public int Anchor(int node) => _anchor[node];

    /// <summary>The row of a node's momentum balance, or -1.</summary>
    public int MomentumRow(int node) => IsCrossed(node) ? Omega[node] : _psi[node];

    /// <summary>The row of the definition of a node's vorticity, or -1.</summary>
    public int DefinitionRow(int node) => IsCrossed(node) ? _psi[node] : Omega[node];

    /// <summary>Psi at a node, from a solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Psi(int node, double[] solution) =>
        (_psi[node] < 0 ? 0 : solution[_psi[node]]) + (_anchor[node] < 0 ? 0 : solution[_anchor[node]]);

    /// <summary>The unknowns of each patch in turn. One that moves wholly with its anchor has none for it.</summary>
    public int[] OfPatches()
    {
        int[] unknowns = new int[_mesh.PatchCount * PerPatch];
        for (int patch = 0; patch < _mesh.PatchCount; patch++)
        {
            ReadOnlySpan<int> nodes = _mesh.PatchNodes(patch);
            Span<int> own = unknowns.AsSpan(patch * PerPatch, PerPatch);
            for (int k = 0; k < Patch.Nodes; k++)
            {
                (own[k], own[Patch.Nodes + k]) = (_psi[nodes[k]], Omega[nodes[k]]);
            }

            own[AnchorColumn] = _anchor[nodes[Patch.Node(Patch.Size, 1)]] < 0 ? AnchorOf(patch) : -1;
        }

        return unknowns;
    }

    /// <summary>Takes a patch's matrix from plain psi and omega to these unknowns and equations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(int patch, Span<JacobianRow> rows)
    {
        ReadOnlySpan<int> nodes = _mesh.PatchNodes(patch);
        Span<double> entries = JacobianRow.Entries(rows);
        int anchor = AnchorOf(patch);
        for (int k = 0; anchor >= 0 && k < Patch.Nodes; k++)
        {
            // Only differences of psi matter, so raising the anchor is lowering the nodes that do not move with it.
            bool isOnWall = _psi[nodes[k]] == anchor, moves = isOnWall || _anchor[nodes[k]] >= 0;
            (rows[k], rows[AnchorColumn]) =
                (isOnWall ? default : rows[k], rows[AnchorColumn] - (moves ? default : rows[k]));
            for (int start = 0; start < entries.Length; start += JacobianRow.Length)
            {
                entries[start + AnchorColumn] -= moves ? 0 : entries[start + k];
                entries[start + k] = isOnWall ? 0 : entries[start + k];
            }
        }

        for (int k = 0; k < Patch.Nodes; k++)
        {
            if (IsCrossed(nodes[k]))
            {
                (rows[k], rows[Patch.Nodes + k]) = (rows[Patch.Nodes + k], rows[k]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCrossed(int node) => (uint)_psi[node] < (uint)_firstStretch;

    private int AnchorOf(int patch) => _blockAnchor[_mesh.BlockOf(patch)];

    /// <summary>Every node of a wedge that has a psi of its own is anchored, but those of its far side.</summary>
    private void AnchorWedges()
    {
        BlockLayout layout = _mesh.Layout;
        _anchor.AsSpan().Fill(-1);
        for (int block = 0, lines = _mesh.Level * Patch.Size; block < _blockAnchor.Length; block++)
        {
            int tip = block;
            while (layout.Blocks[tip].IsWedge && layout.Neighbour(tip, Side.West) is >= 0 and int nearer)
            {
                tip = nearer;
            }

            int atTip = _psi[_mesh.NodeAt(tip, 0, 0)];
            _blockAnchor[block] = layout.Blocks[block].IsWedge && atTip >= _firstStretch ? atTip : -1;
            for (int k = 0; _blockAnchor[block] >= 0 && k < lines * (lines + 1); k++)
            {
                int node = _mesh.NodeAt(block, k % lines, k / lines);
                _anchor[node] = IsCrossed(node) ? atTip : -1;
            }
        }
    }
}
