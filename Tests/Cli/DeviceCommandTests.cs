using System.Text.Json.Nodes;

namespace Ricochet.Tests;

public sealed class DeviceCommandTests : IDisposable
{
    private static readonly string[] Small = ["--set", "branches=2", "--set", "reynolds=100", "--set", "lambda=0.3"];

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void A_designed_resistance_diverts_the_share_when_it_is_given()
    {
        JsonNode design = _sandbox.Run(["design", .. Small, "--share", "80%", "--adjust", "resistance", "--json"]).Json;
        JsonNode solved = _sandbox.Run("solve", Path.Combine(_sandbox.Out, "design.json"), "--json").Json;
        Assert.Equal(0.8, (double)solved["total_flux"]!, 1e-3);
        Assert.Equal(0.2 * (double)design["outlet_resistance"]!, (double)solved["mean_outlet_pressure"]!, 0.05);
    }

    [Fact]
    public void A_device_needs_no_pressure_to_design_one()
    {
        string device = File.ReadAllText(Path.Combine(LayoutTests.Checkout(), "cases/device.toml"));
        double Designed(string text) => (double)_sandbox
            .Run("design", _sandbox.Write("device.toml", text), "--share", "20 %", "--json")
            .Json["outlet_pressure_pa"]!;
        Assert.Equal(Designed(device), Designed(device.Replace("outlet_pressure_pa", "#")), 1e-6);
    }

    [Fact]
    public void A_sweep_of_shares_tabulates_their_resistances()
    {
        Assert.Equal(
            ExitCode.Done, _sandbox.Run(["sweep", .. Small, "--set", "level=1", "--vary", "share=50%,0.8"]).Code);
        string[][] rows = [.. _sandbox.ReadResult("sweep.csv").Trim().Split('\n').Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], "outlet_resistance");
        Assert.InRange(double.Parse(rows[2][column]) / double.Parse(rows[1][column]), 4, 8);
    }

    [Fact]
    public void Stability_is_in_the_document_with_a_picture_of_the_mode()
    {
        JsonNode stability =
            _sandbox.Run(["solve", .. Small, "--set", "level=2", "--stability", "--json"]).Json["stability"]!;
        Assert.True((bool)stability["stable"]!);
        Assert.True((double)stability["growth_rate"]! + (double)stability["growth_rate_uncertainty"]! < 0);
        Assert.Contains("<svg", _sandbox.ReadResult("figures/mode.svg"));
        FigureLint.AssertFit(_sandbox.Out);
    }

    [Fact]
    public void An_interrupted_solve_keeps_its_finished_meshes_and_its_exit_code()
    {
        using var interruption = new CancellationTokenSource();
        using StringWriter output = new(), error = new InterruptingWriter(interruption);
        ExitCode code = Tool.Run(["solve", "--set", "accuracy=1e-7", "--out", _sandbox.Out, "--json"],
            new Terminal(output, error), interruption.Token);

        JsonNode kept = JsonNode.Parse(_sandbox.ReadResult("solve.json"))!;
        Assert.Equal(ExitCode.Interrupted, code);
        Assert.False((bool)kept["accuracy_met"]!);
        Assert.Equal(0.315336, (double)kept["total_flux"]!, (double)kept["total_flux_uncertainty"]! + 1.3e-5);
        Assert.Contains("short of the wanted accuracy", error.ToString());
    }

    /// <summary>Presses Ctrl+C once a line of progress shows a flux with its bar.</summary>
    private sealed class InterruptingWriter(CancellationTokenSource interruption) : StringWriter
    {
        public override void Write(string value)
        {
            base.Write(value);
            if (value.Contains("+/-"))
            {
                interruption.Cancel();
            }
        }
    }

    [Fact]
    public void A_starter_case_keeps_every_key_of_a_data_sheet()
    {
        string washer = Path.Combine(LayoutTests.Checkout(), "cases/washer.toml"), path = _sandbox.PathOf("mine.toml");
        _sandbox.Run(["init", path, .. TomlFile.Read(washer).Entries.SelectMany(
            entry => new[] { "--set", $"{entry.Key}={entry.Text()}" })]);
        Assert.Equal(CaseFile.Read(washer).Filter.Parameters, CaseFile.Read(path).Filter.Parameters);
    }

    [Fact]
    public void A_held_share_does_not_flatter_the_theory()
    {
        FilterCase held = CaseFile.Read(null, "branches=4", "share=0.5", "level=1");
        var comparison = new FilterComparison(held, ReferenceSolution.Solve(held.Filter, held.Settings));
        double drive = 5.0 / 6 * comparison.Solution.OutletResistance;
        Assert.Equal(drive / (1 + drive) / 0.5 - 1, comparison.LeadingOrderGap, 1e-9);
        Assert.InRange(comparison.LeadingOrderGap, 0.05, 1);
    }
}
