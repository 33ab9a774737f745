namespace Ricochet.Solver;

/// <summary>
/// Solves D^T H = force for the head H, by summing the force along a tree of faces from the openings to every cell.
/// That is exact when the force is a gradient; what it leaves on the other faces is the part that is not.
/// </summary>
internal sealed class HeadRecovery
{
    private readonly Incidence _incidence;
    private readonly bool[] _isFree;
    private readonly bool[] _isReached;

    /// <summary>The cells in the order in which the tree reaches them, and the face by which it enters each.</summary>
    private readonly int[] _cells, _entries;

    private int _count;

    public HeadRecovery(Mesh mesh, BoundaryLoop boundary, Incidence incidence)
    {
        _incidence = incidence;
        (_cells, _entries, _isReached) = (new int[mesh.CellCount], new int[mesh.CellCount], new bool[mesh.CellCount]);
        _isFree = new bool[mesh.FaceCount];
        for (int face = 0; face < _isFree.Length; face++)
        {
            _isFree[face] = incidence.Left[face] != Incidence.Outside && incidence.Right[face] != Incidence.Outside;
        }

        foreach (BoundaryFace face in boundary.Faces.Where(face => face.Side.Condition is BoundaryCondition.Opening))
        {
            _isFree[face.Face] = true;
            Reach(Math.Max(incidence.Left[face.Face], incidence.Right[face.Face]), face.Face);
        }

        // A closed box leaves the level of the head open: take it as zero in the first cell.
        Reach(_count == 0 ? 0 : Incidence.Outside, Incidence.Outside);

        // The tree first goes round the wedges, so that their rounding errors reach no larger cell.
        Grow(mesh, fromWedges: false);
        Grow(mesh, fromWedges: true);
    }

    /// <summary>Whether a face's flux is for the momentum balance to find, rather than given.</summary>
    public bool IsFree(int face) => _isFree[face];

    public void Solve(ReadOnlySpan<double> force, Span<double> head)
    {
        for (int k = 0; k < _cells.Length; k++)
        {
            int cell = _cells[k], face = _entries[k];
            if (face == Incidence.Outside)
            {
                head[cell] = 0;
                continue;
            }

            (int from, int sign) = _incidence.Left[face] == cell
                ? (_incidence.Right[face], 1)
                : (_incidence.Left[face], -1);
            head[cell] = (from == Incidence.Outside ? 0 : head[from]) + sign * force[face];
        }
    }

    /// <summary>Breadth first, with the list of cells as the queue.</summary>
    private void Grow(Mesh mesh, bool fromWedges)
    {
        for (int next = 0, known = _count; next < _count; next++)
        {
            (int patch, int local) = Math.DivRem(_cells[next], Patch.Cells);
            (int j, int i) = Math.DivRem(local, Patch.Size);
            bool grows = mesh.Layout.Blocks[mesh.BlockOf(patch)].IsWedge ? fromWedges : !fromWedges || next >= known;
            for (int k = 0; grows && k < 4; k++)
            {
                int side = k < 2 ? Patch.FaceAlongXi(i, j + k) : Patch.FaceAlongEta(i + k - 2, j);
                int face = mesh.PatchFaces(patch)[side];
                Reach(_incidence.Left[face] == _cells[next] ? _incidence.Right[face] : _incidence.Left[face], face);
            }
        }
    }

    private void Reach(int cell, int face)
    {
        if (cell != Incidence.Outside && !_isReached[cell])
        {
            (_isReached[cell], _cells[_count], _entries[_count++]) = (true, cell, face);
        }
    }
}
