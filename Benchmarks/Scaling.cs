namespace Ricochet.Benchmarks;

/// <summary>Time and peak memory against the number of branches.</summary>
internal static class Scaling
{
    public static void Run(InstalledTool tool)
    {
        Console.WriteLine("| branches | mesh | cells | time | x the row above | memory | x the row above |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        foreach ((string mesh, int[] counts) in new (string, int[])[]
        {
            ("level=1", [100, 1000]), ("level=2", [10, 100, 1000]), ("accuracy=1e-3", [1000]),
        })
        {
            TimedRun[] runs = TimedRun.Medians(3, [.. counts.Select(count => (Func<TimedRun>)(() =>
                tool.Run("solve", "--set", $"branches={count}", "--set", mesh)))]);
            foreach ((int k, TimedRun run) in runs.Index())
            {
                string Growth(Func<TimedRun, double> cost) => k == 0 ? "" : $"{cost(run) / cost(runs[k - 1]):F1}";
                Console.WriteLine(
                    $"| {counts[k]} | `{mesh}` | {(int)run.Json["cells"]!:N0} | {run.Seconds:F2} s "
                    + $"| {Growth(l => l.Seconds)} | {run.PeakBytes / 1e6:F0} MB | {Growth(l => l.PeakBytes)} |");
            }
        }
    }
}
