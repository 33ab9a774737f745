namespace Ricochet.Solver;

/// <summary>Finds the patch that holds a point, by a balanced tree of boxes. Safe on several threads.</summary>
internal sealed class PatchFinder
{
    private readonly Mesh _mesh;

    /// <summary>The patches in leaf order. A part of the tree is a range, and splits at its middle.</summary>
    private readonly int[] _patches;

    /// <summary>A box round each part, depth first: a part of n patches has 2n - 1 boxes, its own first.</summary>
    private readonly Box[] _boxes;

    public PatchFinder(Mesh mesh)
    {
        (_mesh, _patches, _boxes) = (mesh, [.. Enumerable.Range(0, mesh.PatchCount)], new Box[2 * mesh.PatchCount - 1]);
        Split(0, _patches, Array.ConvertAll(_patches, BoxOf), new double[_patches.Length]);
    }

    /// <summary>The point itself, or failing that a point of the mesh no further from it than the slack.</summary>
    public PatchPoint? Find(Vec2 point, double slack)
    {
        PatchPoint? found = null;
        return _boxes[0].Contains(point, slack) && Search(0, 0, _patches.Length, point, slack, ref found)
            ? found
            : null;
    }

    /// <summary>Sorts a part's patches along the longer side of its box, and does the same in each half.</summary>
    private void Split(int part, Span<int> patches, Box[] boxOfPatch, Span<double> keys)
    {
        Box box = boxOfPatch[patches[0]];
        foreach (int patch in patches)
        {
            box = box.Union(boxOfPatch[patch]);
        }

        _boxes[part] = box;
        if (patches.Length / 2 is > 0 and int half)
        {
            bool isWide = box.Width > box.Height;
            for (int i = 0; i < patches.Length; i++)
            {
                Box own = boxOfPatch[patches[i]];
                keys[i] = isWide ? own.Left + own.Right : own.Bottom + own.Top;
            }

            keys[..patches.Length].Sort(patches);
            Split(part + 1, patches[..half], boxOfPatch, keys);
            Split(part + 2 * half, patches[half..], boxOfPatch, keys);
        }
    }

    private bool Search(int part, int start, int count, Vec2 point, double slack, ref PatchPoint? found)
    {
        int half = count / 2, second = part + 2 * half;
        return half == 0
            ? (found = Invert(_patches[start], point, slack)) is not null
            : (_boxes[part + 1].Contains(point, slack) && Search(part + 1, start, half, point, slack, ref found))
                || (_boxes[second].Contains(point, slack)
                && Search(second, start + half, count - half, point, slack, ref found));
    }

    /// <summary>Newton's method on the patch's map, held within the patch.</summary>
    private PatchPoint? Invert(int patch, Vec2 point, double slack)
    {
        Vec2 target = point - _mesh.Nodes[_mesh.PatchNodes(patch)[0]];
        double xi = 0.5, eta = 0.5, leastXi = _mesh.IsWedgeTip(patch) ? 1e-12 : 0;
        for (int iteration = 0; ; iteration++)
        {
            var at = new PatchPoint(_mesh, patch, xi, eta);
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
