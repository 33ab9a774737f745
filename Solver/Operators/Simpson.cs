using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>Parabolas and Simpson's rule along one line of a patch, whose nodes are at 0, 1/2 and 1.</summary>
internal static class Simpson
{
    public static ReadOnlySpan<double> Weights => [1.0 / 6, 4.0 / 6, 1.0 / 6];

    private static ReadOnlySpan<double> Products =>
        [1.0 / 36, 4.0 / 36, 1.0 / 36, 4.0 / 36, 16.0 / 36, 4.0 / 36, 1.0 / 36, 4.0 / 36, 1.0 / 36];

    /// <summary>The weight of a patch's node in an integral over the unit square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Weight(int node) => Products[node];

    /// <summary>The parabola through three values, at t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point Parabola(double first, double middle, double last, double t)
    {
        double bend = 2 * (first - 2 * middle + last);
        return new Point(first + t * (last - first + (t - 1) * bend), last - first + (2 * t - 1) * bend);
    }

    /// <summary>The slope at a node, for a unit rise over one face, which lifts every node beyond it.</summary>
    public static double SlopeOfRise(int face, int at) => Parabola(0, 1 - face, 1, Patch.Fractions[at]).Slope;

    public readonly record struct Point(double Value, double Slope);
}
