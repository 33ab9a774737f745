using System.Runtime.CompilerServices;

namespace Ricochet.Meshes;

/// <summary>The sides of a block or a patch, anticlockwise.</summary>
internal enum Side
{
    South,
    East,
    North,
    West,
}

/// <summary>
/// The numbering within a patch: a group of two by two cells over which the flow is reconstructed as one polynomial.
/// Node (i, j) lies at (xi, eta) = (Fractions[i], Fractions[j]) of the unit square.
/// </summary>
internal static class Patch
{
    /// <summary>Cells along each side, which is also the degree of the stream function in each direction.</summary>
    public const int Size = 2;

    public const int SideNodes = Size + 1;
    public const int Nodes = SideNodes * SideNodes;
    public const int Faces = 2 * Size * SideNodes;
    public const int Cells = Size * Size;

    /// <summary>Where the grid lines cross a patch.</summary>
    public static ReadOnlySpan<double> Fractions => [0, 0.5, 1];

    public static int Node(int i, int j) => j * SideNodes + i;

    /// <summary>The face from node (i, j) to node (i + 1, j).</summary>
    public static int FaceAlongXi(int i, int j) => j * Size + i;

    /// <summary>The face from node (i, j) to node (i, j + 1).</summary>
    public static int FaceAlongEta(int i, int j) => Faces / 2 + i * Size + j;

    /// <summary>The k-th node of a side, counted in the direction of xi or eta.</summary>
    public static int NodeOn(Side side, int k) => side switch
    {
        Side.South => Node(k, 0),
        Side.East => Node(Size, k),
        Side.North => Node(k, Size),
        _ => Node(0, k),
    };

    /// <summary>The k-th face of a side, counted in the direction of xi or eta.</summary>
    public static int FaceOn(Side side, int k) => side switch
    {
        Side.South => FaceAlongXi(k, 0),
        Side.East => FaceAlongEta(Size, k),
        Side.North => FaceAlongXi(k, Size),
        _ => FaceAlongEta(0, k),
    };

    public static bool RunsAlongXi(this Side side) => side is Side.South or Side.North;

    /// <summary>+1 where counting along a side goes anticlockwise round the patch, and otherwise -1.</summary>
    public static int Sense(this Side side) => side is Side.South or Side.East ? 1 : -1;
}

/// <summary>One value for each corner of a cell.</summary>
[InlineArray(4)]
internal struct PerCorner<T>
{
    private T _first;
}
