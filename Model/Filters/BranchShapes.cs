namespace Ricochet.Model;

/// <summary>Turns each way of describing a branch into its outline. A new shape is one more way, here.</summary>
internal static class BranchShapes
{
    public static BranchOutline Of(Branch branch, FilterParameters parameters) =>
        parameters.MouthRadius > 0 ? Rounded(Straight(branch), parameters.MouthRadius) : Straight(branch);

    /// <summary>Two straight walls, parallel or tapered, from the hole to an end that is cut square.</summary>
    public static BranchOutline Straight(Branch branch)
    {
        var (sin, cos) = (Math.Sin(branch.Radians), Math.Cos(branch.Radians));
        Vec2 centre = new(branch.Position, 0), along = new(sin, -cos), halfHole = new(branch.Hole / 2, 0);
        Vec2 foot = centre + branch.Length * along, halfEnd = branch.Taper * branch.Width / 2 * along.Turned;
        Rung mouth = new(centre - halfHole, centre + halfHole, centre, along, 0, branch.Width);
        Rung end = new(foot - halfEnd, foot + halfEnd, foot, along, branch.Length, branch.Taper * branch.Width);
        return new(
            new(-1, new Segment(mouth.Upstream, end.Upstream)), new(+1, new Segment(mouth.Downstream, end.Downstream)),
            branch.Hole, mouth, end);
    }

    /// <summary>Replaces each corner of the mouth with the arc that is tangent to the floor and to the wall.</summary>
    private static BranchOutline Rounded(BranchOutline sharp, double radius)
    {
        WallCurve WithLip(WallCurve wall)
        {
            double turn = Math.Acos(-wall.Side * wall.Stem.Direction.X), setback = radius * Math.Tan(turn / 2);
            double x = wall.Start.X + wall.Side * setback;
            Arc lip = new(new(x, 0), new(x, -radius), radius, wall.Side * turn);
            return new(wall.Side, lip, wall.Stem.Beyond(setback));
        }

        return sharp with { Upstream = WithLip(sharp.Upstream), Downstream = WithLip(sharp.Downstream) };
    }
}
