namespace Ricochet.Solver;

/// <summary>Finds the patch that holds a point, by a balanced tree of boxes. Safe on several threads.</summary>
internal sealed class PatchFinder
{
    private readonly Mesh _mesh;

    /// <summary>The patches in leaf order. A part of the tree is a range, and splits at its middle.</summary>
    private readonly int[] _patches;

    /// <summary>A box round each part, depth first: a part of n patches has 2n - 1 boxes, its own first.</summary>
    private readonly Box[] _boxes;

    /// <summary>The leaf that this thread found last, in whichever mesh.</summary>
    [ThreadStatic]
    private static int _last;

    public PatchFinder(Mesh mesh)
    {
        _mesh = mesh;
        int each = mesh.Level * mesh.Level;
        int[] blocks = [.. Enumerable.Range(0, mesh.Layout.Blocks.Count)];
        Sort(blocks, Array.ConvertAll(blocks, block => mesh.Nodes[mesh.NodeAt(block, mesh.Level, mesh.Level)]),
            new double[blocks.Length]);
        _patches = new int[mesh.PatchCount];
        for (int k = 0; k < _patches.Length; k++)
        {
            _patches[k] = blocks[k / each] * each + k % each;
        }

        _boxes = new Box[2 * mesh.PatchCount - 1];
        Enclose(0, _patches);
    }

    /// <summary>
    /// The same as <see cref="Find"/>, but it looks first among the last one's neighbours. A point between patches is
    /// sought from the root, so that no answer depends on the one before.
    /// </summary>
    public PatchPoint? FindNearLast(Vec2 point, double slack)
    {
        const int Neighbours = 16;
        const double Least = 1e-6, Most = 1 - Least;
        int part = 0, start = 0, count = _patches.Length;
        while (count > Neighbours)
        {
            int half = count / 2;
            (part, start, count) = _last < start + half
                ? (part + 1, start, half)
                : (part + 2 * half, start + half, count - half);
        }

        PatchPoint? found = null;
        bool isInside = _boxes[part].Contains(point) && Search(part, start, count, point, slack, ref found)
            && found is { Cursor: { Xi: > Least and < Most, Eta: > Least and < Most } };
        return isInside ? found : Find(point, slack);
    }

    /// <summary>The point itself, or failing that a point of the mesh no further from it than the slack.</summary>
    public PatchPoint? Find(Vec2 point, double slack)
    {
        PatchPoint? found = null;
        return _boxes[0].Contains(point, slack) && Search(0, 0, _patches.Length, point, slack, ref found)
            ? found
            : null;
    }

    /// <summary>
    /// Sorts blocks by their middles, along the longer side of their box, and does the same in each half.
    /// </summary>
    private static void Sort(Span<int> blocks, Vec2[] middles, Span<double> keys)
    {
        if (blocks.Length / 2 is > 0 and int half)
        {
            Box box = Box.Of(middles[blocks[0]]);
            foreach (int block in blocks)
            {
                box = box.Union(Box.Of(middles[block]));
            }

            for (int i = 0; i < blocks.Length; i++)
            {
                keys[i] = box.Width > box.Height ? middles[blocks[i]].X : middles[blocks[i]].Y;
            }

            keys[..blocks.Length].Sort(blocks);
            Sort(blocks[..half], middles, keys);
            Sort(blocks[half..], middles, keys);
        }
    }

    private Box Enclose(int part, ReadOnlySpan<int> patches) => _boxes[part] = patches.Length / 2 is > 0 and int half
        ? Enclose(part + 1, patches[..half]).Union(Enclose(part + 2 * half, patches[half..]))
        : BoxOf(patches[0]);

    private bool Search(int part, int start, int count, Vec2 point, double slack, ref PatchPoint? found)
    {
        int half = count / 2, second = part + 2 * half;
        return half == 0
            ? (found = Invert(_mesh, _patches[_last = start], point, slack)) is not null
            : (_boxes[part + 1].Contains(point, slack) && Search(part + 1, start, half, point, slack, ref found))
                || (_boxes[second].Contains(point, slack)
                && Search(second, start + half, count - half, point, slack, ref found));
    }

    /// <summary>Newton's method on the patch's map, held within the patch.</summary>
    public static PatchPoint? Invert(Mesh mesh, int patch, Vec2 point, double slack)
    {
        Vec2 target = point - mesh.Nodes[mesh.PatchNodes(patch)[0]];
        double xi = 0.5, eta = 0.5, leastXi = mesh.IsWedgeTip(patch) ? 1e-12 : 0;
        for (int iteration = 0; ; iteration++)
        {
            var at = new PatchPoint(mesh, patch, xi, eta);
            Vec2 miss = target - at.Offset;
            double jacobian = at.AlongXi.Cross(at.AlongEta);
            double nextXi = Math.Clamp(xi + miss.Cross(at.AlongEta) / jacobian, leastXi, 1);
            double nextEta = Math.Clamp(eta + at.AlongXi.Cross(miss) / jacobian, 0, 1);
            if (iteration == 30 || !(Math.Abs(nextXi - xi) + Math.Abs(nextEta - eta) > 1e-13))
            {
                return miss.Length <= slack ? at : null;
            }

            (xi, eta) = (nextXi, nextEta);
        }
    }

    /// <summary>A parabola lies within the triangle of its ends and its Bezier point.</summary>
    private Box BoxOf(int patch)
    {
        ReadOnlySpan<int> nodes = _mesh.PatchNodes(patch);
        Box box = Box.Of(_mesh.Nodes[nodes[0]]);
        for (Side side = Side.South; side <= Side.West; side++)
        {
            Vec2 start = _mesh.Nodes[nodes[Patch.NodeOn(side, 0)]], end = _mesh.Nodes[nodes[Patch.NodeOn(side, 2)]];
            Vec2 bezier = 2 * _mesh.Nodes[nodes[Patch.NodeOn(side, 1)]] - (start + end) / 2;
            box = box.Union(Box.Of(start)).Union(Box.Of(end)).Union(Box.Of(bezier));
        }

        return box;
    }
}
