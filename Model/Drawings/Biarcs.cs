namespace Ricochet.Model;

/// <summary>A point of a smooth curve, and its unit tangent there.</summary>
internal sealed record Knot(Vec2 Point, Vec2 Direction);

/// <summary>
/// A smooth curve as circular arcs that meet at a tangent. Distances from an arc, and crossings of it, are exact.
/// </summary>
internal static class Biarcs
{
    /// <summary>Few arcs that pass within a tolerance of every knot: those that miss are split at the worst.</summary>
    public static WallPiece[] Through(ReadOnlySpan<Knot> knots, double tolerance)
    {
        var curve = new WallCurve(-1, Joining(knots[0], knots[^1]));
        (double most, int worst) = (tolerance, curve.Pieces.Any(arc => Math.Abs(arc.Bend) > 2) ? knots.Length / 2 : 0);
        for (int k = 1; k < knots.Length - 1; k++)
        {
            double miss = (curve.Nearest(knots[k].Point) - knots[k].Point).Length;
            (most, worst) = miss > most ? (miss, k) : (most, worst);
        }

        return worst == 0 || knots.Length == 2
            ? curve.Pieces
            : [.. Through(knots[..(worst + 1)], tolerance), .. Through(knots[worst..], tolerance)];
    }

    /// <summary>
    /// Two arcs with equal chords. If the tangents are at angles a and b to the line between the knots, that at the
    /// joint is at -(a + b) / 2. When that is nothing, they are one arc.
    /// </summary>
    private static WallPiece[] Joining(Knot from, Knot to)
    {
        Vec2 chord = to.Point - from.Point;
        double a = chord.AngleTo(from.Direction), b = chord.AngleTo(to.Direction), middle = -(a + b) / 2;
        Vec2 joint = from.Point + (chord + Math.Tan((a - b) / 4) * chord.Turned) / 2;
        return Math.Abs(middle) < 1e-5
            ? [WallPiece.Between(from.Point, to.Point, b - a)]
            : [WallPiece.Between(from.Point, joint, middle - a), WallPiece.Between(joint, to.Point, b - middle)];
    }
}
