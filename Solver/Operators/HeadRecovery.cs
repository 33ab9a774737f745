using Ricochet.Meshes;

namespace Ricochet.Solver;

/// <summary>
/// Solves D^T H = force for the head H, by summing the force along a tree of faces from the openings to every cell.
/// That is exact when the force is a gradient; what it leaves on the other faces is the part that is not.
/// </summary>
internal sealed class HeadRecovery
{
    private readonly Incidence _incidence;
    private readonly bool[] _isFree;
    private readonly int[] _cells;
    private readonly int[] _entries;

    public HeadRecovery(Mesh mesh, BoundaryLoop boundary, Incidence incidence)
    {
        _incidence = incidence;
        _isFree = new bool[mesh.FaceCount];
        for (int face = 0; face < _isFree.Length; face++)
        {
            _isFree[face] = incidence.Left[face] != Incidence.Outside && incidence.Right[face] != Incidence.Outside;
        }

        // Breadth first: _cells is the queue, and _entries holds the face by which each cell was reached.
        _cells = new int[mesh.CellCount];
        _entries = new int[mesh.CellCount];
        bool[] isReached = new bool[mesh.CellCount];
        int count = 0;
        void Reach(int cell, int face)
        {
            if (cell != Incidence.Outside && !isReached[cell])
            {
                (isReached[cell], _cells[count], _entries[count++]) = (true, cell, face);
            }
        }

        foreach (BoundaryFace face in boundary.Faces.Where(face => face.Side.Condition is BoundaryCondition.Opening))
        {
            _isFree[face.Face] = true;
            Reach(Math.Max(incidence.Left[face.Face], incidence.Right[face.Face]), face.Face);
        }

        // A closed box leaves the level of the head open: take it as zero in the first cell.
        Reach(count == 0 ? 0 : Incidence.Outside, Incidence.Outside);
        for (int next = 0; next < count; next++)
        {
            (int patch, int local) = Math.DivRem(_cells[next], Patch.Cells);
            (int j, int i) = Math.DivRem(local, Patch.Size);
            for (int k = 0; k < 4; k++)
            {
                int face = mesh.PatchFaces(patch)[k < 2 ? Patch.FaceAlongXi(i, j + k) : Patch.FaceAlongEta(i + k - 2, j)];
                Reach(incidence.Left[face] == _cells[next] ? incidence.Right[face] : incidence.Left[face], face);
            }
        }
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

            (int from, int sign) = _incidence.Left[face] == cell ? (_incidence.Right[face], 1) : (_incidence.Left[face], -1);
            head[cell] = (from == Incidence.Outside ? 0 : head[from]) + sign * force[face];
        }
    }
}
