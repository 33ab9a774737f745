namespace Ricochet.Tests;

public class MemoryBudgetTests
{
    /// <summary>In GB. The runtime's threshold is 90 % of the memory below 80 GB, and up to 97 % above.</summary>
    [Theory]
    [InlineData(20, 18, 5, 15)]
    [InlineData(1000, 970, 900, 100)]
    [InlineData(2, 18, 5, 2)]
    public void No_more_is_free_than_the_machine_has(long heapLimit, long highLoad, long load, long free) =>
        Assert.Equal(free, MemoryBudget.Free(heapLimit, highLoad, load));
}
