using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ricochet.Solver;

/// <summary>
/// Sorts patches into kinds, whose step matrices are nearly the same: those at one place in blocks of the same shape
/// and much the same flow, as in neighbouring branches. Such a matrix only steers an iteration, and the flow that this
/// settles on does not depend on it.
/// </summary>
internal static class Likeness
{
    /// <summary>
    /// With fewer blocks, too few branches lie in one run of the factorisation to repay the extra steps.
    /// </summary>
    public const int LeastBlocks = 4000;

    /// <summary>
    /// The share by which like fluxes may differ, beside the viscosity, below which convection is nothing.
    /// </summary>
    private const double Tolerance = 0.04;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] KindsOf(Mesh mesh, FlowState state, double viscosity)
    {
        int each = mesh.Level * mesh.Level;
        int[] kinds = new int[mesh.PatchCount];
        Dictionary<int, List<int>> models = [];
        for (int block = 0; block < mesh.Layout.Blocks.Count; block++)
        {
            // One branch may have several blocks of a shape, so the last few models of it are tried.
            List<int> recent = CollectionsMarshal.GetValueRefOrAddDefault(models, ShapeOf(mesh, block), out _) ??= [];
            int first = block * each, model = first;
            for (int k = recent.Count - 1; k >= Math.Max(0, recent.Count - 8) && model == first; k--)
            {
                model =
                    AreAlike(first, recent[k]) && AreAlike(first + each - 1, recent[k] + each - 1) ? recent[k] : first;
            }

            recent.AddRange(model == first ? [first] : []);
            for (int k = 0; k < each; k++)
            {
                kinds[first + k] = model + k;
            }
        }

        return kinds;

        bool AreAlike(int patch, int other)
        {
            PatchSlopes.OfFlux(mesh, patch, state.Flux, out PerNode<Vec2> own);
            PatchSlopes.OfFlux(mesh, other, state.Flux, out PerNode<Vec2> its);
            return (own[4] - its[4]).Length <= Tolerance * (own[4].Length + viscosity);
        }
    }

    /// <summary>
    /// A hash of its labels, and of its corners and two inner nodes to four figures. It is blind to shifts.
    /// </summary>
    private static int ShapeOf(Mesh mesh, int block)
    {
        int last = mesh.Level * Patch.Size;
        long hash = 0;
        Vec2 Node(int i, int j) => mesh.Nodes[mesh.NodeAt(block, i, j)];
        foreach (Vec2 side in (ReadOnlySpan<Vec2>)[Node(last, 0) - Node(0, 0), Node(last, last) - Node(last, 0),
            Node(0, last) - Node(last, last), Node(1, 1) - Node(0, 0), Node(last, last) - Node(last - 1, last - 1)])
        {
            hash = 1_000_003 * (1_000_003 * hash + (long)Math.Round(4321 * Math.Log(side.Length)))
                + (long)Math.Round(4321 * side.Y / side.Length) + (side.X > 1e-3 * side.Length ? 9001 : 0);
        }

        for (Side side = Side.South; side <= Side.West; side++)
        {
            hash = 11 * hash + ((int?)mesh.Layout.Blocks[block].Label(side)?.Kind ?? 7);
        }

        return hash.GetHashCode();
    }
}
