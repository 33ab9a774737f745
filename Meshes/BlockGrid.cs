namespace Ricochet.Meshes;

/// <summary>
/// The mesh-wide numbers of the nodes and faces of one block at a time. Numbers are handed out as blocks first meet
/// them, so neighbours in space are neighbours in memory. A face that points against xi or eta is given as ~number.
/// </summary>
internal sealed class BlockGrid
{
    private readonly BlockLayout _layout;
    private readonly int _size;
    private readonly int[] _cornerNode;
    private readonly int[] _edgeFirstNode;
    private readonly int[] _edgeFirstFace;
    private readonly int[] _nodes;
    private readonly int[] _facesAlongXi;
    private readonly int[] _facesAlongEta;
    private int _cornersMet;
    private int _edgesMet;
    private int _nextNode;
    private int _nextFace;

    public BlockGrid(BlockLayout layout, int level)
    {
        _layout = layout;
        int n = _size = level * Patch.Size;
        _cornerNode = new int[layout.CornerCount];
        _edgeFirstNode = new int[layout.EdgeCount];
        _edgeFirstFace = new int[layout.EdgeCount];
        _nodes = new int[(n + 1) * (n + 1)];
        _facesAlongXi = new int[_nodes.Length];
        _facesAlongEta = new int[_nodes.Length];
        int blocks = layout.Blocks.Count, wedgeTips = 0;
        for (int block = 0; block < blocks; block++)
        {
            wedgeTips += IsPoint(block, Side.West) ? 1 : 0;
        }

        TotalNodes = layout.CornerCount + (layout.EdgeCount - wedgeTips) * (n - 1) + blocks * (n - 1) * (n - 1);
        TotalFaces = layout.EdgeCount * n + blocks * 2 * n * (n - 1);
    }

    public int TotalNodes { get; }

    public int TotalFaces { get; }

    public int Node(int i, int j) => _nodes[Slot(i, j)];

    public int FaceAlongXi(int i, int j) => _facesAlongXi[Slot(i, j)];

    public int FaceAlongEta(int i, int j) => _facesAlongEta[Slot(i, j)];

    /// <summary>Moves to a block. Blocks must be taken in order.</summary>
    public void Number(int block)
    {
        for (Side side = Side.South; side <= Side.West; side++)
        {
            if (_layout.Start(block, side) == _cornersMet)
            {
                _cornerNode[_cornersMet++] = _nextNode++;
            }

            NumberSide(block, side);
        }

        for (int line = 1; line < _size; line++)
        {
            for (int k = 0; k < _size; k++)
            {
                _facesAlongXi[Slot(k, line)] = _nextFace++;
                _facesAlongEta[Slot(line, k)] = _nextFace++;
            }

            for (int k = 1; k < _size; k++)
            {
                _nodes[Slot(k, line)] = _nextNode++;
            }
        }
    }

    /// <summary>An edge is numbered anticlockwise round the first block that meets it.</summary>
    private void NumberSide(int block, Side side)
    {
        int edge = _layout.Edge(block, side), start = _cornerNode[_layout.Start(block, side)];
        bool isFirst = edge == _edgesMet, isPoint = IsPoint(block, side);
        if (isFirst)
        {
            (_edgeFirstNode[edge], _edgeFirstFace[edge]) = (_nextNode, _nextFace);
            _nextNode += isPoint ? 0 : _size - 1;
            _nextFace += _size;
            _edgesMet++;
        }

        int[] faces = side.RunsAlongXi() ? _facesAlongXi : _facesAlongEta;
        bool pointsForward = isFirst == side.Sense() > 0;
        for (int k = 0; k < _size; k++)
        {
            int node = _edgeFirstNode[edge] + (isFirst ? k : _size - k) - 1;
            int face = _edgeFirstFace[edge] + (isFirst ? k : _size - 1 - k);
            _nodes[SlotAlong(side, k)] = k == 0 || isPoint ? start : node;
            faces[SlotAlong(side, side.Sense() > 0 ? k : k + 1)] = pointsForward ? face : ~face;
        }
    }

    private bool IsPoint(int block, Side side) => _layout.Start(block, side) == _layout.End(block, side);

    private int Slot(int i, int j) => j * (_size + 1) + i;

    /// <summary>The slot that lies k steps anticlockwise along a side.</summary>
    private int SlotAlong(Side side, int k) => side switch
    {
        Side.South => Slot(k, 0),
        Side.East => Slot(_size, k),
        Side.North => Slot(_size - k, _size),
        _ => Slot(0, _size - k),
    };
}
