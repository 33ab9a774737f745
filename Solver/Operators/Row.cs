using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Ricochet.Solver;

/// <summary>
/// A row of a patch's matrix: the derivative of one number by each of the patch's unknowns, padded to whole registers.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Row(Lanes first, Lanes second, Lanes third)
{
    public const int Length = 24;

    private readonly Lanes _first = first;
    private readonly Lanes _second = second;
    private readonly Lanes _third = third;

    /// <summary>The entries of some rows, one row after another.</summary>
    public static Span<double> Entries(Span<Row> rows) => MemoryMarshal.Cast<Row, double>(rows);

    public static Row Of(ReadOnlySpan<double> entries) =>
        new(Vector512.Create(entries), Vector512.Create(entries[8..]), Vector512.Create(entries[16..]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row operator +(in Row a, in Row b) =>
        new(a._first + b._first, a._second + b._second, a._third + b._third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row operator -(in Row a, in Row b) =>
        new(a._first - b._first, a._second - b._second, a._third - b._third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Row operator *(double factor, in Row a) =>
        new(factor * a._first, factor * a._second, factor * a._third);
}
