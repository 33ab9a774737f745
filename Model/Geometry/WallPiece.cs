namespace Ricochet.Model;

/// <summary>A smooth piece of a wall. On the fluid's boundary, the fluid is to its left.</summary>
internal abstract class WallPiece(Vec2 from, Vec2 to, double length)
{
    /// <summary>
    /// An arc that turns less is straight: its centre would be so far off as to cost its points digits.
    /// </summary>
    private const double LeastBend = 1e-4;

    /// <summary>Pieces overlap their neighbours by this length, so that no path slips between two.</summary>
    protected const double Overlap = 1e-12;

    public Vec2 From { get; } = from;

    public Vec2 To { get; } = to;

    public double Length { get; } = length;

    /// <summary>How far it turns from end to end, in radians anticlockwise.</summary>
    public virtual double Bend => 0;

    /// <summary>Enough points to draw it, from end to end.</summary>
    public virtual IEnumerable<Vec2> Points => [From, To];

    /// <summary>The arc or segment from one point to another that has a given bend.</summary>
    public static WallPiece Between(Vec2 from, Vec2 to, double bend)
    {
        Vec2 half = (to - from) / 2, centre = from + half + half.Turned / Math.Tan(bend / 2);
        return Math.Abs(bend) < LeastBend ? new Segment(from, to) : new Arc(from, centre, (from - centre).Length, bend);
    }

    /// <summary>The point at a distance along it.</summary>
    public abstract Vec2 At(double distance);

    /// <summary>The unit tangent at a distance along it.</summary>
    public Vec2 DirectionAt(double distance) => -1 * NormalAt(At(distance)).Turned;

    /// <summary>How far along it is its nearest point to a given one.</summary>
    public abstract double Foot(Vec2 point);

    public abstract WallPiece Reversed();

    /// <summary>The distance of a point from its line or circle, positive to the left.</summary>
    public abstract double Clearance(Vec2 point);

    /// <summary>The unit normal to its left, near a point.</summary>
    public abstract Vec2 NormalAt(Vec2 point);

    /// <summary>Whether the nearest point of its line or circle belongs to it.</summary>
    public abstract bool Faces(Vec2 point);

    /// <summary>The fraction of a straight move at which it crosses from left to right, or else infinity.</summary>
    public abstract double Crossing(Vec2 from, Vec2 to);
}

internal sealed class Segment(Vec2 from, Vec2 to) : WallPiece(from, to, (to - from).Length)
{
    public Vec2 Direction { get; private init; } = (to - from) / (to - from).Length;

    /// <summary>What is left of it beyond a distance.</summary>
    public Segment Beyond(double distance) => new(At(distance), To) { Direction = Direction };

    public override Vec2 At(double distance) => From + distance * Direction;

    public override double Foot(Vec2 point) => Math.Clamp(Direction.Dot(point - From), 0, Length);

    public override WallPiece Reversed() => new Segment(To, From);

    public override double Clearance(Vec2 point) => Direction.Cross(point - From);

    public override Vec2 NormalAt(Vec2 point) => Direction.Turned;

    public override bool Faces(Vec2 point) =>
        Math.Abs(Direction.Dot(point - From) - Length / 2) <= Length / 2 + Overlap;

    public override double Crossing(Vec2 from, Vec2 to)
    {
        double before = Clearance(from), after = Clearance(to), fraction = before / (before - after);
        return before >= 0 && after < 0 && Faces(Vec2.Lerp(from, to, fraction)) ? fraction : double.PositiveInfinity;
    }
}

/// <summary>Less than half a circle, from a point and about a centre. It turns left if its turn is positive.</summary>
internal sealed class Arc(Vec2 from, Vec2 centre, double radius, double turn)
    : WallPiece(from, Swung(from, centre, turn), radius * Math.Abs(turn))
{
    /// <summary>The turn of the chords that draw it, in radians.</summary>
    private const double ChordTurn = 0.05;

    private readonly int _sense = Math.Sign(turn);

    public Vec2 Centre { get; } = centre;

    public double Radius { get; } = radius;

    /// <summary>The size of its turn, in radians.</summary>
    public double Turn { get; } = Math.Abs(turn);

    public override double Bend => _sense * Turn;

    public override IEnumerable<Vec2> Points => Enumerable.Range(0, Chords + 1).Select(i => At(Length * i / Chords));

    private int Chords => (int)Math.Ceiling(Turn / ChordTurn);

    /// <summary>The point at which it has turned through an angle.</summary>
    public Vec2 After(double angle) => Swung(From, Centre, _sense * angle);

    public override Vec2 At(double distance) => After(distance / Radius);

    public override double Foot(Vec2 point) =>
        Math.Clamp(Length / 2 + _sense * Radius * ((From + To) / 2 - Centre).AngleTo(point - Centre), 0, Length);

    public override WallPiece Reversed() => new Arc(To, Centre, Radius, -Bend);

    public override double Clearance(Vec2 point) => _sense * (Radius - (point - Centre).Length);

    public override Vec2 NormalAt(Vec2 point) => _sense * (Centre - point) / (point - Centre).Length;

    /// <summary>Its sector is where two half-planes meet.</summary>
    public override bool Faces(Vec2 point) => _sense * (From - Centre).Cross(point - Centre) >= -Overlap * Radius
        && _sense * (point - Centre).Cross(To - Centre) >= -Overlap * Radius;

    /// <summary>A root of |from + t (to - from) - centre| = radius, in the form that does not cancel.</summary>
    public override double Crossing(Vec2 from, Vec2 to)
    {
        Vec2 offset = from - Centre, move = to - from;
        double outside = offset.Dot(offset) - Radius * Radius, closing = -offset.Dot(move);
        double sum = closing + Math.Sqrt(closing * closing - move.Dot(move) * outside);
        double fraction = _sense < 0 ? outside / sum : sum / move.Dot(move);
        return sum > 0 && fraction is >= 0 and <= 1 && Faces(from + fraction * move)
            ? fraction
            : double.PositiveInfinity;
    }

    /// <summary>As a step from the point, so that a distant centre costs no digits.</summary>
    private static Vec2 Swung(Vec2 point, Vec2 centre, double angle) =>
        point + 2 * Math.Sin(angle / 2) * (point - centre).Turned.Rotated(angle / 2);
}
