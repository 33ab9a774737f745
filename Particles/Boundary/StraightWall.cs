using Ricochet.Model;

namespace Ricochet.Particles;

/// <summary>A segment that has the fluid on its left.</summary>
internal sealed class StraightWall(Vec2 start, Vec2 end) : Wall
{
    private readonly double _length = (end - start).Length;
    private readonly Vec2 _tangent = (end - start) / (end - start).Length;

    public override double Clearance(Vec2 point) => _tangent.Cross(point - start);

    public override Vec2 NormalAt(Vec2 point) => new(-_tangent.Y, _tangent.X);

    public override bool Faces(Vec2 point) =>
        Math.Abs(_tangent.Dot(point - start) - _length / 2) <= _length / 2 + Overlap;

    public override double Crossing(Vec2 from, Vec2 to)
    {
        double before = Clearance(from), after = Clearance(to);
        if (before < 0 || after >= 0)
        {
            return double.PositiveInfinity;
        }

        double fraction = before / (before - after);
        return Faces(Vec2.Lerp(from, to, fraction)) ? fraction : double.PositiveInfinity;
    }
}
