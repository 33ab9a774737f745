namespace Ricochet.Meshes;

/// <summary>
/// Fills regions of any shape with blocks. It cuts their rims ever shorter, wherever an edge is too long or too curved,
/// is crowded by the triangles, or would fold a block. Short enough edges are straight, so that this ends.
/// </summary>
/// <param name="longest">The most that an edge's length may be.</param>
/// <param name="tolerance">How far a wall may be from the parabolas that stand for it on the first level.</param>
internal sealed class Paver(Func<RimEdge, double> longest, double tolerance)
{
    private const int MostEdges = 3000;
    private const double Shortest = 1e-7;

    /// <summary>The most that a wall may slant from a block's chord, in radians.</summary>
    private const double MostSlant = 0.25;

    /// <summary>Whether a stretch of wall is simple enough to be one side of a block.</summary>
    public static bool IsSimple(WallCurve wall, double from, double to, double tolerance)
    {
        Vec2 a = wall.At(from), b = wall.At(to), bulge = wall.At((from + to) / 2) - (a + b) / 2;
        int samples = 4 + 2 * wall.Part(from, to).Pieces.Length;
        return wall.Pieces is [Segment] || Enumerable.Range(0, samples).Select(k => (k + 0.5) / samples).All(t =>
            Math.Abs((b - a).AngleTo(wall.DirectionAt(double.Lerp(from, to, t)))) < MostSlant
            && Math.Abs(
                (b - a).Unit.Cross(wall.At(double.Lerp(from, to, t)) - a - 4 * t * (1 - t) * bulge)) < tolerance);
    }

    /// <summary>The blocks of each region. Regions may share rims, so all are done together.</summary>
    /// <param name="regions">Each is its rims, anticlockwise.</param>
    /// <exception cref="InputException">A region has too much detail.</exception>
    public Block[][] Pave(IReadOnlyList<Rim[]> regions)
    {
        var paved = new (int Edges, Block[] Blocks)[regions.Count];
        int EdgesOf(int k) => regions[k].Sum(rim => rim.EdgeCount);
        while (Enumerable.Range(0, regions.Count)
            .FirstOrDefault(k => paved[k].Edges != EdgesOf(k), -1) is >= 0 and var k)
        {
            RimEdge[] edges = [.. regions[k].SelectMany(rim => rim.Edges)];
            RimEdge shortest = edges.MinBy(edge => edge.Length)!;
            paved[k] = edges.Length <= MostEdges && shortest.Length > Shortest
                ? (edges.Length, Attempt(edges))
                : throw new InputException(
                    $"branch_outline: has too much fine detail to mesh, the finest near {shortest.Start} spacings");
        }

        return [.. paved.Select(region => region.Blocks)];
    }

    /// <summary>Whether all round a block, its Jacobian is at least half of what straight sides would give.</summary>
    public static bool IsSound(Block block)
    {
        const int Steps = 6;
        const double Small = 1e-5;
        var (west, east, south, north) = (block.Xi.From, block.Xi.To, block.Eta.From, block.Eta.To);
        Vec2 Map(double xi, double eta) => block.Map(double.Lerp(west, east, xi), double.Lerp(south, north, eta));
        Vec2 a = Map(0, 0), b = Map(1, 0), c = Map(1, 1), d = Map(0, 1);
        bool IsSoundAt(double xi, double eta)
        {
            Vec2 at = Map(xi, eta), alongXi = Map(xi + Small, eta) - at, alongEta = Map(xi, eta + Small) - at;
            double flat = Vec2.Lerp(b - a, c - d, eta).Cross(Vec2.Lerp(d - a, c - b, xi));
            return alongXi.Cross(alongEta) / (Small * Small) > 0.5 * flat && flat > 0;
        }

        return Enumerable.Range(0, Steps + 1).Select(k => k * (1 - Small) / Steps)
            .All(t => IsSoundAt(t, 0) && IsSoundAt(0, t) && IsSoundAt(t, 1 - Small) && IsSoundAt(1 - Small, t));
    }

    /// <summary>The blocks, which hold only if no edge has been cut on the way to them.</summary>
    private Block[] Attempt(RimEdge[] edges)
    {
        bool Cuts(IEnumerable<RimEdge> faulty)
        {
            List<RimEdge> list = [.. faulty];
            list.ForEach(edge => edge.Cut());
            return list.Count > 0;
        }

        bool IsFit(RimEdge edge) => edge.Length <= longest(edge) && edge.Rim.Path is var wall
            && IsSimple(wall, edge.From * wall.Length, (edge.From + edge.To) / 2 * wall.Length, tolerance)
            && IsSimple(wall, (edge.From + edge.To) / 2 * wall.Length, edge.To * wall.Length, tolerance);
        if (Cuts(edges.Where(edge => !IsFit(edge)))
            || Cuts(edges.Where(a => Array.Exists(edges, b => Triangulation.Cross(a.Start, a.End, b.Start, b.End)))))
        {
            return [];
        }

        // A rim with fluid beyond it says where its ends are, since the blocks there must agree.
        var triangles = new Triangulation([.. edges.Zip([edges[^1], .. edges],
            (edge, before) => before.Rim.Label is null ? before.End : edge.Start)]);
        foreach (var (edge, fraction) in triangles.Crowded)
        {
            edges[edge].Cut(fraction);
        }

        var blocks = triangles.Crowded.Count > 0 ? [] : new Tiling(edges, triangles).Blocks().ToArray();
        Cuts(blocks.Where(one => (one.South ?? one.West) is not null && !IsSound(one.Block))
            .SelectMany(one => new[] { one.South, one.West }).OfType<RimEdge>());
        return Array.ConvertAll(blocks, one => one.Block);
    }
}
