using System.Runtime.CompilerServices;
using Ricochet.Model;

namespace Ricochet.Particles;

/// <summary>The closed boundary within which particles move: inlet, outlet, roof, floor and the mouths in it.</summary>
internal sealed class Enclosure
{
    /// <summary>A step's path is searched for hits as this many chords.</summary>
    private const int Chords = 8;

    private readonly double _height;

    /// <summary>
    /// The channel is cut into as many columns as there are branches; each lists what reaches into it.
    /// </summary>
    private readonly List<Wall>[] _wallsIn;
    private readonly List<Mouth>[] _mouthsIn;

    /// <param name="filter">The filter that it bounds.</param>
    /// <param name="reachesIntoBranches">
    /// Whether a particle is lost well inside a branch, rather than at its hole.
    /// </param>
    public Enclosure(Filter filter, bool reachesIntoBranches)
    {
        _height = filter.Height;
        SmallestHole = filter.Branches.Min(branch => branch.Hole);
        Resolution = 1e-3 * SmallestHole;
        _wallsIn = [.. filter.Branches.Select(_ => new List<Wall>())];
        _mouthsIn = [.. filter.Branches.Select(_ => new List<Mouth>())];

        Vec2 floorStart = new(0, 0), floorEnd = new(1, 0), roofStart = new(0, _height), roofEnd = new(1, _height);
        File(_wallsIn, new StraightWall(roofStart, floorStart) { Exit = Fate.Returned }, 0, 0);
        File(_wallsIn, new StraightWall(floorEnd, roofEnd) { Exit = Fate.Passed }, 1, 1);
        File(_wallsIn, new StraightWall(roofEnd, roofStart), 0, 1);
        foreach (BranchOutline outline in filter.Outlines)
        {
            var mouth = new Mouth(outline, reachesIntoBranches);
            File(_mouthsIn, mouth, mouth.Left, mouth.Right);
            foreach (Wall wall in mouth.Walls)
            {
                File(_wallsIn, wall, mouth.Left, mouth.Right);
            }

            AddFloor(floorStart, outline.Upstream.LipStart);
            floorStart = outline.Downstream.LipStart;
        }

        AddFloor(floorStart, floorEnd);
        void AddFloor(Vec2 start, Vec2 end) => File(_wallsIn, new StraightWall(start, end), start.X, end.X);
    }

    public double SmallestHole { get; }

    /// <summary>A distance too small to change a particle's fate.</summary>
    public double Resolution { get; }

    /// <summary>
    /// The first wall that a step's path meets, the fraction of the step at which it does, and where.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Wall Wall, double Fraction, Vec2 Point)? FirstHit(in Cubic path)
    {
        Vec2 from = path.At(0);
        for (int chord = 0; chord < Chords; chord++)
        {
            Vec2 to = path.At((chord + 1.0) / Chords);
            if (!(IsInChannel(from) && IsInChannel(to)) && FirstCrossing(from, to) is var (wall, along))
            {
                double estimate = (chord + along) / Chords;
                return OnPath(path, wall, estimate) ?? (wall, estimate, Vec2.Lerp(from, to, along));
            }

            from = to;
        }

        return null;
    }

    /// <summary>Whether a point is so close to the middle of a hole that a point sink there has it.</summary>
    public bool IsAtSink(Vec2 point)
    {
        foreach (Mouth mouth in _mouthsIn[ColumnOf(point.X)])
        {
            if ((point - mouth.Centre).Length < Resolution)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The point itself if it is in the fluid, or else the nearest point of the main channel.</summary>
    public Vec2 IntoFluid(Vec2 point)
    {
        if (point.Y < 0)
        {
            foreach (Mouth mouth in _mouthsIn[ColumnOf(point.X)])
            {
                if (mouth.Holds(point))
                {
                    return point;
                }
            }
        }

        return new Vec2(Math.Clamp(point.X, 0, 1), Math.Clamp(point.Y, 0, _height));
    }

    /// <summary>
    /// Newton's method moves a hit from the chord to the path, unless the path grazes the wall or its end.
    /// </summary>
    private static (Wall, double, Vec2)? OnPath(in Cubic path, Wall wall, double estimate)
    {
        double fraction = estimate;
        Vec2 point = path.At(fraction);
        for (int i = 0; i < 2; i++)
        {
            fraction -= wall.Clearance(point) / wall.NormalAt(point).Dot(path.SlopeAt(fraction));
            point = path.At(fraction);
        }

        return Math.Abs(fraction - estimate) < 1.0 / Chords && wall.Faces(point)
            ? (wall, fraction, point - wall.Clearance(point) * wall.NormalAt(point))
            : null;
    }

    private bool IsInChannel(Vec2 point) => point.Y > 0 && point.Y <= _height && point.X >= 0 && point.X <= 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Wall Wall, double Along)? FirstCrossing(Vec2 from, Vec2 to)
    {
        (Wall Wall, double Along)? first = null;
        int last = ColumnOf(Math.Max(from.X, to.X));
        for (int column = ColumnOf(Math.Min(from.X, to.X)); column <= last; column++)
        {
            foreach (Wall wall in _wallsIn[column])
            {
                double along = wall.Crossing(from, to);
                if (along < (first?.Along ?? double.PositiveInfinity))
                {
                    first = (wall, along);
                }
            }
        }

        return first;
    }

    private int ColumnOf(double x) => Math.Clamp((int)(x * _wallsIn.Length), 0, _wallsIn.Length - 1);

    private void File<T>(List<T>[] columns, T item, double left, double right)
    {
        for (int column = ColumnOf(left); column <= ColumnOf(right); column++)
        {
            columns[column].Add(item);
        }
    }
}
