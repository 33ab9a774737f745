using System.Runtime.CompilerServices;
using Ricochet.Model;

namespace Ricochet.Particles;

/// <summary>
/// A position or a velocity during one step: the cubic that has the right values and rates at both ends.
/// </summary>
internal readonly struct Cubic
{
    private readonly Vec2 start, linear, square, cube;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cubic(Vec2 start, Vec2 startRate, Vec2 end, Vec2 endRate, double duration)
    {
        this.start = start;
        linear = duration * startRate;
        cube = linear + duration * endRate - 2 * (end - start);
        square = end - start - linear - cube;
    }

    /// <summary>The value after a fraction of the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec2 At(double fraction) => start + fraction * (linear + fraction * (square + fraction * cube));

    /// <summary>The derivative of <see cref="At"/>.</summary>
    public Vec2 SlopeAt(double fraction) => linear + fraction * (2 * square + 3 * fraction * cube);
}
