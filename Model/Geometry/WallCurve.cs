namespace Ricochet.Model;

/// <summary>One wall of a branch, from where it leaves the floor to the branch's end.</summary>
/// <param name="Side">-1 for the upstream wall, +1 for the downstream one.</param>
/// <param name="Pieces">Each starts where the last ended.</param>
internal sealed record WallCurve(int Side, params WallPiece[] Pieces)
{
    public Vec2 Start => Pieces[0].From;

    public Vec2 End => Pieces[^1].To;

    public double Length { get; } = Pieces.Sum(piece => piece.Length);

    /// <summary>The arc by which it leaves the floor tangentially; null at a sharp corner.</summary>
    public Arc? Lip => Pieces[0] as Arc;

    /// <summary>The straight piece with which it ends.</summary>
    public Segment Stem => (Segment)Pieces[^1];

    /// <summary>The point at a distance along it. Beyond its end it runs straight on.</summary>
    public Vec2 At(double distance)
    {
        int k = 0;
        for (; k < Pieces.Length - 1 && distance >= Pieces[k].Length; k++)
        {
            distance -= Pieces[k].Length;
        }

        return Pieces[k].At(distance);
    }

    /// <summary>The distance of a point from it, positive on the side of the fluid.</summary>
    public double Clearance(Vec2 point)
    {
        int k = 0;
        while (k < Pieces.Length - 1 && !Pieces[k].Faces(point))
        {
            k++;
        }

        return -Side * Pieces[k].Clearance(point);
    }

    /// <summary>Its pieces as a part of the boundary, which has the fluid to its left.</summary>
    public IEnumerable<WallPiece> AsBoundary() =>
        Side < 0 ? Pieces : Pieces.Reverse().Select(piece => piece.Reversed());
}
