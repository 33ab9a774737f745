namespace Ricochet.Model;

/// <summary>One straight-walled side branch. Lengths are in units of the main channel's length.</summary>
/// <param name="Position">Where its centreline meets the floor.</param>
/// <param name="Width">Its width at the mouth, measured square to the centreline.</param>
/// <param name="Length">The length of its centreline. The end is cut square to that line.</param>
/// <param name="Angle">Degrees from the downward vertical; positive leans downstream.</param>
/// <param name="Taper">Width at the end over width at the mouth.</param>
public sealed record Branch(double Position, double Width, double Length, double Angle = 0, double Taper = 1)
{
    internal const int MostInFilter = 10_000;
    internal const double SteepestAngle = 75;

    /// <summary>The gap that it leaves in the floor, before any rounding.</summary>
    public double Hole => Width / Math.Cos(Radians);

    internal double Radians => double.DegreesToRadians(Angle);
}

/// <summary>A column of a table of branches. One that is no length may be left out.</summary>
internal sealed record BranchColumn(string Name, Func<Branch, double> Get, Interval Range, double? Default = null)
{
    public static BranchColumn Length { get; } = new("length", branch => branch.Length, new(1e-6, 100));

    public static BranchColumn Angle { get; } =
        new("angle", branch => branch.Angle, new(-Branch.SteepestAngle, Branch.SteepestAngle), Default: 0);

    public static BranchColumn Taper { get; } = new("taper", branch => branch.Taper, new(0.05, 20), Default: 1);

    public static IReadOnlyList<BranchColumn> All { get; } =
        [new("position", b => b.Position, new(0, 1)), new("width", b => b.Width, new(1e-7, 1)), Length, Angle, Taper];

    /// <summary>The branch that has a given value in each column.</summary>
    public static Branch Build(Func<BranchColumn, double> value) =>
        new(value(All[0]), value(All[1]), value(Length), value(Angle), value(Taper));
}
