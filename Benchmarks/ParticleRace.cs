using System.Globalization;

namespace Ricochet.Benchmarks;

/// <summary>Lost fractions in the paper's composite flow, against a scalar C program; then real particles.</summary>
internal static class ParticleRace
{
    private const string Count = "20000";

    private static readonly string[] Stokes = ["0.01", "0.04", "0.1", "0.2", "0.25", "0.26", "0.27", "0.4", "1", "10"];

    public static void Run(InstalledTool tool)
    {
        TimedRun.Of("cc", "-O2", InstalledTool.Peer("particles.c"), "-lm", "-o", tool.PathOf("particles"));
        TimedRun[] runs = TimedRun.Medians(
            5,
            () => TimedRun.Of(tool.PathOf("particles"), ["0.04", "0.1", "0.5", $"{1.0 / 3}", Count, "0.2", .. Stokes]),
            () => tool.Run("particles", "--stokes", string.Join(',', Stokes), "--count", Count));
        (TimedRun peer, TimedRun ours) = (runs[0], runs[1]);
        double difference = peer.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture))
            .Zip(ours.Json["results"]!.AsArray(), (lost, result) => Math.Abs(lost - (double)result!["lost_fraction"]!))
            .Max();
        Console.WriteLine("| particles | C | Ricochet | ratio | largest difference in K |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        Console.WriteLine(
            $"| {Stokes.Length} x {Count} | {peer.Seconds:F2} s | {ours.Seconds:F2} s "
            + $"| {peer.Seconds / ours.Seconds:F1} | {difference:F4} |");
        Sized(tool);
    }

    /// <summary>Beads and fibres, with the flow and the error bars, against one solve of the paper's case.</summary>
    private static void Sized(InstalledTool tool)
    {
        string[] kinds =
        [
            "--diameter 1e-6 --density 1.4", "--diameter 0.003 --density 1.4", "--diameter 1e-4 --length 0.004",
            "--diameter 1e-4 --length 0.012",
        ];
        TimedRun[] runs = TimedRun.Medians(3,
            [() => tool.Run("solve"),
                .. kinds.Select(kind => (Func<TimedRun>)(() => tool.Run(["particles", .. kind.Split(' ')])))]);
        Console.WriteLine("\n| particles | time | solves |\n| --- | --- | --- |");
        foreach (var (kind, run) in kinds.Zip(runs[1..]))
        {
            Console.WriteLine($"| `{kind}` | {run.Seconds:F2} s | {run.Seconds / runs[0].Seconds:F1} |");
        }
    }
}
