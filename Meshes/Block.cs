namespace Ricochet.Meshes;

/// <summary>
/// A curved quadrilateral: the image of the rectangle Xi x Eta under a map that preserves orientation. A side without
/// a label must be a whole side of a neighbouring block, with the same spacing.
/// </summary>
internal sealed record Block(Func<double, double, Vec2> Map, Spacing Xi, Spacing Eta)
{
    public Boundary? South { get; init; }

    public Boundary? East { get; init; }

    public Boundary? North { get; init; }

    public Boundary? West { get; init; }

    /// <summary>Whether it is all or part of a wedge, with the tip to its west.</summary>
    public bool IsWedge { get; private init; }

    public Boundary? Label(Side side) => side switch
    {
        Side.South => South,
        Side.East => East,
        Side.North => North,
        _ => West,
    };

    /// <summary>The corner at which a side starts, going anticlockwise.</summary>
    public Vec2 Corner(Side side) =>
        Map(side is Side.East or Side.North ? Xi.To : Xi.From, side is Side.North or Side.West ? Eta.To : Eta.From);

    /// <summary>The same region as several blocks, each with as many cells as the whole would have.</summary>
    public IEnumerable<Block> Split(int alongXi, int alongEta)
    {
        Spacing[] columns = Xi.Split(alongXi), rows = Eta.Split(alongEta);
        for (int j = 0; j < alongEta; j++)
        {
            for (int i = 0; i < alongXi; i++)
            {
                yield return this with
                {
                    Xi = columns[i],
                    Eta = rows[j],
                    South = j == 0 ? South : null,
                    East = i == alongXi - 1 ? East : null,
                    North = j == alongEta - 1 ? North : null,
                    West = i == 0 ? West : null,
                };
            }
        }
    }

    /// <summary>
    /// The same region as two wedges whose xi lines fan out from one corner, to resolve a singularity there without
    /// disturbing the two far sides. The west side of each wedge shrinks to the corner itself.
    /// </summary>
    /// <param name="corner">The side that starts at the corner.</param>
    /// <param name="radial">The spacing from the corner, at 0, to the far sides, at 1.</param>
    public Block[] Fan(Side corner, Spacing radial)
    {
        if (corner != Side.South)
        {
            return QuarterTurned().Fan(corner - 1, radial);
        }

        double xi0 = Xi.From, xi1 = Xi.To, eta0 = Eta.From, eta1 = Eta.To;
        Vec2 Towards(double xi, double eta, double r) => Map(xi0 + r * (xi - xi0), eta0 + r * (eta - eta0));
        Block Wedge(Func<double, double, Vec2> map, Spacing round) =>
            new(map, radial, round) { West = Boundary.Wall, IsWedge = true };
        return
        [
            Wedge((r, eta) => Towards(xi1, eta, r), Eta) with { South = South, East = East },
            Wedge((r, xi) => Towards(xi, eta1, r), Xi.Reversed()) with { East = North, North = West },
        ];
    }

    /// <summary>The same region, numbered so that its east side becomes the south one.</summary>
    private Block QuarterTurned() =>
        new((eta, xi) => Map(xi, eta), Eta, Xi.Reversed()) { South = East, East = North, North = West, West = South };
}
