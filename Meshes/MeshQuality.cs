namespace Ricochet.Meshes;

/// <summary>How well shaped a mesh's cells are.</summary>
/// <param name="SmallestAngle">The sharpest corner of any cell, in degrees.</param>
/// <param name="LargestAngle">The bluntest corner of any cell, in degrees.</param>
/// <param name="LargestAspectRatio">The greatest ratio of a cell's length to its breadth.</param>
/// <param name="ShortestSide">The shortest side of any cell, the tips of wedges aside.</param>
/// <param name="LongestSide">The longest side of any cell.</param>
internal sealed record MeshQuality(
    int Cells, double SmallestAngle, double LargestAngle, double LargestAspectRatio, double ShortestSide,
    double LongestSide)
{
    public static MeshQuality Of(Mesh mesh)
    {
        // No cell is folded, so an angle falls as its cosine rises.
        double sharpest = -1, bluntest = 1, aspect = 1, shortest = double.PositiveInfinity, longest = 0;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            PerCorner<int> nodes = mesh.CellNodes(cell);
            int count = nodes[3] == nodes[0] ? 3 : 4;
            Vec2 first = mesh.Nodes[nodes[0]], behind = mesh.Nodes[nodes[count - 1]] - first;
            double area = 0, length = 0;
            for (int k = 0; k < count; k++)
            {
                Vec2 corner = mesh.Nodes[nodes[k]], ahead = mesh.Nodes[nodes[(k + 1) % 4]] - corner;
                double side = ahead.Length, cosine = ahead.Dot(behind) / (side * behind.Length);
                (sharpest, bluntest) = (Math.Max(sharpest, cosine), Math.Min(bluntest, cosine));
                (shortest, length) = (Math.Min(shortest, side), Math.Max(length, side));
                area += (corner - first).Cross(ahead) / 2;
                behind = -1 * ahead;
            }

            (aspect, longest) = (Math.Max(aspect, length * length / area), Math.Max(longest, length));
        }

        static double Degrees(double cosine) => double.RadiansToDegrees(Math.Acos(Math.Clamp(cosine, -1, 1)));
        return new MeshQuality(mesh.CellCount, Degrees(sharpest), Degrees(bluntest), aspect, shortest, longest);
    }

    /// <summary>A corner of a cell whose boundary does not turn left all the way round, if there is one.</summary>
    public static Vec2? FindFold(Mesh mesh)
    {
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            ReadOnlySpan<int> nodes = mesh.PatchNodes(patch);
            for (int cell = 0; cell < Patch.Cells; cell++)
            {
                int first = Patch.Node(cell % Patch.Size, cell / Patch.Size), above = first + Patch.SideNodes;
                Vec2 a = mesh.Nodes[nodes[first]], b = mesh.Nodes[nodes[first + 1]];
                Vec2 c = mesh.Nodes[nodes[above + 1]], d = mesh.Nodes[nodes[above]];
                if (!((b - a).Cross(c - b) > 0 && (c - b).Cross(d - c) > 0
                    && (d - c).Cross(a - d) >= 0 && (a - d).Cross(b - a) >= 0))
                {
                    return a;
                }
            }
        }

        return null;
    }
}
