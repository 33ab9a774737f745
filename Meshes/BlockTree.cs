namespace Ricochet.Meshes;

/// <summary>
/// A region of a layout: one block, or two regions side by side. Those are joined first whose union has the shortest
/// border, less what the joining hides. Every region then has a short border, and elimination does least work.
/// </summary>
internal sealed class BlockTree
{
    /// <summary>For each block side on the border, a region beyond it.</summary>
    private readonly List<BlockTree> _border = [];

    private readonly int _size;

    /// <summary>Some larger region that holds it. Each look-up moves this to the largest.</summary>
    private BlockTree? _parent;

    /// <summary>The last union that was offered this neighbour.</summary>
    private BlockTree? _offeredTo;

    private BlockTree(int block) => (Block, _size) = (block, 1);

    private BlockTree(BlockTree first, BlockTree second)
    {
        (Block, First, Second, _size) = (-1, first, second, first._size + second._size);
        first._parent = second._parent = this;
        _border.AddRange(first._border);
        _border.AddRange(second._border);
        _border.RemoveAll(beyond => beyond.Whole == this);
    }

    /// <summary>The block, if the region is a single one.</summary>
    public int Block { get; }

    public BlockTree? First { get; }

    public BlockTree? Second { get; }

    /// <summary>The largest region so far that holds this one.</summary>
    private BlockTree Whole => _parent is null ? this : _parent = _parent.Whole;

    public static BlockTree Of(BlockLayout layout)
    {
        var blocks = new BlockTree[layout.Blocks.Count];
        var candidates = new PriorityQueue<(BlockTree First, BlockTree Second), Rank>();
        int serial = 0;

        // The inlet and outlet count as borders too. Otherwise the regions there would sweep up a long channel block
        // by block, and leave nothing for a second thread.
        var beyondEnds = new BlockTree(block: -1);
        void Offer(BlockTree a, BlockTree b)
        {
            int hidden = 0;
            foreach (BlockTree beyond in a._border)
            {
                hidden += beyond.Whole == b ? 2 : 0;
            }

            // Size counts a little, or a long channel's shortest end would sweep up all the rest.
            int border = a._border.Count + b._border.Count - hidden, size = a._size + b._size;
            candidates.Enqueue((a, b), new Rank(border - hidden + size / 256, size, serial++));
        }

        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block] = new BlockTree(block);
        }

        for (int block = blocks.Length - 1; block >= 0; block--)
        {
            for (Side side = Side.South; side <= Side.West; side++)
            {
                if (layout.Neighbour(block, side) is >= 0 and int neighbour)
                {
                    blocks[block]._border.Add(blocks[neighbour]);
                }
                else if (layout.Blocks[block].Label(side)?.Kind is BoundaryKind.Inlet or BoundaryKind.Outlet)
                {
                    blocks[block]._border.Add(beyondEnds);
                }
            }

            foreach (BlockTree later in blocks[block]._border.FindAll(other => other.Block > block))
            {
                Offer(blocks[block], later);
            }
        }

        while (candidates.TryDequeue(out var best, out _))
        {
            if (best.First._parent is null && best.Second._parent is null)
            {
                var union = new BlockTree(best.First, best.Second);
                foreach (BlockTree beyond in union._border)
                {
                    if (beyond.Whole is var neighbour && neighbour != beyondEnds && neighbour._offeredTo != union)
                    {
                        neighbour._offeredTo = union;
                        Offer(union, neighbour);
                    }
                }
            }
        }

        return blocks[0].Whole;
    }

    /// <summary>Among equal costs the smaller union goes first, which keeps a long channel's tree balanced.</summary>
    private readonly record struct Rank(int Cost, int Size, int Serial) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            Cost != other.Cost ? Cost - other.Cost
            : Size != other.Size ? Size - other.Size
            : Serial - other.Serial;
    }
}
