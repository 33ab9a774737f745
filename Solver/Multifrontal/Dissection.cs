namespace Ricochet.Solver;

/// <summary>
/// A nested dissection of a mesh: a binary tree whose leaves are the patches, and whose every subtree is a region with
/// a short border. It is the layout's tree of blocks, with each block halved down to its patches.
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
        Add(mesh.Layout.Tree);
    }

    /// <summary>Children before parents. A parent's second child comes just before it.</summary>
    public Part[] Parts { get; }

    /// <summary>The patches in the order of the leaves.</summary>
    public int[] Patches { get; }

    private int Add(BlockTree region) => region.First is { } first && region.Second is { } second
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
            ? Join(Add(block, column, columns / 2, row, rows),
                Add(block, column + columns / 2, columns - columns / 2, row, rows))
            : Join(Add(block, column, columns, row, rows / 2),
                Add(block, column, columns, row + rows / 2, rows - rows / 2));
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
}
