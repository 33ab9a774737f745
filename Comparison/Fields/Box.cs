using Ricochet.Model;

namespace Ricochet.Comparison;

/// <summary>A rectangle with its sides along the axes.</summary>
internal readonly record struct Box(double Left, double Right, double Bottom, double Top)
{
    public double Width => Right - Left;

    public double Height => Top - Bottom;

    public static Box Channel(Filter filter) => new(0, 1, 0, filter.Height);

    public bool Contains(Vec2 point) => point.X >= Left && point.X <= Right && point.Y >= Bottom && point.Y <= Top;

    /// <summary>
    /// Points that cover it evenly. Their steps are irrational (powers of the plastic number), so that unlike a grid
    /// they cannot fall in step with the branches.
    /// </summary>
    public Vec2[] Scatter(int count)
    {
        const double Plastic = 1.324717957244746;
        var points = new Vec2[count];
        for (int i = 0; i < count; i++)
        {
            points[i] =
                new(Left + Width * ((0.5 + i / Plastic) % 1), Bottom + Height * ((0.5 + i / (Plastic * Plastic)) % 1));
        }

        return points;
    }
}
