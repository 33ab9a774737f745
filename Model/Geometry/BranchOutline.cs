namespace Ricochet.Model;

/// <summary>A straight cut across a branch, as the branch would be with a sharp mouth.</summary>
/// <param name="Upstream">Where it meets the upstream wall.</param>
/// <param name="Downstream">Where it meets the downstream wall.</param>
/// <param name="Centre">Where it meets the centreline.</param>
/// <param name="Along">The unit vector along the centreline there, towards the end.</param>
/// <param name="Depth">The distance along the centreline from the mouth.</param>
/// <param name="Width">The branch's width there, square to the centreline.</param>
internal sealed record Rung(Vec2 Upstream, Vec2 Downstream, Vec2 Centre, Vec2 Along, double Depth, double Width);

/// <summary>The shape of one branch. Nothing that reads it knows how that shape was described.</summary>
/// <param name="Hole">The gap that it leaves in the floor, before any rounding.</param>
/// <param name="Rungs">From mouth to end. Between two, the branch is convex and its width changes evenly.</param>
internal sealed record BranchOutline(WallCurve Upstream, WallCurve Downstream, double Hole, params Rung[] Rungs)
{
    public Rung Mouth => Rungs[0];

    public Rung End => Rungs[^1];

    /// <summary>Where its centreline meets the floor.</summary>
    public double Position => Mouth.Centre.X;

    /// <summary>The width at the mouth.</summary>
    public double Width => Mouth.Width;

    public double Length => End.Depth;

    /// <summary>How far along the centreline both walls have become straight.</summary>
    public double EntranceDepth => Math.Max(DepthOf(Upstream.Stem.From), DepthOf(Downstream.Stem.From));

    /// <summary>The integral of 12 / w^3 along it: in slow flow, the pressure drop over viscosity times flux.</summary>
    public double Resistance => ResistanceDownTo(Length);

    /// <summary>The convex quadrilaterals between its rungs, each anticlockwise.</summary>
    public IEnumerable<Vec2[]> Cells =>
        Rungs.Zip(Rungs.Skip(1), (above, below) =>
            new[] { above.Upstream, below.Upstream, below.Downstream, above.Downstream });

    /// <summary>How far along the centreline a point is.</summary>
    public double DepthOf(Vec2 point)
    {
        int k = 0;
        while (k < Rungs.Length - 2 && (point - Rungs[k + 1].Centre).Dot(Rungs[k + 1].Along) > 0)
        {
            k++;
        }

        return Rungs[k].Depth + (point - Rungs[k].Centre).Dot(Rungs[k].Along);
    }

    /// <summary>The rungs on either side of a depth.</summary>
    public (Rung Above, Rung Below) Around(double depth)
    {
        int k = Math.Clamp(Array.FindLastIndex(Rungs, rung => rung.Depth <= depth), 0, Rungs.Length - 2);
        return (Rungs[k], Rungs[k + 1]);
    }

    public double WidthAt(double depth)
    {
        var (above, below) = Around(depth);
        return above.Width + (below.Width - above.Width) * (depth - above.Depth) / (below.Depth - above.Depth);
    }

    public double ResistanceDownTo(double depth)
    {
        double sum = 0;
        for (int k = 1; k < Rungs.Length && Rungs[k - 1].Depth < depth; k++)
        {
            double to = Math.Min(depth, Rungs[k].Depth), a = Rungs[k - 1].Width;
            double b = to < Rungs[k].Depth ? WidthAt(to) : Rungs[k].Width;
            sum += 6 * (to - Rungs[k - 1].Depth) * (a + b) / (a * a * b * b);
        }

        return sum;
    }

    /// <summary>How far along its stem a wall comes abreast of a depth.</summary>
    public double AlongStem(WallCurve wall, double depth) =>
        (depth - DepthOf(wall.Stem.From)) / wall.Stem.Direction.Dot(End.Along);

    /// <summary>Whether a point below the floor is in its fluid, or within a slack of it.</summary>
    public bool Holds(Vec2 point, double slack = 0) =>
        Upstream.Clearance(point) > -slack && Downstream.Clearance(point) > -slack && DepthOf(point) < Length + slack;
}
