using MathNet.Numerics.LinearRegression;

namespace Ricochet.Model;

/// <summary>The wall that some points stand for: smooth between its corners, and free of their noise.</summary>
internal sealed class Tracing
{
    /// <summary>A turn of more than 30 degrees is a corner.</summary>
    private const double CornerTurn = Math.PI / 6 + 1e-6;

    /// <summary>A chord this many times as long as the next was meant to be straight.</summary>
    private const double Long = 3;

    /// <summary>Over chords of this many times the noise, it turns the wall by about 7 degrees.</summary>
    private const double Steady = 20;

    private readonly Vec2[] _points;
    private readonly double _gap;

    /// <param name="gap">The branch's usual width, beside which details are small or not.</param>
    public Tracing(IEnumerable<Vec2> points, double gap)
    {
        // A point is repeated if it is all but on the last, or much nearer to it than the close points round them.
        Vec2[] apart = Apart([.. points], point => point, 1e-3 * gap);
        double Step(int i) => i > 0 && i < apart.Length ? (apart[i] - apart[i - 1]).Length : 0;
        bool IsRepeat(int i) => Step(i) < 0.02 * gap && Math.Max(Step(i - 1), Step(i + 1)) < gap / 2
            && 4 * Step(i) < Math.Min(Step(i - 1), Step(i + 1));
        (_points, _gap) = ([.. apart.Where((_, i) => !IsRepeat(i))], gap);
        Noise = NoiseOf(_points) is var noise && noise < 0.05 * gap ? noise : 0;
    }

    /// <summary>
    /// The standard deviation of the points across the wall. Over a twentieth of the gap, it is teeth.
    /// </summary>
    public double Noise { get; }

    public bool HasLength => _points.Length > 2 || (_points[^1] - _points[0]).Length > 1e-3 * _gap;

    /// <param name="start">Takes the start as it is traced, and says where it must be.</param>
    public WallCurve Wall(int side, Func<Vec2, Vec2> start)
    {
        int[] corners = Corners();
        Knot[][] runs = [.. corners.Zip(corners[1..], (from, to) => KnotsOf(_points[from..(to + 1)]))];
        runs[0][0] = runs[0][0] with { Point = start(runs[0][0].Point) };
        for (int k = 1; k < runs.Length; k++)
        {
            Vec2 corner = Meeting(runs[k - 1][^1], runs[k][0], _points[corners[k]]);
            (runs[k - 1][^1], runs[k][0]) = (runs[k - 1][^1] with { Point = corner },
                runs[k][0] with { Point = corner });
        }

        return new(side, [.. runs.SelectMany(run => Biarcs.Through(run, 1e-4 * _gap + Noise / 8))]);
    }

    /// <summary>
    /// The first and last of some things, and those between that are a distance from the others kept.
    /// </summary>
    private static T[] Apart<T>(T[] all, Func<T, Vec2> place, double distance)
    {
        List<T> kept = [all[0]];
        foreach (T one in all[1..^1])
        {
            bool isClear =
                (place(one) - place(kept[^1])).Length > distance && (place(one) - place(all[^1])).Length > distance;
            kept.AddRange(isClear ? [one] : []);
        }

        return [.. kept, all[^1]];
    }

    /// <summary>
    /// Noise turns a wall one way and then the other at most of its points, as no smooth curve does. A point then lies
    /// off its neighbours' chord by sqrt(3 / 2) standard deviations. Points as close as that are first thinned.
    /// </summary>
    private static double NoiseOf(Vec2[] points)
    {
        double[] offsets = [.. Enumerable.Range(1, Math.Max(0, points.Length - 2))
            .Select(i => (points[i + 1] - points[i - 1]).Unit.Cross(points[i] - points[i - 1]))
            .Select(offset => Math.Abs(offset) > 1e-12 ? offset : 0)];
        double[] zigzags = [.. offsets.Zip(offsets.Skip(1))
            .Where(pair => pair.First * pair.Second < 0).Select(pair => Math.Abs(pair.First - pair.Second) / 2)
            .Order()];
        double usual = zigzags.Length < 5 ? 0 : zigzags[zigzags.Length / 2];
        bool isCrowded = points.Length > 40
            && 2 * points.Zip(points[1..]).Count(pair => (pair.First - pair.Second).Length < 4 * usual) > points.Length;
        return isCrowded ? NoiseOf([.. points.Where((_, i) => i % 2 == 0)])
            : zigzags.Length >= 0.4 * offsets.Count(offset => offset != 0) ? usual / Math.Sqrt(1.5)
            : 0;
    }

    /// <summary>
    /// The tangent of the circle through a point and its neighbours, but that straight chords stay so.
    /// </summary>
    private static Knot[] Interpolated(Vec2[] run)
    {
        int last = run.Length - 1;
        Vec2 Chord(int k) => run[k + 1] - run[k];
        double Turn(int i) => Chord(i - 1).AngleTo(Chord(i));
        bool RunsOn(int i) => i > 0 && i < last && Math.Abs(Turn(i)) < 1e-4;
        var knots = new Knot[run.Length];
        for (int i = 1; i < last; i++)
        {
            double before = Chord(i - 1).Length, after = Chord(i).Length;
            double share = before > Long * after ? 0 : after > Long * before ? 1
                : RunsOn(i - 1) == RunsOn(i + 1) ? before / (before + after)
                : RunsOn(i - 1) ? 0 : 1;
            knots[i] = new(run[i], Chord(i - 1).Unit.Rotated(share * Turn(i)));
        }

        Knot Mirrored(int i, Vec2 chord, Knot? next) =>
            new(run[i], chord.Unit.Rotated(last == 1 ? 0 : next!.Direction.AngleTo(chord)));
        (knots[0], knots[last]) = (Mirrored(0, Chord(0), knots[1]), Mirrored(last, Chord(last - 1), knots[last - 1]));
        return knots;
    }

