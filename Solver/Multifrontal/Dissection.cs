using Ricochet.Meshes;

namespace Ricochet.Solver;

/// <summary>
/// A nested dissection of a mesh: a binary tree whose leaves are the patches, and whose every subtree is a region with
/// a short border. Blocks are halved down to patches, and joined upwards, shortest resulting border first.
/// </summary>
internal sealed class Dissection
{
    private readonly Mesh _mesh;
    private int _count;
    private int _leaves;

    public Dissection(Mesh mesh)
    {
        _mesh = mesh;
        Parts = new Part[2 * mesh.PatchCount - 1];
        Patches = new int[mesh.PatchCount];
        Add(JoinBlocks(mesh.Layout));
    }

    /// <summary>Children before parents. A parent's second child comes just before it.</summary>
    public Part[] Parts { get; }

    /// <summary>The patches in the order of the leaves.</summary>
    public int[] Patches { get; }

    private static Region JoinBlocks(BlockLayout layout)
    {
        Region[] regions = new Region[layout.Blocks.Count];
        for (int block = 0; block < regions.Length; block++)
        {
            regions[block] = new Region { Block = block, Size = 1 };
        }

        var candidates = new PriorityQueue<Candidate, Candidate>();
        int serial = 0;
        void Offer(Region a, Region b)
        {
            int border = a.Border.Count + b.Border.Count - 2 * a.Border.Count(across => across.Whole == b);
            var candidate = new Candidate(a, b, border, serial++);
            candidates.Enqueue(candidate, candidate);
        }

        for (int block = regions.Length - 1; block >= 0; block--)
        {
            for (Side side = Side.South; side <= Side.West; side++)
            {
                if (layout.Neighbour(block, side) is >= 0 and int neighbour)
                {
                    regions[block].Border.Add(regions[neighbour]);
                }
            }

            regions[block].Border.Where(other => other.Block > block).ToList().ForEach(other => Offer(regions[block], other));
        }

        while (candidates.TryDequeue(out Candidate? best, out _))
        {
            if (best.First.Parent is null && best.Second.Parent is null)
            {
                var union = new Region { First = best.First, Second = best.Second, Size = best.First.Size + best.Second.Size };
                best.First.Parent = best.Second.Parent = union;
                union.Border.AddRange(best.First.Border.Concat(best.Second.Border).Select(r => r.Whole).Where(r => r != union));
                foreach (Region neighbour in union.Border.Distinct())
                {
                    Offer(union, neighbour);
                }
            }
        }

        return regions[0].Whole;
    }

    private int Add(Region region) => region.First is { } first && region.Second is { } second
        ? Join(Add(first), Add(second))
        : Add(region.Block, 0, _mesh.Level, 0, _mesh.Level);

    private int Add(int block, int column, int columns, int row, int rows)
    {
        if (columns == 1 && rows == 1)
        {
            Patches[_leaves] = _mesh.PatchAt(block, column, row);
            Parts[_count] = new Part(-1, _leaves, ++_leaves);
            return _count++;
        }

        return columns >= rows
            ? Join(Add(block, column, columns / 2, row, rows), Add(block, column + columns / 2, columns - columns / 2, row, rows))
            : Join(Add(block, column, columns, row, rows / 2), Add(block, column, columns, row + rows / 2, rows - rows / 2));
    }

    private int Join(int first, int second)
    {
        Parts[_count] = new Part(first, Parts[first].Start, Parts[second].End);
        return _count++;
    }

    /// <summary>A node of the tree: its first child, or -1 for a leaf, and its range of leaves.</summary>
    public readonly record struct Part(int FirstChild, int Start, int End)
    {
        public bool IsLeaf => FirstChild < 0;
    }

    private sealed class Region
    {
        public int Block { get; init; }

        public int Size { get; init; }

        public Region? First { get; init; }

        public Region? Second { get; init; }

        public Region? Parent { get; set; }

        /// <summary>For each block side on the border, a region beyond it.</summary>
        public List<Region> Border { get; } = [];

        /// <summary>The largest region so far that holds this one.</summary>
        public Region Whole => Parent?.Whole ?? this;
    }

    /// <summary>Among equal borders the smaller union goes first, which keeps the tree of a long channel balanced.</summary>
    private sealed record Candidate(Region First, Region Second, int Border, int Serial) : IComparable<Candidate>
    {
        private int Size => First.Size + Second.Size;

        public int CompareTo(Candidate? other) =>
            Border != other!.Border ? Border - other.Border : Size != other.Size ? Size - other.Size : Serial - other.Serial;
    }
}
