using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ricochet.Asymptotics;

/// <summary>The cell problem of the inner layer: sinks at every whole X on the floor Y = 0, each drawing unit flux.</summary>
internal static class SinkRow
{
    /// <summary>Beyond this exponent the row is uniform suction to the last bit.</summary>
    private const double FullyDecayed = 80;

    /// <summary>
    /// u - i v = -cot(pi (X + i Y)). It is written in e = exp(-2 pi |Y|), which decays where sinh and cosh overflow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> U, Vector<double> V) Velocity(Vector<double> x, Vector<double> y)
    {
        Vector<double> one = Vector<double>.One;
        Vector<double> e = Vector.Exp(-Vector.MinNative(2 * Math.PI * Vector.Abs(y), Vector.Create(FullyDecayed)));
        var (sin, cos) = Vector.SinCos(Math.PI * (x - Vector.Round(x)));
        Vector<double> scale = -one / ((one - e) * (one - e) + 4 * e * sin * sin);
        return (4 * e * sin * cos * scale, Vector.CopySign(one - e * e, y) * scale);
    }
}