    /// <summary>The indices of its corners and its ends. Of sharp turns close together, the sharpest counts.</summary>
    private int[] Corners()
    {
        int Reach(int i, int step)
        {
            int k = i + step;
            while (k > 0 && k < _points.Length - 1 && (_points[k] - _points[i]).Length < Steady * Noise)
            {
                k += step;
            }

            return k;
        }

        // A long chord among traced points is a ruled line, and no part of the curve that is fitted to them.
        double[] steps = [.. _points.Zip(_points[1..], (from, to) => (to - from).Length)];
        double ruled =
            Noise > 0 ? 2 * Steady * Noise + Long * steps.Order().ElementAt(steps.Length / 2) : double.MaxValue;
        List<int> corners = [.. Enumerable.Range(0, _points.Length).Where(i =>
            i == 0 || i == steps.Length || Math.Max(steps[i - 1], steps[i]) > ruled
                && Math.Max(steps[i - 1], steps[i]) > Long * Math.Min(steps[i - 1], steps[i]))];
        foreach (var (i, before, after) in
            from i in Enumerable.Range(1, _points.Length - 2)
            let reach = (Before: Reach(i, -1), After: Reach(i, 1))
            let chords = (In: _points[i] - _points[reach.Before], Out: _points[reach.After] - _points[i])
            let turn = Math.Abs(chords.In.AngleTo(chords.Out))
            where turn > CornerTurn
            orderby turn descending
            select (i, reach.Before, reach.After))
        {
            if (!corners.Exists(corner => corner > before && corner < after)
                && Math.Min((_points[i] - _points[before]).Length, (_points[after] - _points[i]).Length) > 10 * Noise)
            {
                corners.Add(i);
            }
        }

        return [.. corners.Order()];
    }

    private Knot[] KnotsOf(Vec2[] run) => Noise > 0 && run.Length > 4 && (run[^1] - run[0]).Length > Steady * Noise
        ? Apart([.. Smoothed(run)], knot => knot.Point, Steady / 2 * Noise)
        : Interpolated(Apart(run, point => point, Steady * Noise));

    /// <summary>
    /// Local regression. Each knot is on the circle that best fits the points round it: two thirds as many as first
    /// miss their circle by more than the noise explains.
    /// </summary>
    private IEnumerable<Knot> Smoothed(Vec2[] run)
    {
        for (int i = 0, half; ; i = Math.Min(i + Math.Max(1, half / 2), run.Length - 1))
        {
            bool IsShort(int reach) => (run[Math.Min(i + reach, run.Length - 1)] - run[Math.Max(i - reach, 0)])
                .Length < Steady * Noise;
            int wide = half = 3;
            while (half < run.Length
                && (IsShort(half) || Fitted(run, i, 3 * wide / 2).Miss < Noise * (1.1 + 1 / Math.Sqrt(wide))))
            {
                (half, wide) = (wide, 3 * wide / 2);
            }

            i = i > 0 && run.Length - 1 - i < half / 4 ? run.Length - 1 : i;
            yield return Fitted(run, i, half).Knot;
            if (i == run.Length - 1)
            {
                yield break;
            }
        }
    }

    /// <summary>About a point, and with x along the chord, a circle is y = a + b x + c (x^2 + y^2).</summary>
    private static (Knot Knot, double Miss) Fitted(Vec2[] run, int i, int half)
    {
        int first = Math.Max(0, Math.Min(i - half, run.Length - 1 - 2 * half));
        Vec2[] window = run[first..Math.Min(first + 2 * half + 1, run.Length)];
        Vec2 chord = window[^1] - window[0];
        Vec2[] local = Array.ConvertAll(
            window, point => new Vec2(chord.Dot(point - run[i]), chord.Cross(point - run[i])) / chord.Dot(chord));
        double[] fit = MultipleRegression.QR(
            Array.ConvertAll(local, p => new[] { 1, p.X, p.Dot(p) }), Array.ConvertAll(local, p => p.Y));
        double squares = local.Sum(p => Math.Pow(p.Y - fit[0] - fit[1] * p.X - fit[2] * p.Dot(p), 2));
        Vec2 tangent = (chord + fit[1] * chord.Turned).Unit;
        double unit = chord.Length / double.Hypot(1, fit[1]);
        return (new(run[i] + fit[0] * unit * tangent.Turned, tangent), unit * Math.Sqrt(squares / (local.Length - 3)));
    }

    /// <summary>
    /// Where two runs' tangents cross, if the noise could have moved that to the point that was traced.
    /// </summary>
    private Vec2 Meeting(Knot a, Knot b, Vec2 traced)
    {
        Vec2 crossing = a.Point + (b.Point - a.Point).Cross(b.Direction) / a.Direction.Cross(b.Direction) * a.Direction;
        return (crossing - traced).Length < 5 * Noise ? crossing : traced;
    }
}
