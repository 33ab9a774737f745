namespace Ricochet.Meshes;

/// <summary>How the blocks of a filter's mesh shrink towards the corners of its mouths.</summary>
internal static class Grading
{
    /// <summary>The most by which the distance from a corner usually grows across one block.</summary>
    public const double Growth = 4;

    /// <summary>
    /// Near a corner psi grows as r^(1 + a), with a from 1/4 to 1/2, and innermost cells of size r leave an error of
    /// r^(2a) in the flux. The fourth power makes that fall at least as the square of the level.
    /// </summary>
    private static readonly Spacing Radial = new(t => t * t * t * t);

    /// <summary>The block as rings of wedges round the corner at which a side starts.</summary>
    public static IEnumerable<Block> Fan(Block block, Side corner, int rings) =>
        block.Fan(corner, Radial).SelectMany(wedge => wedge.Split(rings, 1));

    /// <summary>One even interval of the given size at <paramref name="from"/>, then ever longer ones.</summary>
    public static Spacing[] Away(double from, double to, double size, double growth = Growth)
    {
        if (Math.Abs(to - from) < 1.5 * size)
        {
            return [Spacing.Even(from, to)];
        }

        double near = from + Math.CopySign(size, to - from);
        return [Spacing.Even(from, near), .. Growing(near, to, from, growth)];
    }

    /// <summary>Intervals that grow from both ends to the middle.</summary>
    public static Spacing[] Between(double from, double to, double fromSize, double toSize, double growth = Growth)
    {
        double middle = (from + to) / 2;
        return [.. Away(from, middle, fromSize, growth), .. Towards(middle, to, toSize, growth)];
    }

    /// <summary>The mirror image of <see cref="Away"/>.</summary>
    public static Spacing[] Towards(double from, double to, double size, double growth = Growth) =>
        [.. Away(to, from, size, growth).Reverse().Select(spacing => spacing.Reversed())];

    /// <summary>The fewest geometric intervals whose distance from the focus grows by at most a factor.</summary>
    public static Spacing[] Growing(double from, double to, double focus, double growth) =>
        Spacing.Geometric(from, to, focus).Split(Steps(Math.Log((to - focus) / (from - focus)), Math.Log(growth)));

    /// <summary>How many steps cover a span. The allowance keeps rounding from adding a step to an exact fit.</summary>
    public static int Steps(double span, double step) => Math.Max(1, (int)Math.Ceiling(Math.Abs(span) / step - 1e-6));
}
