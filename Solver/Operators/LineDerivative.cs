using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>The parabola's slope at a node of a line of a patch: a x[first] + b x[middle] + c x[last].</summary>
internal readonly struct LineDerivative(int first, int middle, int last, double a, double b, double c)
{
    /// <summary>From the values at the line's nodes, which are numbered a step apart.</summary>
    public static LineDerivative FromValues(int first, int step, int at) =>
        new(first, first + step, first + 2 * step, Of(1, 0, 0, at), Of(0, 1, 0, at), Of(0, 0, 1, at));

    /// <summary>From the rises over the line's two faces.</summary>
    public static LineDerivative FromRises(int first, int at) =>
        new(first, first + 1, first, Simpson.SlopeOfRise(0, at), Simpson.SlopeOfRise(1, at), 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(ReadOnlySpan<double> x) => a * x[first] + b * x[middle] + c * x[last];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spread(double weight, Span<double> x)
    {
        x[first] += a * weight;
        x[middle] += b * weight;
        x[last] += c * weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spread(in JacobianRow weight, Span<JacobianRow> x)
    {
        x[first] += a * weight;
        x[middle] += b * weight;
        x[last] += c * weight;
    }

    /// <summary>Its derivative, for unknowns that start at a given column.</summary>
    public JacobianRow AsRow(int column)
    {
        Span<double> entries = stackalloc double[JacobianRow.Length];
        Spread(1, entries[column..]);
        return JacobianRow.Of(entries);
    }

    private static double Of(double start, double centre, double end, int at) =>
        Simpson.Parabola(start, centre, end, Patch.Fractions[at]).Slope;
}
