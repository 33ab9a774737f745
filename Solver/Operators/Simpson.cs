using Ricochet.Meshes;

namespace Ricochet.Solver;

/// <summary>Parabolas and Simpson's rule along one line of a patch, whose nodes are at 0, 1/2 and 1.</summary>
internal static class Simpson
{
    public static ReadOnlySpan<double> Weights => [1.0 / 6, 4.0 / 6, 1.0 / 6];

    /// <summary>The weight of a patch's node in an integral over the unit square.</summary>
    public static double Weight(int node) => Weights[node % Patch.SideNodes] * Weights[node / Patch.SideNodes];

    /// <summary>The parabola through three values, at t.</summary>
    public static Point Parabola(double first, double middle, double last, double t)
    {
        double bend = 2 * (first - 2 * middle + last);
        return new Point(first + t * (last - first + (t - 1) * bend), last - first + (2 * t - 1) * bend);
    }

    /// <summary>What the value at each node adds to the slope at node i.</summary>
    public static double[] SlopeFromValues(int i) => [Slope(1, 0, 0, i), Slope(0, 1, 0, i), Slope(0, 0, 1, i)];

    /// <summary>What the rise over each face adds to the slope at node i: a rise lifts every node beyond it.</summary>
    public static double[] SlopeFromRises(int i) => [Slope(0, 1, 1, i), Slope(0, 0, 1, i)];

    private static double Slope(double first, double middle, double last, int i) =>
        Parabola(first, middle, last, Patch.Fractions[i]).Slope;

    public readonly record struct Point(double Value, double Slope);
}
