namespace Ricochet.Meshes;

/// <summary>
/// A layout as strips: runs of blocks from side to opposite side, which end on the boundary or close on themselves.
/// Each block lies in two. Cutting a whole strip along its middle leaves blocks that still meet side to side.
/// </summary>
internal sealed class Strips
{
    private readonly BlockLayout _layout;

    /// <summary>For each edge, another that the same strip crosses: a forest with a tree for each strip.</summary>
    private readonly int[] _joined;

    public Strips(BlockLayout layout)
    {
        (_layout, _joined) = (layout, [.. Enumerable.Range(0, layout.EdgeCount)]);
        for (int block = 0; block < layout.Blocks.Count; block++)
        {
            _joined[Across(block, Side.North)] = Across(block, Side.South);
            _joined[Across(block, Side.East)] = Across(block, Side.West);
        }
    }

    /// <summary>A number, below that of the edges, for the strip that crosses a side of a block.</summary>
    public int Across(int block, Side side)
    {
        int edge = _layout.Edge(block, side);
        while (_joined[edge] != edge)
        {
            _joined[edge] = _joined[_joined[edge]];
            edge = _joined[edge];
        }

        return edge;
    }

    /// <summary>The layout with some strips cut in two.</summary>
    public BlockLayout Halved(Predicate<int> isCut)
    {
        int Parts(int block, Side side) => isCut(Across(block, side)) ? 2 : 1;
        var pieces = _layout.Blocks.SelectMany((block, index) =>
            block.Split(Parts(index, Side.South), Parts(index, Side.West)).Select(piece => (piece, index))).ToArray();
        return new BlockLayout(pieces.Select(one => one.piece))
        {
            IsFitted = true,
            CutFrom = (_layout, Array.ConvertAll(pieces, one => one.index)),
        };
    }
}
