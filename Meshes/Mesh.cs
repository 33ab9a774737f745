namespace Ricochet.Meshes;

/// <summary>A side of a patch that lies on the boundary.</summary>
internal sealed record BoundarySide(int Patch, Side Side, Boundary Label);

/// <summary>
/// A structured multi-block mesh: each block of a layout cut into level x level patches of cells. Every face points
/// from one node to another, and its flux counts positive to the right of that direction.
/// </summary>
internal sealed class Mesh
{
    private readonly int[] _patchNodes;
    private readonly int[] _patchFaces;
    private readonly sbyte[] _patchFaceSigns;
    private readonly List<BoundarySide> _boundary = [];

    public Mesh(BlockLayout layout, int level)
    {
        Layout = layout;
        Level = level;
        PatchCount = layout.Blocks.Count * level * level;
        _patchNodes = new int[PatchCount * Patch.Nodes];
        _patchFaces = new int[PatchCount * Patch.Faces];
        _patchFaceSigns = new sbyte[PatchCount * Patch.Faces];
        var grid = new BlockGrid(layout, level);
        Nodes = new Vec2[grid.TotalNodes];
        FaceCount = grid.TotalFaces;
        for (int block = 0; block < layout.Blocks.Count; block++)
        {
            grid.Number(block);
            PlaceNodes(layout.Blocks[block], grid);
            for (int k = 0; k < level * level; k++)
            {
                AddPatch(block, k % level, k / level, grid);
            }
        }
    }

    public BlockLayout Layout { get; }

    public int Level { get; }

    public Vec2[] Nodes { get; }

    public int FaceCount { get; }

    public int PatchCount { get; }

    /// <summary>Cells are numbered patch by patch, and row by row within a patch.</summary>
    public int CellCount => PatchCount * Patch.Cells;

    public IReadOnlyList<BoundarySide> BoundarySides => _boundary;

    public int PatchAt(int block, int column, int row) => (block * Level + row) * Level + column;

    public int BlockOf(int patch) => patch / (Level * Level);

    /// <summary>The node where a block's i-th xi line and j-th eta line cross.</summary>
    public int NodeAt(int block, int i, int j)
    {
        int column = Math.Min(i / Patch.Size, Level - 1), row = Math.Min(j / Patch.Size, Level - 1);
        return PatchNodes(PatchAt(block, column, row))[Patch.Node(i - column * Patch.Size, j - row * Patch.Size)];
    }

    public ReadOnlySpan<int> PatchNodes(int patch) => _patchNodes.AsSpan(patch * Patch.Nodes, Patch.Nodes);

    public ReadOnlySpan<int> PatchFaces(int patch) => _patchFaces.AsSpan(patch * Patch.Faces, Patch.Faces);

    /// <summary>For each face of a patch, +1 if it points the way of increasing xi or eta, and -1 if not.</summary>
    public ReadOnlySpan<sbyte> PatchFaceSigns(int patch) => _patchFaceSigns.AsSpan(patch * Patch.Faces, Patch.Faces);

    /// <summary>A cell's corners, anticlockwise. The first and last coincide at the tip of a wedge.</summary>
    public PerCorner<int> CellNodes(int cell)
    {
        ReadOnlySpan<int> nodes = PatchNodes(cell / Patch.Cells);
        int first = Patch.Node(cell % Patch.Size, cell % Patch.Cells / Patch.Size), above = first + Patch.SideNodes;
        PerCorner<int> corners = default;
        (corners[0], corners[1]) = (nodes[first], nodes[first + 1]);
        (corners[2], corners[3]) = (nodes[above + 1], nodes[above]);
        return corners;
    }

    /// <summary>Whether the west side of a patch is a single point.</summary>
    public bool IsWedgeTip(int patch) => PatchNodes(patch)[0] == PatchNodes(patch)[Patch.Node(0, Patch.Size)];

    private void PlaceNodes(Block block, BlockGrid grid)
    {
        double[] xi = block.Xi.Lines(Level), eta = block.Eta.Lines(Level);
        for (int j = 0; j < eta.Length; j++)
        {
            for (int i = 0; i < xi.Length; i++)
            {
                Nodes[grid.Node(i, j)] = block.Map(xi[i], eta[j]);
            }
        }
    }

    private void AddPatch(int block, int column, int row, BlockGrid grid)
    {
        int patch = PatchAt(block, column, row), i0 = column * Patch.Size, j0 = row * Patch.Size;
        for (int line = 0; line <= Patch.Size; line++)
        {
            for (int k = 0; k <= Patch.Size; k++)
            {
                _patchNodes[patch * Patch.Nodes + Patch.Node(k, line)] = grid.Node(i0 + k, j0 + line);
            }

            for (int k = 0; k < Patch.Size; k++)
            {
                SetFace(patch * Patch.Faces + Patch.FaceAlongXi(k, line), grid.FaceAlongXi(i0 + k, j0 + line));
                SetFace(patch * Patch.Faces + Patch.FaceAlongEta(line, k), grid.FaceAlongEta(i0 + line, j0 + k));
            }
        }

        ReadOnlySpan<bool> onBlockSide = [row == 0, column == Level - 1, row == Level - 1, column == 0];
        for (Side side = Side.South; side <= Side.West; side++)
        {
            if (onBlockSide[(int)side] && Layout.Blocks[block].Label(side) is { } label)
            {
                _boundary.Add(new BoundarySide(patch, side, label));
            }
        }
    }

    private void SetFace(int slot, int signedFace)
    {
        _patchFaces[slot] = signedFace < 0 ? ~signedFace : signedFace;
        _patchFaceSigns[slot] = (sbyte)(signedFace < 0 ? -1 : 1);
    }
}
