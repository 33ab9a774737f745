namespace Ricochet.Meshes;

/// <summary>
/// A stretch of a drawn branch whose walls are smooth and face each other. The flow there changes slowly along it, so
/// it is meshed as a ladder, whose rows lengthen away from its ends.
/// </summary>
internal sealed class Passage
{
    /// <summary>The most that a wall may slant from the square to a rung, in radians.</summary>
    private const double MostSlant = 0.4;

    private readonly BranchOutline _outline;
    private readonly Station[] _stations;
    private readonly Spacing[] _rows;

    private Passage(BranchOutline outline, Station[] stations, double tolerance, int splits)
    {
        (_outline, _stations) = (outline, stations);
        Top = Rim.Straight(outline.Upstream.At(Upper.Upstream), outline.Downstream.At(Upper.Downstream));
        Bottom = Top.Twin(outline.Downstream.At(Lower.Downstream), outline.Upstream.At(Lower.Upstream));
        double first = outline.WidthAt(Upper.Depth), last = outline.WidthAt(Lower.Depth);
        bool isNozzle = outline.WidthAt(Math.Max(Upper.Depth, Lower.Depth - last)) > 1.04 * last;
        Spacing[] graded = ReachesEnd && !isNozzle
            ? Grading.Away(Upper.Depth, Lower.Depth, 1.5 * first, growth: 6)
            : Grading.Between(Upper.Depth, Lower.Depth, 1.5 * first, (ReachesEnd ? 0.25 : 1.5) * last, growth: 6);
        _rows = [.. graded.SelectMany(row => row.Split(splits)).SelectMany(row => Followed(row, tolerance))];
    }

    public Station Upper => _stations[0];

    public Station Lower => _stations[^1];

    /// <summary>Its first rung, as a rim of the region above it.</summary>
    public Rim Top { get; }

    /// <summary>Its last, as a rim of the region below. The two are cut alike, and that makes its columns.</summary>
    public Rim Bottom { get; }

    public bool ReachesEnd => Lower.Depth == _outline.Length;

    /// <summary>From the mouth down. Each keeps about a width from the corners and other details round it.</summary>
    /// <param name="tolerance">How far a wall may be from the parabolas that stand for it on the first level.</param>
    /// <param name="splits">Into how many each row is cut.</param>
    public static List<Passage> In(BranchOutline outline, double tolerance, int splits)
    {
        (WallCurve upstream, WallCurve downstream) = (outline.Upstream, outline.Downstream);
        Station At(double depth) => depth > outline.Length - outline.End.Width / 2
            ? Station.EndOf(outline)
            : new(depth, outline.FeetAt(depth).Upstream, outline.FeetAt(depth).Downstream);
        var corners = new[] { upstream, downstream }.ToDictionary(wall => wall.Side, wall => wall.Corners.ToArray());
        bool IsPlain(Station a, Station b)
        {
            Vec2 down = (upstream.At(b.Upstream) - downstream.At(b.Downstream)).Turned;
            bool Follows(WallCurve wall, double from, double to) =>
                (to - from) / (b.Depth - a.Depth) is > 0.5 and < 1.6 && wall.At(from).Y <= 0
                && !corners[wall.Side].Any(corner => corner.Distance >= from && corner.Distance <= to)
                && Math.Abs(down.AngleTo(wall.DirectionAt(to))) < MostSlant;
            return Follows(upstream, a.Upstream, b.Upstream) && Follows(downstream, a.Downstream, b.Downstream);
        }

        List<List<Station>> runs = [[At(0)]];
        while (runs[^1][^1] is var last && last.Depth < outline.Length)
        {
            Station next = At(last.Depth + outline.WidthAt(last.Depth) / 2);
            runs.AddRange(IsPlain(last, next) ? [] : [[]]);
            runs[^1].Add(next);
        }

        return
        [
            .. from run in runs
               let stations = run.Skip(2).SkipLast(run == runs[^1] ? 0 : 2).ToArray()
               where stations.Length > 2
               let passage = new Passage(outline, stations, tolerance, splits)
               where passage.Blocks().All(Paver.IsSound)
               select passage,
        ];
    }

    public IEnumerable<Block> Blocks()
    {
        Spacing[] columns = [.. Top.Edges.SelectMany(edge => Spacing.Even(edge.From, edge.To).Split(2))];
        foreach (var (j, row) in _rows.Index())
        {
            Station above = At(row.From), below = At(row.To);
            Vec2 Map(double x, double depth) => Station.Between(above, below, depth).Across(_outline, x);
            for (int i = 0; i < columns.Length; i++)
            {
                yield return new Block(Map, columns[i], row.Reversed())
                {
                    West = i == 0 ? Boundary.Wall : null,
                    East = i == columns.Length - 1 ? Boundary.Wall : null,
                    South = ReachesEnd && j == _rows.Length - 1 ? new(BoundaryKind.BranchEnd) : null,
                };
            }
        }
    }

    private Station At(double depth)
    {
        int k = Math.Clamp(Array.FindLastIndex(_stations, one => one.Depth <= depth), 0, _stations.Length - 2);
        return Station.Between(_stations[k], _stations[k + 1], depth);
    }

    /// <summary>A row, halved until it follows the walls and their change of width.</summary>
    private IEnumerable<Spacing> Followed(Spacing row, double tolerance)
    {
        Station a = At(row.From), b = At(row.To);
        double width = _outline.WidthAt(a.Depth);
        bool follows = _outline.WidthAt(b.Depth) / width is > 1 / 1.4 and < 1.4
            && Paver.IsSimple(_outline.Upstream, a.Upstream, b.Upstream, tolerance)
            && Paver.IsSimple(_outline.Downstream, a.Downstream, b.Downstream, tolerance);
        return follows || b.Depth - a.Depth < 0.02 * width
            ? [row]
            : row.Split(2).SelectMany(half => Followed(half, tolerance));
    }
}

/// <summary>A rung at a depth, by how far along each wall it ends.</summary>
internal readonly record struct Station(double Depth, double Upstream, double Downstream)
{
    public static Station EndOf(BranchOutline outline) =>
        new(outline.Length, outline.Upstream.Length, outline.Downstream.Length);

    public static Station Between(Station a, Station b, double depth)
    {
        double t = (depth - a.Depth) / (b.Depth - a.Depth);
        return new(depth, double.Lerp(a.Upstream, b.Upstream, t), double.Lerp(a.Downstream, b.Downstream, t));
    }

    /// <summary>The point a fraction of the way from the upstream wall.</summary>
    public Vec2 Across(BranchOutline outline, double fraction) =>
        Vec2.Lerp(outline.Upstream.At(Upstream), outline.Downstream.At(Downstream), fraction);
}
