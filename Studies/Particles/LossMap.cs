namespace Ricochet.Studies;

/// <summary>Which release heights are lost, over a range of Stokes numbers from zero.</summary>
internal sealed class LossMap
{
    private const int Columns = 240, Rows = 1500, RowsBlended = 4;

    private readonly Fate[][] _fates = new Fate[Columns][];

    public LossMap(
        ParticleTracker tracker, double restitution, double mostStokes, double top, RunContext context)
    {
        (MostStokes, Top) = (mostStokes, top);
        context.Report("the map of lost release heights");
        double[] heights = [.. Enumerable.Range(0, Rows).Select(row => top * (row + 0.5) / Rows)];
        Parallel.For(0, Columns, new ParallelOptions { CancellationToken = context.Cancellation }, column =>
            _fates[column] = tracker.FatesOf(
                new Particle(mostStokes * (column + 0.5) / Columns, restitution), heights, context));
    }

    public double MostStokes { get; }

    /// <summary>The greatest release height.</summary>
    public double Top { get; }

    /// <summary>
    /// The share that is lost of the nearest releases. A band may be thinner than a picture can show.
    /// </summary>
    public double LostShare(double stokes, double height)
    {
        double across = Math.Clamp(Columns * stokes / MostStokes - 0.5, 0, Columns - 1.001);
        int first = Math.Clamp((int)(Rows * height / Top) - RowsBlended / 2, 0, Rows - RowsBlended);
        double In(Fate[] column) => (double)column.AsSpan(first, RowsBlended).Count(Fate.Lost) / RowsBlended;
        return double.Lerp(In(_fates[(int)across]), In(_fates[(int)across + 1]), across % 1);
    }
}
