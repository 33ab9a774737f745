namespace Ricochet.Meshes;

/// <summary>Blocks joined at their corners and sides: the shape that every level of a mesh shares.</summary>
internal sealed class BlockLayout
{
    /// <summary>Corners this close are one corner, computed twice.</summary>
    private const double Rounding = 1e-13;

    private readonly int[] _corners;
    private readonly int[] _edges;
    private readonly int[] _neighbours;
    private readonly Lazy<BlockTree> _tree;

    public BlockLayout(IEnumerable<Block> blocks)
    {
        Blocks = [.. blocks];
        _corners = new int[4 * Blocks.Count];
        _edges = new int[4 * Blocks.Count];
        _neighbours = new int[4 * Blocks.Count];
        NumberCorners();
        NumberEdges();
        _tree = new Lazy<BlockTree>(() => BlockTree.Of(this));
    }

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>The layout that this one was cut from, if any, and the block there that holds each of these.</summary>
    public (BlockLayout Layout, int[] Blocks)? CutFrom { get; init; }

    /// <summary>
    /// Whether its blocks were fitted to a drawing or a flow, so that its levels converge less evenly.
    /// </summary>
    public bool IsFitted { get; init; }

    public BlockTree Tree => _tree.Value;

    public int CornerCount { get; private set; }

    public int EdgeCount { get; private set; }

    /// <summary>The corner at which a side starts, going anticlockwise.</summary>
    public int Start(int block, Side side) => _corners[4 * block + (int)side];

    public int End(int block, Side side) => _corners[4 * block + ((int)side + 1) % 4];

    /// <summary>A number that two blocks share for the side between them.</summary>
    public int Edge(int block, Side side) => _edges[4 * block + (int)side];

    /// <summary>The block across a side, or -1 on the boundary.</summary>
    public int Neighbour(int block, Side side) => _neighbours[4 * block + (int)side];

    private void NumberCorners()
    {
        // Corners are filed in bins much wider than the rounding, and looked for in each bin within rounding of them.
        static long Bin(double coordinate) => (long)Math.Floor(coordinate / (16 * Rounding) + 0.5);
        var filed = new Dictionary<Pair, int>();
        int Number(Vec2 corner)
        {
            for (long x = Bin(corner.X - Rounding); x <= Bin(corner.X + Rounding); x++)
            {
                for (long y = Bin(corner.Y - Rounding); y <= Bin(corner.Y + Rounding); y++)
                {
                    if (filed.TryGetValue(new Pair(x, y), out int known))
                    {
                        return known;
                    }
                }
            }

            return filed[new Pair(Bin(corner.X), Bin(corner.Y))] = CornerCount++;
        }

        for (int k = 0; k < _corners.Length; k++)
        {
            _corners[k] = Number(Blocks[k / 4].Corner((Side)(k % 4)));
        }
    }

    private void NumberEdges()
    {
        var unmatched = new Dictionary<Pair, int>();
        for (int k = 0; k < _edges.Length; k++)
        {
            (int block, Side side) = (k / 4, (Side)(k % 4));
            bool isInterior = Blocks[block].Label(side) is null;
            if (isInterior && unmatched.Remove(new Pair(End(block, side), Start(block, side)), out int twin))
            {
                (_edges[k], _neighbours[k], _neighbours[twin]) = (_edges[twin], twin / 4, block);
                continue;
            }

            (_edges[k], _neighbours[k]) = (EdgeCount++, -1);
            if (isInterior)
            {
                unmatched[new Pair(Start(block, side), End(block, side))] = k;
            }
        }

        if (unmatched.Count > 0)
        {
            int k = unmatched.Values.First();
            throw new ArgumentException(
                $"The block side from {Blocks[k / 4].Corner((Side)(k % 4))} has neither a label nor a neighbour.");
        }
    }

    private sealed record Pair(long First, long Second);
}
