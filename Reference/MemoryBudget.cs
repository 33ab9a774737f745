namespace Ricochet.Reference;

/// <summary>Says, before a mesh is built, whether the flow on it can be solved in the memory that is free.</summary>
internal static class MemoryBudget
{
    /// <summary>Any machine has this much, and asking what is free costs a garbage collection.</summary>
    private const long AlwaysFree = 500_000_000;

    /// <summary>Nor is there need to ask, if so many times as much was free at the last collection.</summary>
    private const int Ample = 10;

    /// <summary>A little above the peak memory of levels 2 to 24. Factors grow as cells x log(level).</summary>
    public static long Bytes(long cells, int level, SolverMethod method) =>
        (long)(cells * (950 + 530 * Math.Log2(Math.Max(2, level))) * (method == SolverMethod.March ? 3.1 : 1));

    /// <summary>Why a level cannot be solved here, or null if it can.</summary>
    public static string? Objection(long cells, int level, SolverMethod method)
    {
        long needed = Bytes(cells, level, method);
        if (cells > FilterMesh.MostCells)
        {
            return Invariant($"level {level} needs {cells:N0} cells, and the limit is {FilterMesh.MostCells:N0}");
        }

        if (needed <= AlwaysFree || Ample * needed < FreeAtLastCollection())
        {
            return null;
        }

        // The factors of the level before are garbage by now: give them back before counting.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        long free = FreeAtLastCollection();
        return needed > free
            ? Invariant($"level {level} needs about {needed / 1e9:F1} GB, and {free / 1e9:F1} GB is free")
            : null;
    }

    /// <summary>
    /// The runtime does not give the machine's memory, but two things that bound it. The heap's limit is all of it,
    /// unless a lower one is set; the threshold of high load is 90 % of it, and up to 97 % from 80 GB.
    /// </summary>
    public static long Free(long heapLimit, long highLoad, long load) =>
        Math.Min(heapLimit, Math.Clamp(heapLimit, highLoad, (long)(highLoad / 0.9)) - load);

    private static long FreeAtLastCollection() => GC.GetGCMemoryInfo() is { Index: > 0 } memory
        ? Free(memory.TotalAvailableMemoryBytes, memory.HighMemoryLoadThresholdBytes, memory.MemoryLoadBytes)
        : 0;
}
