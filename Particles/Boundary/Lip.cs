using Ricochet.Model;

namespace Ricochet.Particles;

/// <summary>The arc that rounds one side of a mouth. The fluid is outside its circle.</summary>
internal sealed class Lip(BranchWall wall) : Wall
{
    private readonly Vec2 _centre = wall.LipCentre;

    /// <summary>The arc is less than a half circle, so its sector is where two half-planes meet.</summary>
    public override bool Faces(Vec2 point) =>
        wall.Side * (wall.LipStart.X - point.X) >= -Overlap && (wall.LipEnd - point).Dot(wall.Direction) >= -Overlap;

    public override double Clearance(Vec2 point) => (point - _centre).Length - wall.Radius;

    public override Vec2 NormalAt(Vec2 point) => (point - _centre) / (point - _centre).Length;

    /// <summary>
    /// The lesser root of |from + t (to - from) - centre| = radius, in the form that does not cancel.
    /// </summary>
    public override double Crossing(Vec2 from, Vec2 to)
    {
        Vec2 offset = from - _centre, move = to - from;
        double outside = offset.Dot(offset) - wall.Radius * wall.Radius;
        double closing = -offset.Dot(move);
        double discriminant = closing * closing - move.Dot(move) * outside;
        if (outside < 0 || closing <= 0 || discriminant < 0)
        {
            return double.PositiveInfinity;
        }

        double fraction = outside / (closing + Math.Sqrt(discriminant));
        return fraction <= 1 && Faces(from + fraction * move) ? fraction : double.PositiveInfinity;
    }
}
