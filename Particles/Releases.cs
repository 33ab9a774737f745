namespace Ricochet.Particles;

/// <summary>How many particles are released across the inlet, and the seed that places them.</summary>
internal sealed record Releases
{
    public const int DefaultCount = 20_000;
    public const int DefaultSeed = 1;
    public const int MostParticles = 10_000_000;

    public Releases(int count = DefaultCount, int seed = DefaultSeed)
    {
        InputException.Require("count", count, count is >= 1 and <= MostParticles, $"from 1 to {MostParticles}");
        InputException.Require("seed", seed, seed >= 0, "0 or more");
        Count = count;
        Seed = seed;
    }

    public int Count { get; }

    public int Seed { get; }

    /// <summary>
    /// One random height in each of <see cref="Count"/> equal strips from the floor to <paramref name="top"/>. Evenly
    /// spaced heights would alias with the branch spacing.
    /// </summary>
    public double[] HeightsUpTo(double top)
    {
        var random = new Random(Seed);
        var heights = new double[Count];
        for (int j = 0; j < Count; j++)
        {
            heights[j] = top * (j + random.NextDouble()) / Count;
        }

        return heights;
    }
}
