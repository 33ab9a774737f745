using Ricochet.Model;

namespace Ricochet.Meshes;

/// <summary>How the corners of the mouths are resolved: all alike, because they share the channel's lowest row.</summary>
/// <param name="Size">The size of the blocks that touch a corner.</param>
/// <param name="Rings">How many blocks deep the wedges that replace them are.</param>
internal sealed record Corners(double Size, int Rings)
{
    public static Corners Of(Filter filter, Mouth[] mouths)
    {
        double size = filter.Height / 4, floorStart = 0;
        foreach (Mouth mouth in mouths)
        {
            size = Math.Min(size, Math.Min(mouth.Scale, (mouth.Outline.Upstream.LipStart.X - floorStart) / 2));
            floorStart = mouth.Outline.Downstream.LipStart.X;
        }

        // The mouth's share of a branch's resistance, and so the corners' share of the error, goes as width / length.
        bool cornersMatter = mouths[0].IsSharp && filter.Branches.Any(branch => branch.Length < 90 * branch.Width);

        // A cross-flow that is fast on the scale of a mouth leaves thin layers at the corners.
        double crossFlow = filter.Branches.Max(branch => branch.Hole) * filter.Reynolds / filter.Height;
        int rings = crossFlow > 60 ? 6 : crossFlow > 25 ? 4 : cornersMatter ? 3 : 2;
        return new Corners(Math.Min(size, 1 - floorStart), rings);
    }
}
