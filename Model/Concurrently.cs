using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Ricochet.Model;

/// <summary>Spreads a few long, independent jobs over the cores.</summary>
internal static class Concurrently
{
    /// <summary>
    /// The results in the order of the items. Of several failures the first in that order is thrown, so that neither
    /// depends on the number of threads.
    /// </summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        var results = new TResult[items.Count];
        var failures = new ExceptionDispatchInfo?[items.Count];
        var oneByOne = Partitioner.Create(Enumerable.Range(0, items.Count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(
            oneByOne, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, (i, loop) =>
            {
                try
                {
                    results[i] = job(items[i]);
                }
                catch (Exception error)
                {
                    failures[i] = ExceptionDispatchInfo.Capture(error);
                    loop.Break();
                }
            });
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }

    /// <summary>Two independent results, found at the same time if a core is free.</summary>
    public static (TFirst, TSecond) Pair<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        Task<TSecond> other = Task.Run(second);
        return (first(), other.GetAwaiter().GetResult());
    }
}
