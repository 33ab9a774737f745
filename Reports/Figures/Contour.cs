namespace Ricochet.Reports;

/// <summary>Marks where in a box a field is negative.</summary>
internal static class Contour
{
    private const int Cells = 180, HatchEvery = 4;

    /// <summary>The edge of that region, by marching triangles, and diagonal hatching within it.</summary>
    public static IEnumerable<Vec2[]> Hatched(Func<Vec2, double> field, Box box)
    {
        (Vec2 At, double Value)[] nodes = [.. from j in Enumerable.Range(0, Cells + 1)
            from i in Enumerable.Range(0, Cells + 1)
            let at = new Vec2(box.Left + box.Width * i / Cells, box.Bottom + box.Height * j / Cells)
            select (at, field(at))];
        IEnumerable<Vec2> Crossing(int a, int b) => nodes[a].Value * nodes[b].Value < 0
            ? [Vec2.Lerp(nodes[a].At, nodes[b].At, nodes[a].Value / (nodes[a].Value - nodes[b].Value))]
            : [];
        IEnumerable<Vec2> Inside(int a) => nodes[a].Value < 0 ? [nodes[a].At] : [];
        IEnumerable<Vec2[]> Lines(int i, int j)
        {
            int low = j * (Cells + 1) + i, right = low + 1, above = low + Cells + 1, high = above + 1;
            yield return [.. Crossing(low, right), .. Crossing(right, high), .. Crossing(low, high)];
            yield return [.. Crossing(low, above), .. Crossing(above, high), .. Crossing(low, high)];
            yield return (i - j) % HatchEvery == 0 ? [.. Inside(low), .. Crossing(low, high), .. Inside(high)] : [];
        }

        return Enumerable.Range(0, Cells * Cells).SelectMany(k => Lines(k % Cells, k / Cells))
            .Where(line => line.Length == 2);
    }
}
