using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Asymptotics;

/// <summary>
/// Taylor series, good to rounding, for the short ranges that the row of sinks needs. The runtime's own vector
/// functions serve any argument and cannot be inlined, which makes particle tracking much slower.
/// </summary>
internal static class LaneMath
{
    private const double Ln2 = 0.693147180559945309;

    /// <summary>Adding this rounds a number to a whole one, which is left in the lowest bits.</summary>
    private const double Rounder = 3L << 51;

    /// <summary>1 / n!</summary>
    private static ReadOnlySpan<double> Taylor =>
    [
        1, 1, 1 / 2.0, 1 / 6.0, 1 / 24.0, 1 / 120.0, 1 / 720.0, 1 / 5040.0, 1 / 40320.0, 1 / 362880.0, 1 / 3628800.0,
        1 / 39916800.0, 1 / 479001600.0, 1 / 6227020800.0, 1 / 87178291200.0, 1 / 1307674368000.0,
    ];

    /// <summary>exp(x) = 2^n exp(x - n ln 2), for |x| below 700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        Lanes biased = x * (1 / Ln2) + Vector512.Create(Rounder + 1023);
        Lanes rest = x - Ln2 * (biased - Vector512.Create(Rounder + 1023));
        var (cosh, sinhOverRest) = EvenAndOdd(rest * rest);
        Lanes powerOfTwo = (biased.AsInt64() << 52).AsDouble();
        return (cosh + rest * sinhOverRest) * powerOfTwo;
    }

    /// <summary>For angles within a right angle of zero, from those of half the angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes Sin, Lanes Cos) SinCos(Lanes angle)
    {
        Lanes half = 0.5 * angle;
        var (cos, sinOverHalf) = EvenAndOdd(-half * half);
        Lanes sin = half * sinOverHalf;
        return (2 * sin * cos, cos * cos - sin * sin);
    }

    /// <summary>The sums of z^k / (2k)! and of z^k / (2k + 1)!.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes Even, Lanes Odd) EvenAndOdd(Lanes z)
    {
        Lanes even = Vector512.Create(Taylor[^2]), odd = Vector512.Create(Taylor[^1]);
        for (int n = Taylor.Length - 4; n >= 0; n -= 2)
        {
            even = Vector512.MultiplyAddEstimate(even, z, Vector512.Create(Taylor[n]));
            odd = Vector512.MultiplyAddEstimate(odd, z, Vector512.Create(Taylor[n + 1]));
        }

        return (even, odd);
    }
}
