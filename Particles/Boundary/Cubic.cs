using System.Runtime.CompilerServices;

namespace Ricochet.Particles;

/// <summary>A position or velocity during a step: the cubic with the right values and rates at its ends.</summary>
internal readonly struct Cubic
{
    private readonly Vec2 _start, _linear, _square, _cube;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cubic(Vec2 start, Vec2 startRate, Vec2 end, Vec2 endRate, double duration)
    {
        _start = start;
        _linear = duration * startRate;
        _cube = _linear + duration * endRate - 2 * (end - start);
        _square = end - start - _linear - _cube;
    }

    /// <summary>The value after a fraction of the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec2 At(double fraction) => _start + fraction * (_linear + fraction * (_square + fraction * _cube));

    /// <summary>The derivative of <see cref="At"/>.</summary>
    public Vec2 SlopeAt(double fraction) => _linear + fraction * (2 * _square + 3 * fraction * _cube);
}
