namespace Ricochet.Model;

/// <summary>
/// A branch of any shape, as points on its two walls. Lengths are in spacings, from the branch's position on the floor.
/// Each wall runs between the floor (y = 0) and the branch's open end, either way. It is a smooth curve through its
/// points, but for corners where it turns by more than 30 degrees.
/// </summary>
public sealed class BranchDrawing
{
    internal const int MostPoints = 20_000;

    /// <summary>
    /// The starts of two walls are one point, or on the floor, within this share of the gap and the noise.
    /// </summary>
    private const double Near = 0.01;

    private readonly Func<int, int, string> _nameOf;

    /// <summary>Fits the walls to the points.</summary>
    /// <exception cref="InputException">The walls make no branch, as when they cross.</exception>
    public BranchDrawing(IEnumerable<Vec2> upstream, IEnumerable<Vec2> downstream)
        : this([.. upstream], [.. downstream], "branch_outline", (_, index) => $"point {index + 1}")
    {
    }

    /// <param name="source">What messages call it.</param>
    /// <param name="nameOf">What they call a point, by its wall's side and its index.</param>
    internal BranchDrawing(Vec2[] upstream, Vec2[] downstream, string source, Func<int, int, string> nameOf)
    {
        (Upstream, Downstream, Source, _nameOf) = (upstream, downstream, source, nameOf);
        RequirePoints(-1);
        RequirePoints(+1);
        Gap = GapBetween(upstream, downstream);
        Tracing before = new(FromFloor(upstream), Gap), after = new(FromFloor(downstream), Gap);
        Noise = Math.Max(before.Noise, after.Noise);
        var (first, second) = Walls(before, after);
        DrawingClearance.RequireSimple(first, second, Gap, Refusal);
        double top = first.Points.Concat(second.Points).Max(point => point.Y);
        Outline = Centreline.Of(first, second, top > Near * Gap + 2 * Noise ? top : 0) with { Top = Math.Max(top, 0) };
    }

    /// <summary>The points of the wall that is nearer to the inlet, as they were given.</summary>
    public IReadOnlyList<Vec2> Upstream { get; }

    /// <summary>Those of the other wall.</summary>
    public IReadOnlyList<Vec2> Downstream { get; }

    internal string Source { get; }

    /// <summary>The usual distance between its walls.</summary>
    internal double Gap { get; }

    /// <summary>The scatter of its points that was smoothed away, if any.</summary>
    internal double Noise { get; }

    internal BranchOutline Outline { get; }

    /// <summary>Where a point of a drawing is for one of a filter's branches, counted from zero.</summary>
    internal static Vec2 InFilter(Vec2 point, int branch, int count) =>
        new Vec2(point.X + branch + 0.5, point.Y) / count;

    /// <exception cref="InputException">It meets a neighbour, the roof, the inlet or the outlet.</exception>
    internal void RequireRoom(int count, double height) =>
        DrawingClearance.RequireRoom(Outline, Gap, count, height * count, Refusal);

    private static Vec2[] FromFloor(Vec2[] wall) =>
        Math.Abs(wall[0].Y) <= Math.Abs(wall[^1].Y) ? wall : [.. wall.Reverse()];

    /// <summary>The lower quartile of the distances from points of each wall to the other.</summary>
    private static double GapBetween(Vec2[] upstream, Vec2[] downstream)
    {
        const int Samples = 16;
        static WallCurve Joined(Vec2[] wall) => new(-1, [.. wall.Zip(wall[1..])
            .Where(pair => pair.First != pair.Second).Select(pair => new Segment(pair.First, pair.Second))]);
        static IEnumerable<double> Distances(WallCurve from, WallCurve to) => Enumerable.Range(0, Samples)
            .Select(k => from.At((k + 0.5) / Samples * from.Length))
            .Select(point => (to.Nearest(point) - point).Length);
        WallCurve a = Joined(upstream), b = Joined(downstream);
        return Math.Max(1e-4, Distances(a, b).Concat(Distances(b, a)).Order().ElementAt(Samples / 2));
    }

    private static string WallOf(int side) => side < 0 ? "upstream" : "downstream";

    private IReadOnlyList<Vec2> PointsOf(int side) => side < 0 ? Upstream : Downstream;

    private void RequirePoints(int side)
    {
        const double Furthest = 1e4;
        IReadOnlyList<Vec2> points = PointsOf(side);
        string? fault = points.Count > MostPoints ? $"has more than the limit of {MostPoints} points"
            : !points.All(point => point.Length < Furthest) ? $"must lie within {Furthest} spacings of the branch"
            : points.Distinct().Count() < 2 ? "needs at least two different points"
            : null;
        if (fault is not null)
        {
            throw new InputException($"{Source}: the {WallOf(side)} wall {fault}");
        }
    }

    /// <summary>Both start on the floor exactly. Lobes that all but meet their neighbours are made to.</summary>
    private (WallCurve Upstream, WallCurve Downstream) Walls(Tracing upstream, Tracing downstream)
    {
        double near = Near * Gap + 4 * Noise;
        WallCurve Wall(Tracing tracing, int side, Func<double, double> startAt)
        {
            Vec2 first = FromFloor([.. PointsOf(side)])[0];
            return !tracing.HasLength ? throw Refusal(new("{0} has no length", (side, first)))
                : Math.Abs(first.Y) > near ? throw Refusal(new("{0} must start on the floor, at y = 0", (side, first)))
                : tracing.Wall(side, start => new(startAt(start.X), 0));
        }

        WallCurve before = Wall(upstream, -1, x => Math.Abs(x + 0.5) < near ? -0.5 : x);
        double next = before.Start.X + 1;
        return (before,
            Wall(downstream, +1, x => Math.Abs(x - next) < near ? next : Math.Abs(x - 0.5) < near ? 0.5 : x));
    }

    private InputException Refusal(DrawingFault fault)
    {
        string Named((int Side, Vec2 Point) place)
        {
            IReadOnlyList<Vec2> points = PointsOf(place.Side);
            double Miss(int k) => points[k] == points[k + 1] ? double.PositiveInfinity
                : (new WallCurve(-1, new Segment(points[k], points[k + 1])).Nearest(place.Point) - place.Point).Length;
            int chord = Enumerable.Range(0, points.Count - 1).MinBy(Miss);
            string rows = points[chord] == place.Point ? _nameOf(place.Side, chord)
                : points[chord + 1] == place.Point ? _nameOf(place.Side, chord + 1)
                : $"{_nameOf(place.Side, chord)} to {_nameOf(place.Side, chord + 1)}";
            return $"the {WallOf(place.Side)} wall ({rows})";
        }

        object[] names = [.. fault.Places.Select(Named)];
        return new($"{Source}: {string.Format(null, fault.Complaint, names)}")
        {
            Sketch = new([Upstream, Downstream], fault.Places[0].Point, fault.Height),
        };
    }
}
