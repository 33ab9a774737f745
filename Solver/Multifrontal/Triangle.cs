using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Solver;

/// <summary>
/// Lines of a triangular factor, packed end to end in single precision. Line k of a front of size n holds entries
/// k + 1 to n - 1. They are handled in whole registers that reach up to eight entries into the lines on either side,
/// so a factor needs that margin at both ends.
/// </summary>
internal static class Triangle
{
    private const int Step = 4;

    /// <summary>line = scale x values. What follows it is overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ref float line, double scale, ref double values, int length)
    {
        for (nuint j = 0; j < (nuint)length; j += 2 * Step)
        {
            Vector256<double> low = Vector256.LoadUnsafe(ref values, j);
            Vector256<double> high = Vector256.LoadUnsafe(ref values, j + Step);
            Vector256.Narrow(scale * low, scale * high).StoreUnsafe(ref line, j);
        }
    }

    /// <summary>x += factor x line k. Entries of x up to k, and from n on, become rubbish.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(double[] x, double factor, ref float line, int k, int n)
    {
        for (int j = (k + 1) & -Step; j < n; j += Step)
        {
            ref double target = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(x), j);
            (Vector256.LoadUnsafe(ref target) + factor * Load(ref line, j - k - 1)).StoreUnsafe(ref target);
        }
    }

    /// <summary>x . line k. Entries of x up to k, and from n on, must be zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double[] x, ref float line, int k, int n)
    {
        // From the far end, so that the entry of x found last is needed last.
        Vector256<double> sum = default;
        for (int j = (n - 1) & -Step; j + Step > k + 1; j -= Step)
        {
            ref double source = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(x), j);
            sum += Vector256.LoadUnsafe(ref source) * Load(ref line, j - k - 1);
        }

        return Vector256.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ref float line, int offset) =>
        Vector256.WidenLower(Vector128.LoadUnsafe(ref Unsafe.Add(ref line, offset)).ToVector256Unsafe());
}
