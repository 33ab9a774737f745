namespace Ricochet.Meshes;

/// <summary>An interval and its grid lines: the line a fraction t of the way along lies at At(t).</summary>
internal sealed class Spacing(Func<double, double> at)
{
    public static Spacing Unit { get; } = Even(0, 1);

    public double From => At(0);

    public double To => At(1);

    public double At(double t) => at(t);

    public static Spacing Even(double from, double to) => new(t => from + t * (to - from));

    /// <summary>Steps in proportion to the distance from a focus outside the interval.</summary>
    public static Spacing Geometric(double from, double to, double focus) =>
        new(t => focus + (from - focus) * Math.Pow((to - focus) / (from - focus), t));

    public Spacing Reversed() => new(t => At(1 - t));

    /// <summary>Consecutive intervals that have this one's lines at that many times the level.</summary>
    public Spacing[] Split(int parts)
    {
        var pieces = new Spacing[parts];
        for (int k = 0; k < parts; k++)
        {
            int part = k;
            pieces[k] = parts == 1 ? this : new Spacing(t => At((part + t) / parts));
        }

        return pieces;
    }

    /// <summary>The nodes of that many patches. Lines within a patch are even, so it cannot fold.</summary>
    public double[] Lines(int patches)
    {
        double[] lines = new double[patches * Patch.Size + 1];
        lines[0] = From;
        for (int k = 0; k < patches; k++)
        {
            double start = lines[k * Patch.Size], end = At((k + 1.0) / patches);
            for (int i = 1; i <= Patch.Size; i++)
            {
                lines[k * Patch.Size + i] = start + Patch.Fractions[i] * (end - start);
            }
        }

        return lines;
    }
}
