namespace Ricochet.Solver;

/// <summary>
/// The curl C, from nodes to faces, and the divergence D, from faces to cells. Their entries are +1 and -1, and DC = 0
/// exactly: a flux field with a stream function conserves mass in every cell, whatever the cell's shape.
/// </summary>
internal sealed class Incidence
{
    public const int Outside = -1;

    public Incidence(Mesh mesh)
    {
        (From, To) = (new int[mesh.FaceCount], new int[mesh.FaceCount]);
        (Left, Right) = (new int[mesh.FaceCount], new int[mesh.FaceCount]);
        Left.AsSpan().Fill(Outside);
        Right.AsSpan().Fill(Outside);
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            int Cell(int i, int j) =>
                (uint)i < Patch.Size && (uint)j < Patch.Size ? (patch * Patch.Size + j) * Patch.Size + i : Outside;
            for (int line = 0; line <= Patch.Size; line++)
            {
                for (int k = 0; k < Patch.Size; k++)
                {
                    Join(mesh, patch, Patch.FaceAlongXi(k, line), Patch.Node(k, line), Patch.Node(k + 1, line),
                        Cell(k, line), Cell(k, line - 1));
                    Join(mesh, patch, Patch.FaceAlongEta(line, k), Patch.Node(line, k), Patch.Node(line, k + 1),
                        Cell(line - 1, k), Cell(line, k));
                }
            }
        }
    }

    /// <summary>The node at which each face starts.</summary>
    public int[] From { get; }

    public int[] To { get; }

    /// <summary>The cell that a positive flux leaves, or <see cref="Outside"/>.</summary>
    public int[] Left { get; }

    /// <summary>The cell that a positive flux enters, or <see cref="Outside"/>.</summary>
    public int[] Right { get; }

    /// <summary>flux = C psi.</summary>
    public void Curl(ReadOnlySpan<double> psi, Span<double> flux)
    {
        for (int face = 0; face < flux.Length; face++)
        {
            flux[face] = psi[To[face]] - psi[From[face]];
        }
    }

    /// <summary>circulation = C^T force: the sum round each node, in which any pressure gradient cancels.</summary>
    public void Circulation(ReadOnlySpan<double> force, Span<double> circulation)
    {
        circulation.Clear();
        for (int face = 0; face < force.Length; face++)
        {
            circulation[To[face]] += force[face];
            circulation[From[face]] -= force[face];
        }
    }

    /// <summary>outflow = D flux: the net volume that leaves each cell.</summary>
    public void Divergence(ReadOnlySpan<double> flux, Span<double> outflow)
    {
        outflow.Clear();
        for (int face = 0; face < flux.Length; face++)
        {
            if (Left[face] != Outside)
            {
                outflow[Left[face]] += flux[face];
            }

            if (Right[face] != Outside)
            {
                outflow[Right[face]] -= flux[face];
            }
        }
    }

    /// <summary>force += -D^T head: the rise of the head across each face, taking it as zero outside.</summary>
    public void AddGradient(ReadOnlySpan<double> head, Span<double> force)
    {
        for (int face = 0; face < force.Length; face++)
        {
            force[face] += (Right[face] == Outside ? 0 : head[Right[face]])
                - (Left[face] == Outside ? 0 : head[Left[face]]);
        }
    }

    private void Join(Mesh mesh, int patch, int local, int from, int to, int left, int right)
    {
        int face = mesh.PatchFaces(patch)[local];
        if (mesh.PatchFaceSigns(patch)[local] < 0)
        {
            (from, to, left, right) = (to, from, right, left);
        }

        (From[face], To[face]) = (mesh.PatchNodes(patch)[from], mesh.PatchNodes(patch)[to]);
        (Left[face], Right[face]) = (Math.Max(Left[face], left), Math.Max(Right[face], right));
    }
}
