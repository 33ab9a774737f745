using Ricochet.Model;

namespace Ricochet.Meshes;

/// <summary>A branch's wall from the mouth line to the end, by the distance along it.</summary>
internal sealed class WallPath(BranchOutline outline, BranchWall wall)
{
    private readonly double _turnAtLine = Mouth.TurnAtLine(wall);
    private readonly double _arc = wall.Radius * (wall.Turn - Mouth.TurnAtLine(wall));

    public Vec2 At(double distance) => distance < _arc && _arc > 0
        ? wall.LipAt(_turnAtLine + distance / wall.Radius)
        : wall.LipEnd + (distance - _arc) * wall.Direction;

    /// <summary>The point of the straight wall that is abreast of a depth on the centreline.</summary>
    public Vec2 AtDepth(double depth) => At(DistanceTo(depth));

    /// <summary>
    /// The distances at which this wall needs a rung, from the mouth down to a depth on the centreline.
    /// </summary>
    public List<double> Stations(double depth, Corners corners)
    {
        double width = outline.Branch.Width, end = DistanceTo(depth);
        int arcSteps = _arc > 0 ? Grading.Steps(wall.Turn - _turnAtLine, Math.PI / 4) : 0;
        var stations = new List<double> { 0 };
        for (int k = 1; k <= arcSteps; k++)
        {
            stations.Add(_arc * k / arcSteps);
        }

        double first = _arc > 0 ? Math.Clamp(2 * wall.Radius, corners.Size, width) : corners.Size;
        foreach (Spacing interval in Grading.Away(_arc, end, first))
        {
            int parts =
                Grading.Steps(interval.To - interval.From, Math.Max(1.5 * width / corners.RowSplits, wall.Radius));
            foreach (Spacing part in Spacing.Even(interval.From, interval.To).Split(parts))
            {
                stations.Add(part.To);
            }
        }

        return stations;
    }

    private double DistanceTo(double depth) =>
        _arc + (depth - outline.DepthOf(wall.LipEnd)) / wall.Direction.Dot(outline.Branch.Axis);
}
