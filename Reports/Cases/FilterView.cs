using Ricochet.Comparison;
using Ricochet.Model;

namespace Ricochet.Reports;

/// <summary>A window on a filter, and the walls that are seen through it.</summary>
internal sealed record FilterView(Filter Filter, Box Box)
{
    /// <summary>Branches are cut off at this length, which leaves most of the picture to the channel.</summary>
    private const double LongestBranchShown = 0.4;
    private const int LipSegments = 16;

    /// <summary>The main channel with its branches.</summary>
    public static FilterView Whole(Filter filter)
    {
        Vec2[] ends = [.. filter.Outlines.SelectMany(outline => new[] { outline.Upstream, outline.Downstream })
            .Select(
                wall => wall.Corner + Math.Min((wall.End - wall.Corner).Length, LongestBranchShown) * wall.Direction)];
        double depth = -ends.Min(end => end.Y);
        double margin = 0.025 * (filter.Height + depth);
        double left = ends.Min(end => end.X), right = ends.Max(end => end.X);
        return new(
            filter, new(left < 0 ? left - 0.01 : 0, right > 1 ? right + 0.01 : 1, -depth - margin, filter.Height));
    }

    /// <summary>A square on the middle of a branch's mouth, that reaches a number of holes to either side.</summary>
    public static FilterView OfMouth(Filter filter, int index, double holes = 1.75)
    {
        BranchOutline outline = filter.Outlines[index];
        double centre = outline.Branch.Position;
        double span = outline.Downstream.LipStart.X - outline.Upstream.LipStart.X;
        double reach = Math.Min(holes * outline.Branch.Hole + span - outline.Branch.Hole, 0.5);
        double left = Math.Clamp(centre - reach, 0, 1 - 2 * reach), top = Math.Min(reach, filter.Height);
        return new(filter, new(left, left + 2 * reach, top - 2 * reach, top));
    }

    /// <summary>Whether the narrowest branch is wide enough in the picture to show what is in it.</summary>
    public bool ShowsBranchInteriors => Filter.Branches.Min(branch => branch.Width) > Box.Width / 700;

    /// <summary>
    /// A sentence for the caption if the picture is stretched, as a very flat or tall filter must be.
    /// </summary>
    public string ScaleNote => Aspect == Box.Height / Box.Width ? "" : " The two axes are not to the same scale.";

    private double Aspect => Math.Clamp(Box.Height / Box.Width, 0.2, 1.5);

    /// <summary>An empty plot of the window.</summary>
    public Plot Frame(string title = "") =>
        new(new Axis("x", Box.Left, Box.Right), new Axis("y", Box.Bottom, Box.Top), title) { Aspect = Aspect };

    /// <summary>
    /// The fluid's boundary, in a line fine enough that crowded branches do not run together into black.
    /// </summary>
    public Curve Boundary()
    {
        IEnumerable<Vec2> Down(BranchWall wall) => wall.Radius == 0
            ? [wall.Corner, wall.End]
            : [.. Enumerable.Range(0, LipSegments + 1).Select(i => wall.LipAt(wall.Turn * i / LipSegments)), wall.End];
        var seen = Filter.Outlines.Where(outline => outline.Corners.Max(corner => corner.X) > Box.Left - Box.Width
            && outline.Corners.Min(corner => corner.X) < Box.Right + Box.Width);
        Vec2[] loop =
        [
            new(0, 0),
            .. seen.SelectMany(outline => Down(outline.Upstream).Concat(Down(outline.Downstream).Reverse())),
            new(1, 0), new(1, Filter.Height), new(0, Filter.Height), new(0, 0),
        ];
        return new("", loop, Pen.Wall with { Width = Math.Clamp(12 * Filter.Epsilon / Box.Width, 0.12, 0.9) });
    }
}
