namespace Ricochet.Benchmarks;

/// <summary>The heavier jobs, against another build of the tool.</summary>
internal static class Gains
{
    private static readonly string[] Jobs =
    [
        "validate", "solve --set reynolds=1e5 --set delta=0.02154", "sweep --vary outlet_pressure=0.3..0.5:40",
        "solve --set branches=1000", "solve --set branches=100 --set level=4",
        "solve --set branches=1000 --set level=4",
    ];

    public static void Run(InstalledTool tool, string otherPath)
    {
        using var other = new InstalledTool(otherPath);
        Console.WriteLine("| job | its time | Ricochet's | ratio | its memory | Ricochet's | ratio |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        foreach (string job in Jobs)
        {
            TimedRun[] runs = TimedRun.Medians(3, () => other.Run(job.Split(' ')), () => tool.Run(job.Split(' ')));
            var (its, ours) = (runs[0], runs[1]);
            Console.WriteLine($"| `{job}` | {its.Seconds:F1} s | {ours.Seconds:F1} s | {ours.Seconds / its.Seconds:F2} "
                + $"| {its.PeakBytes / 1e9:F2} GB | {ours.PeakBytes / 1e9:F2} GB | "
                + $"{ours.PeakBytes / its.PeakBytes:F2} |");
        }
    }
}
