namespace Ricochet.Tests;

/// <summary>
/// Seeded drawings of every kind: a centreline that bends, with a width that varies, and a lip on each wall.
/// </summary>
internal sealed class RandomOutlines(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>The upstream and the downstream wall, in spacings. A few are no valid branch.</summary>
    public Vec2[][] Next()
    {
        double width = Between(0.03, 0.3), length = width * Between(3, 20), slant = Maybe(0.4, Evenly(-0.9, 0.9));
        double bend = Maybe(0.4, Evenly(-1.57, 1.57) - slant), radius = width * Between(1, 6);
        double bendFrom = Evenly(0.1, 0.5) * length, taper = Maybe(0.3, Evenly(-0.5, 0.8));
        double throat = Maybe(0.3, Evenly(0.2, 0.7)), throatAt = Evenly(0.3, 1) * length;
        double throatLength = width * Between(0.5, 3), noise = Maybe(0.25, width * Between(1e-4, 0.015));
        bool isLobed = Maybe(0.2, 1) > 0;
        Vec2[] Wall(int side)
        {
            double wave = Maybe(0.2, width * Evenly(0.02, 0.25)), wavelength = width * Between(1, 6);
            double step = Maybe(0.25, width * Evenly(-0.3, 1)), stepAt = Evenly(0.2, 0.9) * length;
            int count = (int)(length / width * Between(10, 25));
            List<Vec2> points = [];
            Vec2 centre = default;
            for (int k = 0; k <= count; k++)
            {
                double s = k * length / count, turned = Math.Clamp((s - bendFrom) / radius, 0, Math.Abs(bend));
                Vec2 along = new Vec2(0, -1).Rotated(slant + Math.CopySign(turned, bend));
                double half = width / 2 * (1 + taper * s / length)
                    * (1 - throat * Math.Exp(-Math.Pow((s - throatAt) / throatLength, 2)))
                    + wave * Math.Pow(Math.Sin(Math.PI * s / wavelength), 2);
                if (s <= stepAt + length / count)
                {
                    points.Add(centre + side * half * along.Turned);
                }

                if (s > stepAt)
                {
                    points.Add(centre + side * (half + step) * along.Turned);
                }

                centre += length / count * along;
            }

            return [.. WithLip(points, side, width, isLobed)
                .Select(point => point + noise * new Vec2(Normal(), Normal()))];
        }

        return [Wall(-1), Wall(+1)];
    }

    /// <summary>The wall from where it passes below a depth, and a lip from the floor to there.</summary>
    private IEnumerable<Vec2> WithLip(List<Vec2> wall, int side, double width, bool isLobed)
    {
        int kind = isLobed ? -1 : _random.Next(7);
        double size = width * Between(0.1, 1.2), high = Between(0.03, 0.4);
        double depth = kind switch { -1 => Math.Min(0.3, -0.7 * wall.Min(point => point.Y)), 1 or 2 => size, _ => 0 };
        int below = Math.Max(1, wall.FindIndex(point => point.Y < -depth - 0.05 * width));
        Vec2 down = (wall[below] - wall[below - 1]).Unit, join = wall[below] - (wall[below].Y + depth) / down.Y * down;
        Vec2 corner = join + depth / down.Y * down, outward = new(side, 0);
        IEnumerable<Vec2> Rounded(Vec2 from) => Enumerable.Range(0, 31).Select(k =>
            Vec2.Lerp(Vec2.Lerp(from, corner, k / 30.0), Vec2.Lerp(corner, join, k / 30.0), k / 30.0));
        Vec2 tip = corner + new Vec2(-side * Evenly(0, 1.5) * width, high);
        IEnumerable<Vec2> lip = kind switch
        {
            -1 => Rounded(0.5 * outward),
            1 => Rounded(corner + size * outward),
            2 => [corner + size * Evenly(0.5, 2) * outward, join],
            3 => [corner + Evenly(0.05, 0.25) * outward, corner + new Vec2(0, high), join],
            4 when side < 0 => [corner + Evenly(0.05, 0.25) * outward, tip, join],
            5 when side < 0 =>
                [corner + size * outward, tip with { X = corner.X - size }, tip, tip with { Y = high / 2 },
                    corner with { Y = high / 2 }, join],
            6 => Enumerable.Range(0, 21)
                .Select(k => corner + size / 2 * (outward + outward.Rotated(side * Math.PI * k / 20))),
            _ => [join],
        };
        return lip.Concat(wall.Skip(below));
    }

    private double Evenly(double least, double most) => least + (most - least) * _random.NextDouble();

    private double Between(double least, double most) => Math.Exp(Evenly(Math.Log(least), Math.Log(most)));

    private double Maybe(double chance, double value) => _random.NextDouble() < chance ? value : 0;

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(Evenly(0, 2 * Math.PI));
}
