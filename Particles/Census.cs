namespace Ricochet.Particles;

/// <summary>The endings of some released particles, lowest first, and the error of sampling in their shares.</summary>
/// <param name="Endings">One for each. A slider that was not followed has that of the nearest one that was.</param>
/// <param name="Sliders">
/// The fates of those that slid on along the floor and were followed, in their order, and how many each stands for.
/// </param>
/// <param name="Lags">The differences in their numbers at which two particles start alike.</param>
internal sealed record Census(Ending[] Endings, (Fate Fate, int Weight)[] Sliders, int[] Lags)
{
    /// <summary>The most sliders that one stands for.</summary>
    public int Stride => Sliders.Select(slider => slider.Weight).DefaultIfEmpty(1).Max();

    private Fate[] Fates => field ??= Array.ConvertAll(Endings, ending => ending.Fate);

    /// <summary>The share that met a fate, with two standard errors.</summary>
    public Estimate ShareOf(Fate fate) =>
        new Estimate(Fates.AsSpan().Count(fate), 2 * Math.Sqrt(OfStarts(fate) + OfSliders(fate))) / Fates.Length;

    /// <summary>The variance in a fate's count that comes from where the particles start.</summary>
    public double OfStarts(Fate fate) => Lags.Min(lag => Releases.Variance(fate, Fates, lag));

    /// <summary>
    /// That which comes from letting a slider stand for several: <see cref="Releases.Variance"/>, with each change
    /// weighted by those that its two sides stand for.
    /// </summary>
    public double OfSliders(Fate fate)
    {
        static double Squared(int weight) => weight == 1 ? 0 : (double)weight * weight;
        return Squared(Stride) + Sliders.Zip(Sliders.Skip(1))
            .Where(pair => (pair.First.Fate == fate) != (pair.Second.Fate == fate))
            .Sum(pair => Squared(pair.First.Weight) + Squared(pair.Second.Weight)) / 4;
    }
}
