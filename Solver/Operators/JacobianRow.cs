using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Solver;

/// <summary>The derivative of one number by each of a patch's unknowns, padded to whole registers.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct JacobianRow(Lanes first, Lanes second, Lanes third)
{
    public const int Length = 24;

    private readonly Lanes _first = first;
    private readonly Lanes _second = second;
    private readonly Lanes _third = third;

    /// <summary>The entries of some rows, one row after another.</summary>
    public static Span<double> Entries(Span<JacobianRow> rows) => MemoryMarshal.Cast<JacobianRow, double>(rows);

    public static JacobianRow Of(ReadOnlySpan<double> entries) =>
        new(Vector512.Create(entries), Vector512.Create(entries[8..]), Vector512.Create(entries[16..]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static JacobianRow operator +(in JacobianRow a, in JacobianRow b) =>
        new(a._first + b._first, a._second + b._second, a._third + b._third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static JacobianRow operator -(in JacobianRow a, in JacobianRow b) =>
        new(a._first - b._first, a._second - b._second, a._third - b._third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static JacobianRow operator *(double factor, in JacobianRow a) =>
        new(factor * a._first, factor * a._second, factor * a._third);
}
