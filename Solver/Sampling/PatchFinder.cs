using Ricochet.Meshes;
using Ricochet.Model;

namespace Ricochet.Solver;

/// <summary>Finds the patch that holds a point, by boxes round the parts of a dissection. Safe on several threads.</summary>
internal sealed class PatchFinder
{
    private readonly Mesh _mesh;
    private readonly Dissection _tree;
    private readonly Box[] _boxes;

    public PatchFinder(Mesh mesh)
    {
        (_mesh, _tree) = (mesh, new Dissection(mesh));
        _boxes = new Box[_tree.Parts.Length];
        for (int index = 0; index < _boxes.Length; index++)
        {
            Dissection.Part part = _tree.Parts[index];
            _boxes[index] = part.IsLeaf ? BoxOf(_tree.Patches[part.Start]) : _boxes[part.FirstChild].Union(_boxes[index - 1]);
        }
    }

    /// <summary>The point itself, or failing that a point of the mesh no further from it than the slack.</summary>
    public PatchPoint? Find(Vec2 point, double slack) => Find(_boxes.Length - 1, point, slack);

    private PatchPoint? Find(int index, Vec2 point, double slack)
    {
        if (!_boxes[index].Holds(point, slack))
        {
            return null;
        }

        Dissection.Part part = _tree.Parts[index];
        return part.IsLeaf
            ? Invert(_tree.Patches[part.Start], point, slack)
            : Find(part.FirstChild, point, slack) ?? Find(index - 1, point, slack);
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

    private readonly record struct Box(double Left, double Right, double Bottom, double Top)
    {
        public static Box Of(Vec2 point) => new(point.X, point.X, point.Y, point.Y);

        public Box Union(Box other) =>
            new(Math.Min(Left, other.Left), Math.Max(Right, other.Right), Math.Min(Bottom, other.Bottom), Math.Max(Top, other.Top));

        public bool Holds(Vec2 point, double slack) =>
            point.X >= Left - slack && point.X <= Right + slack && point.Y >= Bottom - slack && point.Y <= Top + slack;
    }
}
