namespace Ricochet.Comparison;

/// <summary>The blocks and spacings from which the verification problems are meshed.</summary>
internal static class Shapes
{
    /// <summary>Lines drawn together at both ends, where their steps are (1 - squeeze) of the mean.</summary>
    public static Spacing Clustered(double from, double to, double squeeze) =>
        new(t => from + (to - from) * (t - squeeze * double.SinPi(2 * t) / (2 * Math.PI)));

    /// <summary>A rectangle with no side labelled yet.</summary>
    public static Block Rectangle(Spacing x, Spacing y) => new((xi, eta) => new Vec2(xi, eta), x, y);

    /// <summary>The same block with a wall on every side.</summary>
    public static Block Walled(this Block block) =>
        block with { South = Boundary.Wall, East = Boundary.Wall, North = Boundary.Wall, West = Boundary.Wall };
}
