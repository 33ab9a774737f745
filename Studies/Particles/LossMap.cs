namespace Ricochet.Studies;

/// <summary>Which release heights are lost, over a range of Stokes numbers from zero.</summary>
internal sealed class LossMap
{
    private const int Columns = 160, Rows = 200, ReleasesPerCell = 3;

    private readonly Fate[][] _fates = new Fate[Columns][];

    public LossMap(
        ParticleTracker tracker, double restitution, double mostStokes, double top, int seed, RunContext context)
    {
        (MostStokes, Top) = (mostStokes, top);
        context.Report("the map of lost release heights");
        double[] heights = new Releases(Rows * ReleasesPerCell, seed).HeightsUpTo(top);
        Parallel.For(0, Columns, new ParallelOptions { CancellationToken = context.Cancellation }, column =>
            _fates[column] = tracker.FatesOf(
                new Particle(mostStokes * (column + 0.5) / Columns, restitution), heights, context));
    }

    public double MostStokes { get; }

    /// <summary>The greatest release height.</summary>
    public double Top { get; }

    /// <summary>The share that is lost of the particles released in the cell that holds these values.</summary>
    public double LostShare(double stokes, double height)
    {
        int column = Math.Clamp((int)(Columns * stokes / MostStokes), 0, Columns - 1);
        int row = Math.Clamp((int)(Rows * height / Top), 0, Rows - 1);
        return (double)_fates[column].AsSpan(row * ReleasesPerCell, ReleasesPerCell).Count(Fate.Lost) / ReleasesPerCell;
    }
}
