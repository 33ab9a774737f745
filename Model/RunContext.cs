namespace Ricochet.Model;

/// <summary>A long computation's link to whoever waits for it. The default is silent and cannot be cancelled.</summary>
/// <param name="Progress">Takes a short line about the work in hand, from any thread.</param>
/// <param name="Cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
public readonly record struct RunContext(Action<string>? Progress = null, CancellationToken Cancellation = default)
{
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
