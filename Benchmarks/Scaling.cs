namespace Ricochet.Benchmarks;

/// <summary>Time and peak memory against the number of branches.</summary>
internal static class Scaling
{
    public static void Run(Track track)
    {
        Console.WriteLine("| branches | mesh | cells | time | x the row above | memory | x the row above |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        foreach ((string mesh, int[] counts) in new (string, int[])[]
        {
            ("level=1", [100, 1000]), ("level=2", [10, 100, 1000]), ("accuracy=1e-3", [1000]),
        })
        {
            Lap[] laps = Lap.Medians(3, [.. counts.Select(count => (Func<Lap>)(() =>
                track.Ricochet("solve", "--set", $"branches={count}", "--set", mesh)))]);
            foreach ((int k, Lap lap) in laps.Index())
            {
                string Growth(Func<Lap, double> cost) => k == 0 ? "" : $"{cost(lap) / cost(laps[k - 1]):F1}";
                Console.WriteLine(
                    $"| {counts[k]} | `{mesh}` | {(int)lap.Json["cells"]!:N0} | {lap.Seconds:F2} s "
                    + $"| {Growth(l => l.Seconds)} | {lap.PeakBytes / 1e6:F0} MB | {Growth(l => l.PeakBytes)} |");
            }
        }
    }
}
