using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>One value for each node of a patch.</summary>
[InlineArray(Patch.Nodes)]
internal struct PerNode<T>
{
    private T _first;
}

/// <summary>
/// A <see cref="Stencil"/>'s gradients at all of a patch's nodes at once, for the loops over the whole mesh. Along a
/// line that rises by a and then by b, the parabola's slopes are 3a - b, a + b and 3b - a.
/// </summary>
internal static class PatchSlopes
{
    /// <summary>The gradient of psi in (xi, eta), from the face fluxes that are its rises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfFlux(Mesh mesh, int patch, ReadOnlySpan<double> flux, out PerNode<Vec2> g)
    {
        ReadOnlySpan<int> faces = mesh.PatchFaces(patch);
        ReadOnlySpan<sbyte> signs = mesh.PatchFaceSigns(patch);
        Unsafe.SkipInit(out g);
        Cross(ref g,
            Slopes(signs[0] * flux[faces[0]], signs[1] * flux[faces[1]]),
            Slopes(signs[2] * flux[faces[2]], signs[3] * flux[faces[3]]),
            Slopes(signs[4] * flux[faces[4]], signs[5] * flux[faces[5]]),
            Slopes(signs[6] * flux[faces[6]], signs[7] * flux[faces[7]]),
            Slopes(signs[8] * flux[faces[8]], signs[9] * flux[faces[9]]),
            Slopes(signs[10] * flux[faces[10]], signs[11] * flux[faces[11]]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfValues(in PerNode<double> f, out PerNode<Vec2> g)
    {
        Unsafe.SkipInit(out g);
        Cross(ref g,
            Slopes(f[1] - f[0], f[2] - f[1]), Slopes(f[4] - f[3], f[5] - f[4]), Slopes(f[7] - f[6], f[8] - f[7]),
            Slopes(f[3] - f[0], f[6] - f[3]), Slopes(f[4] - f[1], f[7] - f[4]), Slopes(f[5] - f[2], f[8] - f[5]));
    }

    /// <summary>The transpose of <see cref="OfFlux"/>: adds the derivative of the sum of weight . gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Spread(Mesh mesh, int patch, in PerNode<Vec2> weights, Span<double> force)
    {
        ReadOnlySpan<int> faces = mesh.PatchFaces(patch);
        ReadOnlySpan<sbyte> signs = mesh.PatchFaceSigns(patch);
        for (int line = 0; line < 2 * Patch.SideNodes; line++)
        {
            var (start, middle, end) = line < 3
                ? (weights[3 * line].X, weights[3 * line + 1].X, weights[3 * line + 2].X)
                : (weights[line - 3].Y, weights[line].Y, weights[line + 3].Y);
            force[faces[2 * line]] += signs[2 * line] * (3 * start + middle - end);
            force[faces[2 * line + 1]] += signs[2 * line + 1] * (3 * end + middle - start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Line Slopes(double a, double b) => new(3 * a - b, a + b, 3 * b - a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Cross(ref PerNode<Vec2> g, Line south, Line across, Line north, Line west, Line up, Line east)
    {
        (g[0], g[1], g[2]) = (new(south.Start, west.Start), new(south.Middle, up.Start), new(south.End, east.Start));
        (g[3], g[4], g[5]) =
            (new(across.Start, west.Middle), new(across.Middle, up.Middle), new(across.End, east.Middle));
        (g[6], g[7], g[8]) = (new(north.Start, west.End), new(north.Middle, up.End), new(north.End, east.End));
    }

    private readonly record struct Line(double Start, double Middle, double End);
}
