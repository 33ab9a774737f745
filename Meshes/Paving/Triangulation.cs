namespace Ricochet.Meshes;

/// <summary>
/// The constrained Delaunay triangles of a simple polygon, refined by Ruppert's method (J. Algorithms 18, 548, 1995):
/// a thin triangle gets a new vertex at its circumcentre, unless that would crowd an edge of the polygon, which must
/// then be cut instead. Triangles end as small as the nearest detail, and grow steadily away from it.
/// </summary>
internal sealed class Triangulation
{
    /// <summary>
    /// The most that a circumradius may be, over the shortest side. No angle is then below 23 degrees.
    /// </summary>
    private const double Thinnest = 1.28;

    /// <summary>A point crowds an edge that subtends more than this there, in radians.</summary>
    private const double Crowding = 1.95;

    /// <summary>A corner of the polygon below this, in radians, is left as one thin triangle.</summary>
    private const double Narrow = 1;

    private readonly int _sides;

    /// <summary>For each side of a triangle, going anticlockwise, the third vertex.</summary>
    private readonly Dictionary<Link, int> _apex = [];

    /// <param name="polygon">Anticlockwise. Edge k runs from vertex k.</param>
    public Triangulation(Vec2[] polygon)
    {
        (Points, _sides) = ([.. polygon], polygon.Length);
        Fill(0, _sides - 1);
        for (int k = 0; k < _sides; k++)
        {
            NoteIfCrowded(new(k, (k + 1) % _sides));
        }

        for (bool isBetter = true; isBetter && Crowded.Count == 0;)
        {
            isBetter = false;
            foreach (int[] thin in Triangles.Where(IsThin).OrderByDescending(RadiusOf).ToArray())
            {
                isBetter |= TryRefine(thin);
            }
        }
    }

    /// <summary>The polygon's vertices, and then those within it.</summary>
    public List<Vec2> Points { get; }

    /// <summary>The edges that must be cut before the triangles can be good, and at what fraction.</summary>
    public Dictionary<int, double> Crowded { get; } = [];

    public IEnumerable<int[]> Triangles =>
        from side in _apex
        where side.Key.From < side.Key.To && side.Key.From < side.Value
        select new[] { side.Key.From, side.Key.To, side.Value };

    /// <summary>Whether two segments cross, at a point that is the end of neither.</summary>
    public static bool Cross(Vec2 a, Vec2 b, Vec2 c, Vec2 d)
    {
        const double Rounding = 1e-12;
        static bool Straddle(Vec2 from, Vec2 line, Vec2 p, Vec2 q) =>
            line.Cross(p - from) * line.Cross(q - from) < -Rounding * line.Dot(line) * (q - p).Dot(q - p);
        return Straddle(a, b - a, c, d) && Straddle(c, d - c, a, b);
    }

    private static double Subtended(Vec2 from, Vec2 to, Vec2 point) => (from - point).AngleTo(to - point);

    /// <summary>
    /// Fills the polygon of the vertices from one to another. Its closing side takes, of the vertices that it can see,
    /// the one where it subtends most.
    /// </summary>
    private void Fill(int first, int last)
    {
        if (last - first < 2)
        {
            return;
        }

        Vec2 a = Points[last], b = Points[first];
        bool Sees(int k) => !Enumerable.Range(first, last - first).Any(j =>
            Cross(a, Points[k], Points[j], Points[j + 1]) || Cross(b, Points[k], Points[j], Points[j + 1]));
        int apex = Enumerable.Range(first + 1, last - first - 1)
            .OrderByDescending(k => Subtended(a, b, Points[k])).First(Sees);
        Add(last, first, apex);
        Fill(first, apex);
        Fill(apex, last);
    }

    private void Add(int a, int b, int c) => (_apex[new(a, b)], _apex[new(b, c)], _apex[new(c, a)]) = (c, a, b);

    private bool IsEdge(Link link) => link.From < _sides && link.To == (link.From + 1) % _sides;

    private bool IsNarrow(int k) =>
        k < _sides
            && Subtended(Points[(k + 1) % _sides], Points[(k + _sides - 1) % _sides], Points[k]) is > 0 and < Narrow;

    private Vec2 CentreOf(int[] triangle)
    {
        Vec2 origin = Points[triangle[0]], b = Points[triangle[1]] - origin, c = Points[triangle[2]] - origin;
        return origin + (c.Dot(c) * b - b.Dot(b) * c).Turned / (2 * b.Cross(c));
    }

    private double RadiusOf(int[] triangle) => (CentreOf(triangle) - Points[triangle[0]]).Length;

    private bool IsThin(int[] triangle) => !Array.Exists(triangle, IsNarrow) && RadiusOf(triangle)
        > Thinnest * Enumerable.Range(0, 3).Min(k => (Points[triangle[k]] - Points[triangle[(k + 1) % 3]]).Length);

    /// <summary>
    /// The cut is near the middle, and abreast of the apex so that edges come to face each other. At a narrow corner
    /// it is exactly abreast, or its two edges would cut each other for ever.
    /// </summary>
    private void NoteIfCrowded(Link edge)
    {
        Vec2 from = Points[edge.From], point = Points[_apex[edge]], along = Points[edge.To] - from;
        if (Subtended(from, Points[edge.To], point) > Crowding)
        {
            double slack = IsNarrow(edge.From) || IsNarrow(edge.To) ? 0.5 : 0.15;
            Crowded.TryAdd(edge.From, Math.Clamp(along.Dot(point - from) / along.Dot(along), 0.5 - slack, 0.5 + slack));
        }
    }

    /// <summary>
    /// Bowyer and Watson: the triangles whose circles hold the new vertex give way to a fan round it.
    /// </summary>
    private bool TryRefine(int[] triangle)
    {
        if (_apex.GetValueOrDefault(new(triangle[0], triangle[1]), -1) != triangle[2])
        {
            return false;
        }

        Vec2 centre = CentreOf(triangle);
        List<Link> gone = [], border = [];
        void Take(int a, int b, int c, int sides)
        {
            Link[] own = [new(b, c), new(c, a), new(a, b)];
            gone.AddRange(own);
            foreach (var (from, to) in own[..sides])
            {
                if (_apex.TryGetValue(new(to, from), out int beyond) && !gone.Contains(new(to, from))
                    && CentreOf([to, from, beyond]) is var other
                    && (centre - other).Length < (1 - 1e-9) * (Points[to] - other).Length)
                {
                    Take(to, from, beyond, 2);
                }
                else
                {
                    border.Add(new(from, to));
                }
            }
        }

        Take(triangle[0], triangle[1], triangle[2], 3);
        Link[] near = [.. border.Where(side => Subtended(Points[side.From], Points[side.To], centre) is var angle
            && (angle <= 0 || angle > (IsEdge(side) ? Crowding : Math.PI - 1e-6)))];
        if (near is not [])
        {
            Array.ForEach(
                Array.FindAll(near, side => IsEdge(side) && !IsNarrow(side.From) && !IsNarrow(side.To)),
                edge => Crowded.TryAdd(edge.From, 0.5));
            return false;
        }

        gone.ForEach(side => _apex.Remove(side));
        Points.Add(centre);
        border.ForEach(side => Add(side.From, side.To, Points.Count - 1));
        return true;
    }

    private readonly record struct Link(int From, int To);
}
