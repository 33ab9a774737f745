namespace Ricochet.Solver;

internal static class Both
{
    /// <summary>Two independent results, found at the same time if a core is free.</summary>
    public static (TFirst, TSecond) Of<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        Task<TSecond> other = Task.Run(second);
        return (first(), other.GetAwaiter().GetResult());
    }
}
