namespace Ricochet.Meshes;

/// <summary>How the mouths' corners are resolved: all alike, as they share the channel's lowest row.</summary>
/// <param name="Size">The size of the blocks that touch a corner.</param>
/// <param name="Rings">How many blocks deep the wedges that replace them are.</param>
/// <param name="Growth">The most by which the distance from a corner grows across one of the channel's blocks.</param>
internal sealed record Corners(double Size, int Rings, double Growth)
{
    /// <summary>Into how many each row of a branch is cut: several where the flow separates from the corners.</summary>
    public int RowSplits { get; private init; } = 1;

    public static Corners Of(Filter filter, MouthLine[] mouths)
    {
        double size = filter.LeastHeight / 4, floorStart = 0;
        foreach (MouthLine mouth in mouths)
        {
            size = Math.Min(size, Math.Min(mouth.Scale, (mouth.Outline.Upstream.Start.X - floorStart) / 2));
            floorStart = mouth.Outline.Downstream.Start.X;
        }

        size = Math.Min(size, 1 - floorStart);
        bool isSharp = mouths[0].IsSharp;
        return Of(filter, size, isSharp ? filter.Outlines.Max(branch => branch.Hole) : 2 * size, isSharp);
    }

    /// <param name="scale">That of a mouth, or of its lips.</param>
    public static Corners Of(Filter filter, double size, double scale, bool isSharp)
    {
        // A cross-flow that is fast on that scale leaves thin layers at the corners.
        double crossFlow = scale * filter.Reynolds / filter.Height;
        if (crossFlow > 25)
        {
            return new Corners(size, crossFlow > 60 ? 6 : 4, Grading.Growth) { RowSplits = crossFlow > 100 ? 3 : 1 };
        }

        // The mouth's share of a branch's resistance, and so the corners' share of the error, goes as width / length.
        bool isSlender = filter.Outlines.All(branch => branch.Length >= 90 * branch.Width);
        return isSlender
            ? new Corners(size, 2, Growth: 10)
            : new Corners(size, isSharp ? 3 : 2, Grading.Growth);
    }
}
