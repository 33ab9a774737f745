using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>Copies between mesh-wide arrays and one patch's own numbering.</summary>
internal static class PatchValues
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void GatherNodes(this Mesh mesh, int patch, ReadOnlySpan<double> values, Span<double> local)
    {
        ReadOnlySpan<int> nodes = mesh.PatchNodes(patch);
        for (int k = 0; k < nodes.Length; k++)
        {
            local[k] = values[nodes[k]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void GatherFaces(this Mesh mesh, int patch, ReadOnlySpan<double> values, Span<double> local)
    {
        ReadOnlySpan<int> faces = mesh.PatchFaces(patch);
        ReadOnlySpan<sbyte> signs = mesh.PatchFaceSigns(patch);
        for (int k = 0; k < faces.Length; k++)
        {
            local[k] = signs[k] * values[faces[k]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddToFaces(this Mesh mesh, int patch, ReadOnlySpan<double> local, Span<double> values)
    {
        ReadOnlySpan<int> faces = mesh.PatchFaces(patch);
        ReadOnlySpan<sbyte> signs = mesh.PatchFaceSigns(patch);
        for (int k = 0; k < faces.Length; k++)
        {
            values[faces[k]] += signs[k] * local[k];
        }
    }

    /// <summary>The derivatives of position by xi and by eta at each node of a patch.</summary>
    public static void Tangents(this Mesh mesh, int patch, Span<Vec2> alongXi, Span<Vec2> alongEta)
    {
        // Positions are taken from the first node, so that a tiny patch far from the origin keeps its digits.
        PerNode<double> x = default, y = default;
        ReadOnlySpan<int> nodes = mesh.PatchNodes(patch);
        for (int k = 0; k < nodes.Length; k++)
        {
            (x[k], y[k]) = mesh.Nodes[nodes[k]] - mesh.Nodes[nodes[0]];
        }

        PatchSlopes.OfValues(x, out PerNode<Vec2> ofX);
        PatchSlopes.OfValues(y, out PerNode<Vec2> ofY);
        for (int k = 0; k < nodes.Length; k++)
        {
            (alongXi[k], alongEta[k]) = (new Vec2(ofX[k].X, ofY[k].X), new Vec2(ofX[k].Y, ofY[k].Y));
        }
    }
}
