using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Particles;

/// <summary>
/// The bicubic through sixteen samples of a velocity over a square. A vector of terms has four that add up to u, and
/// then four for v, so that a sum over many points needs adding across only once.
/// </summary>
internal sealed class Square
{
    private const int Order = 4;

    /// <summary>
    /// Chebyshev's points, from 0 to 1. They include the sides, so that a floor keeps its own velocity.
    /// </summary>
    private static readonly double[] Samples = [0, 0.25, 0.75, 1];

    /// <summary>
    /// An order of the samples in which each is next to the last, so that the cursor has least to walk.
    /// </summary>
    private static readonly int[] ToAndFro = [0, 1, 2, 3, 7, 6, 5, 4, 8, 9, 10, 11, 15, 14, 13, 12];

    private static readonly Vec2[] Tests = [new(0.1, 0.9), new(0.9, 0.9), new(0.9, 0.1), new(0.1, 0.1), new(0.5, 0.5)];

    /// <summary>For each power of t, the coefficients of the powers of s. Both run from 0 to 1.</summary>
    private readonly Vector256<float> _t0, _t1, _t2, _t3;
    private readonly Vec2 _corner;
    private readonly float _perSide;

    /// <param name="tolerance">The error allowed, over the greatest speed in it.</param>
    /// <param name="cursor">One from nearby, if any.</param>
    public Square(FlowProbe flow, Vec2 corner, double side, double tolerance, Cursor cursor)
    {
        (_corner, _perSide) = (corner, (float)(1 / side));
        Span<Vec2> terms = stackalloc Vec2[Order * Order];
        double fastest = 0;
        foreach (int k in ToAndFro)
        {
            terms[k] = flow(corner + side * new Vec2(Samples[k % Order], Samples[k / Order]), ref cursor).Velocity;
            fastest = Math.Max(fastest, terms[k].Length);
        }

        for (int k = 0; k < 2 * Order; k++)
        {
            ToPowers(k < Order ? terms[(Order * k)..] : terms[(k - Order)..], stride: k < Order ? 1 : Order);
        }

        (_t0, _t1) = (Row(terms), Row(terms[Order..]));
        (_t2, _t3) = (Row(terms[(2 * Order)..]), Row(terms[(3 * Order)..]));
        double worst = 0;
        foreach (Vec2 test in Tests)
        {
            Vec2 place = corner + side * test;
            worst = Math.Max(worst, (Sum(At(place).Velocity) - flow(place, ref cursor).Velocity).Length);
        }

        IsRight = worst < tolerance * fastest;
        Cursor = cursor;
    }

    /// <summary>Whether it is within its tolerance at five other points.</summary>
    public bool IsRight { get; }

    /// <summary>Where its middle is in the flow's own mesh.</summary>
    public Cursor Cursor { get; }

    /// <summary>Those that it is cut into, if it is.</summary>
    public Square?[]? Parts { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec2 Sum(Vector256<float> terms) =>
        new(Vector128.Sum(terms.GetLower()), Vector128.Sum(terms.GetUpper()));

    /// <summary>
    /// The terms of the velocity and of its two derivatives: Horner's rule in t, times the powers of s.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector256<float> Velocity, Vector256<float> ByX, Vector256<float> ByY) At(Vec2 place)
    {
        var s = Vector256.Create((float)(place.X - _corner.X) * _perSide);
        var t = Vector256.Create((float)(place.Y - _corner.Y) * _perSide);
        Vector256<float> inner = Fused(t, _t3, _t2), middle = Fused(t, inner, _t1), value = Fused(t, middle, _t0);
        Vector256<float> slope = Fused(t, Fused(t, _t3, inner), middle);
        Vector256<float> powers = Fused(s, Fused(s, Fused(s, Only(3), Only(2)), Only(1)), Only(0));
        Vector256<float> slopes = Fused(s, Fused(s, 3 * Only(3), 2 * Only(2)), Only(1));
        return (value * powers, _perSide * value * slopes, _perSide * slope * powers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Fused(Vector256<float> a, Vector256<float> b, Vector256<float> plus) =>
        Vector256.MultiplyAddEstimate(a, b, plus);

    /// <summary>One in the terms of a power of s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Only(int power) =>
        Vector256.Equals(Vector256.Create(0, 1, 2, 3, 0, 1, 2, 3), Vector256.Create(power)).AsSingle()
            & Vector256<float>.One;

    private static Vector256<float> Row(ReadOnlySpan<Vec2> c) => Vector256.Narrow(
        Vector256.Create(c[0].X, c[1].X, c[2].X, c[3].X), Vector256.Create(c[0].Y, c[1].Y, c[2].Y, c[3].Y));

    /// <summary>Turns the values at <see cref="Samples"/> into the coefficients of their cubic.</summary>
    private static void ToPowers(Span<Vec2> line, int stride)
    {
        Vec2 first = line[0], second = line[stride] - first, third = line[2 * stride] - first;
        Vec2 last = line[3 * stride] - first;
        line[stride] = 8 * second - 8.0 / 3 * third + last;
        line[2 * stride] = -56.0 / 3 * second + 40.0 / 3 * third - 16.0 / 3 * last;
        line[3 * stride] = 32.0 / 3 * (second - third) + 16.0 / 3 * last;
    }
}
