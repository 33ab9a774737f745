using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Ricochet.Comparison;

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
}
