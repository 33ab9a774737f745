using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Particles;

/// <summary>The fifth-order Runge-Kutta step of Dormand and Prince (1980), of its own length in each lane.</summary>
internal sealed class DormandPrince(EquationOfMotion motion)
{
    /// <summary>The last stage is the end of the step, so its rate also starts the next one.</summary>
    private readonly double[][] _tableau =
    [
        [1 / 5.0],
        [3 / 40.0, 9 / 40.0],
        [44 / 45.0, -56 / 15.0, 32 / 9.0],
        [19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0],
        [9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0],
        [35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0],
    ];

    /// <summary>The fifth-order weights less the embedded fourth-order ones.</summary>
    private readonly double[] _errorWeights =
        [71 / 57600.0, 0, -71 / 16695.0, 71 / 1920.0, -17253 / 339200.0, 22 / 525.0, -1 / 40.0];

    private readonly Phase[] _rates = new Phase[7];

    /// <summary>Gives the phase and its rate after a step, and an estimate of the error that the step made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(in Phase start, in Phase rate, Lanes duration, out Phase end, out Phase endRate, out Phase error)
    {
        _rates[0] = rate;
        Unsafe.SkipInit(out end);
        for (int stage = 0; stage < _tableau.Length; stage++)
        {
            Combine(start, duration, _tableau[stage], out end);
            motion.RateOf(end, out _rates[stage + 1]);
        }

        endRate = _rates[^1];
        Combine(default, duration, _errorWeights, out error);
    }

    /// <summary>
    /// A phase is too large for the registers, so it is summed two parts at a time, and never copied.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Combine(in Phase start, in Lanes duration, double[] weights, out Phase sum)
    {
        Lanes x = default, y = default, u = default, v = default;
        for (int k = 0; k < weights.Length; k++)
        {
            x += weights[k] * _rates[k].X;
            y += weights[k] * _rates[k].Y;
        }

        sum.X = start.X + duration * x;
        sum.Y = start.Y + duration * y;
        for (int k = 0; k < weights.Length; k++)
        {
            u += weights[k] * _rates[k].U;
            v += weights[k] * _rates[k].V;
        }

        sum.U = start.U + duration * u;
        sum.V = start.V + duration * v;
    }
}
