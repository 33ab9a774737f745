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
        double least = 180, most = 0, aspect = 1, shortest = double.PositiveInfinity, longest = 0;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            Vec2[] corners = [.. mesh.CellNodes(cell).Distinct().Select(node => mesh.Nodes[node])];
            double area = 0, length = 0;
            for (int k = 0; k < corners.Length; k++)
            {
                Vec2 ahead = corners[(k + 1) % corners.Length] - corners[k];
                Vec2 behind = corners[(k + corners.Length - 1) % corners.Length] - corners[k];
                double angle = double.RadiansToDegrees(Math.Atan2(ahead.Cross(behind), ahead.Dot(behind)));
                (least, most) = (Math.Min(least, angle), Math.Max(most, angle));
                (shortest, length) = (Math.Min(shortest, ahead.Length), Math.Max(length, ahead.Length));
                area += (corners[k] - corners[0]).Cross(ahead) / 2;
            }

            (aspect, longest) = (Math.Max(aspect, length * length / area), Math.Max(longest, length));
        }

        return new MeshQuality(mesh.CellCount, least, most, aspect, shortest, longest);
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
