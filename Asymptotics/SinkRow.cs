using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Asymptotics;

/// <summary>The inner layer's cell problem: a sink of unit flux at every whole X on the floor Y = 0.</summary>
internal static class SinkRow
{
    /// <summary>Beyond this exponent the row is uniform suction to the last bit.</summary>
    private const double FullyDecayed = 80;

    /// <summary>u - i v = -cot(pi (X + i Y)), written in e = exp(-2 pi |Y|) so as never to overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes U, Lanes V) Velocity(Lanes x, Lanes y)
    {
        Lanes one = Lanes.One;
        Lanes e = LaneMath.Exp(-Vector512.MinNative(2 * Math.PI * Vector512.Abs(y), Vector512.Create(FullyDecayed)));
        var (sin, cos) = LaneMath.SinCos(Math.PI * (x - Vector512.Round(x)));
        Lanes scale = -one / ((one - e) * (one - e) + 4 * e * sin * sin);
        return (4 * e * sin * cos * scale, Vector512.CopySign(one - e * e, y) * scale);
    }
}
