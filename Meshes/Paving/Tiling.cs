namespace Ricochet.Meshes;

/// <summary>
/// A region as tiles: triangles, joined in pairs where those make good quadrilaterals. Lines from a tile's middle to
/// those of its sides cut it into a block for each vertex, and such blocks always meet side to side.
/// </summary>
internal sealed class Tiling
{
    /// <summary>The least sine of a quadrilateral's angles: they lie between 40 and 140 degrees.</summary>
    private const double Squareness = 0.64;

    private readonly RimEdge[] _edges;
    private readonly List<Vec2> _points;
    private readonly List<int[]> _tiles;

    public Tiling(RimEdge[] edges, Triangulation triangles)
    {
        (_edges, _points, _tiles) = (edges, triangles.Points, [.. triangles.Triangles]);
        Smooth();
        Pair();
        Smooth();
    }

    /// <summary>Each has a tile's vertex to its south-west, and with it any curved edges that it shares.</summary>
    public IEnumerable<(Block Block, RimEdge? South, RimEdge? West)> Blocks() =>
        _tiles.SelectMany(tile => tile.Select((_, k) => BlockAt(tile, k)));

    private RimEdge? EdgeAt(int from, int to) =>
        from < _edges.Length && to == (from + 1) % _edges.Length ? _edges[from] : null;

    /// <summary>Transfinite interpolation: the bilinear map of its corners, and each bulge fading across it.</summary>
    private (Block, RimEdge?, RimEdge?) BlockAt(int[] tile, int k)
    {
        int n = tile.Length, before = (k + n - 1) % n;
        RimEdge? Edge(int side) => EdgeAt(tile[side], tile[(side + 1) % n]);
        Vec2 Middle(int side) =>
            (_points[tile[side]] + _points[tile[(side + 1) % n]]) / 2 + (Edge(side)?.Bulge(0.5) ?? default);
        (RimEdge? south, RimEdge? west) = (Edge(k), Edge(before));
        Vec2 a = _points[tile[k]], b = Middle(k), d = Middle(before);
        Vec2 c = Enumerable.Range(0, n).Select(Middle).Aggregate((sum, next) => sum + next) / n;
        Vec2 southMost = south?.Bulge(0.5) ?? default, westMost = west?.Bulge(0.5) ?? default;
        Vec2 Map(double xi, double eta) => Vec2.Lerp(Vec2.Lerp(a, b, xi), Vec2.Lerp(d, c, xi), eta)
            + (south is null ? default : (1 - eta) * (south.Bulge(xi / 2) - xi * southMost))
            + (west is null ? default : (1 - xi) * (west.Bulge(1 - eta / 2) - eta * westMost));
        var block = new Block(Map, Spacing.Unit, Spacing.Unit) { South = south?.Rim.Label, West = west?.Rim.Label };
        return (block, south, west);
    }

    /// <summary>The least sine of a tile's angles.</summary>
    private double Quality(int[] tile)
    {
        double least = 1;
        for (int k = 0; k < tile.Length; k++)
        {
            Vec2 ahead = _points[tile[(k + 1) % tile.Length]] - _points[tile[k]];
            least = Math.Min(
                least, ahead.Unit.Cross((_points[tile[(k + tile.Length - 1) % tile.Length]] - _points[tile[k]]).Unit));
        }

        return least;
    }

    /// <summary>Moves each inner vertex to the mean of those round it, unless that spoils its worst tile.</summary>
    private void Smooth()
    {
        const int Sweeps = 4;
        var round = _tiles.SelectMany(tile => tile.Select(vertex => (vertex, tile)))
            .ToLookup(one => one.vertex, one => one.tile);
        for (int step = 0; step < Sweeps * (_points.Count - _edges.Length); step++)
        {
            int vertex = _edges.Length + step % (_points.Count - _edges.Length);
            int[][] tiles = [.. round[vertex]];
            (Vec2 was, double worst) = (_points[vertex], tiles.Min(Quality));
            _points[vertex] = tiles.Select(tile => _points[tile[(Array.IndexOf(tile, vertex) + 1) % tile.Length]])
                .Aggregate((sum, next) => sum + next) / tiles.Length;
            _points[vertex] = tiles.Min(Quality) < worst ? was : _points[vertex];
        }
    }

    /// <summary>The squarest pairs go first.</summary>
    private void Pair()
    {
        var sides = (from tile in _tiles
                     from k in Enumerable.Range(0, 3)
                     select (Key: (tile[k], tile[(k + 1) % 3]), Tile: tile, Apex: tile[(k + 2) % 3]))
                         .ToDictionary(side => side.Key);
        foreach (var (one, other, both) in (
            from side in sides.Values
            where side.Key.Item1 < side.Key.Item2 && sides.ContainsKey((side.Key.Item2, side.Key.Item1))
            let twin = sides[(side.Key.Item2, side.Key.Item1)]
            let both = new[] { side.Key.Item1, twin.Apex, side.Key.Item2, side.Apex }
            where Quality(both) > Squareness
            orderby Quality(both) descending
            select (side.Tile, twin.Tile, both)).ToArray())
        {
            if (_tiles.Contains(other) && _tiles.Remove(one))
            {
                _tiles[_tiles.IndexOf(other)] = both;
            }
        }
    }
}
