using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ricochet.Solver;

/// <summary>The two vector operations that short dense rows need.</summary>
internal static class Dense
{
    /// <summary>y += a x, over the length of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> y, double a, ReadOnlySpan<double> x)
    {
        ref double target = ref MemoryMarshal.GetReference(y[..x.Length]);
        ref double source = ref MemoryMarshal.GetReference(x);
        int k = 0;
        for (; k <= x.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            (Vector.LoadUnsafe(ref target, (nuint)k) + a * Vector.LoadUnsafe(ref source, (nuint)k)).StoreUnsafe(ref target, (nuint)k);
        }

        for (; k < x.Length; k++)
        {
            Unsafe.Add(ref target, k) += a * Unsafe.Add(ref source, k);
        }
    }

    /// <summary>x . y, over the length of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ref double first = ref MemoryMarshal.GetReference(x);
        ref double second = ref MemoryMarshal.GetReference(y[..x.Length]);
        Vector<double> lanes = default;
        int k = 0;
        for (; k <= x.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            lanes += Vector.LoadUnsafe(ref first, (nuint)k) * Vector.LoadUnsafe(ref second, (nuint)k);
        }

        double sum = Vector.Sum(lanes);
        for (; k < x.Length; k++)
        {
            sum += Unsafe.Add(ref first, k) * Unsafe.Add(ref second, k);
        }

        return sum;
    }
}
