namespace Ricochet.Model;

/// <summary>A long computation's link to whoever waits for it. The default is silent and cannot be cancelled.</summary>
/// <param name="Progress">Takes a short line about the work in hand, from any thread.</param>
/// <param name="Cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
public readonly record struct RunContext(Action<string>? Progress = null, CancellationToken Cancellation = default)
{
    internal Countdown? Countdown { get; private init; }

    /// <summary>The context for so much work, whose lines say how long is left once some of it is done.</summary>
    internal RunContext Counting(double work)
    {
        var countdown = new Countdown(work, () => Environment.TickCount64 / 1000.0);
        return Progress is { } progress
            ? this with { Progress = line => progress(countdown.Before(line)), Countdown = countdown }
            : this;
    }

    /// <summary>Counts the work that went into a result.</summary>
    internal T Done<T>(double work, T result)
    {
        Countdown?.Add(work);
        return result;
    }

    /// <summary>Reports progress; every report is also a point at which the work may be cancelled.</summary>
    internal void Report(string line)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Invoke(line);
    }

    /// <summary>The context for a part of the work, whose lines start with that part's name.</summary>
    internal RunContext For(string part) =>
        Progress is { } progress ? this with { Progress = line => progress($"{part}: {line}") } : this;
}
