using System.Text.Json.Nodes;

namespace Ricochet.Tests;

/// <summary>Expected fluxes are FreeFEM's: 0.315336 on the paper's case, and 0.265815 with ten branches.</summary>
public sealed class CorrectedTheoryCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void PredictGivesBothTheories()
    {
        JsonNode answer = _sandbox.Run("predict", "--json").Json;
        Assert.Equal(1.0 / 3, (double)answer["total_flux"]!, 1e-12);
        Assert.Equal(0.315336, (double)answer["corrected_total_flux"]!, 3e-4);
        double sum = answer["corrected_branch_flux"]!.AsArray().Sum(flux => (double)flux!);
        Assert.Equal((double)answer["corrected_total_flux"]!, sum, 1e-12);
    }

    [Fact]
    public void TheErrorBudgetAccountsForTheLeadingOrderGap()
    {
        JsonNode answer = _sandbox.Run("compare", "--set", "branches=10", "--set", "level=2", "--json").Json;
        JsonObject budget = answer["error_budget"]!.AsObject();
        Assert.Equal(1.0 / 3 - (double)answer["total_flux"]!, budget.Sum(item => (double)item.Value!), 1e-12);
        Assert.Equal(0, (double)budget["unexplained"]!, 0.005 * 0.265815);
        Assert.Equal("inertia", budget.MaxBy(item => (double)item.Value!).Key);
        Assert.Contains("pressure recovery along", _sandbox.ReadResult("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void DesignFindsThePressureForAThird()
    {
        // Between FreeFEM's fluxes at outlet pressures of 0.4 and 0.424, which is 0.333638.
        Assert.Equal(0.4236, (double)_sandbox.Run("design", "--share", "1/3", "--json").Json["outlet_pressure"]!, 4e-4);
    }

    [Fact]
    public void DesignFindsAWidthThatTheSolverConfirms()
    {
        JsonNode answer = _sandbox.Run(
            "design", "--share", "0.265815", "--adjust", "width", "--set", "branches=10", "--set", "delta=0.03",
            "--confirm", "--json").Json;
        Assert.Equal(0.1, (double)answer["delta"]!, 2e-4);
        Assert.True((bool)answer["confirmed"]!);
    }

    [Fact]
    public void DesignScalesEveryWidthOfATable()
    {
        string rows = string.Concat(
            Enumerable.Range(0, 10).Select(i => Invariant($"{0.1 * i + 0.05},0.02,0.1\n")));
        string table = _sandbox.Write("table.csv", "position,width,length\n" + rows);
        JsonNode answer = _sandbox.Run(
            "design", "--share", "0.265815", "--adjust", "width", "--set", $"branch_table={table}", "--json").Json;
        Assert.Equal(0.5, (double)answer["width_factor"]!, 1e-3);
    }

    [Fact]
    public void OutsideTheFittedRangeDesignAsksTheSolver()
    {
        string[] shape =
            ["--set", "branches=2", "--set", "reynolds=20", "--set", "walls=no-slip", "--set", "lambda=0.3", "--json"];
        JsonNode answer = _sandbox.Run(["design", "--share", "0.1", .. shape]).Json;
        Assert.Equal("solver", (string)answer["source"]!);
        Assert.NotEqual(0.1, (double)answer["corrected_total_flux"]!, 1e-3);
        JsonNode solved =
            _sandbox.Run(["solve", "--set", $"outlet_pressure={answer["outlet_pressure"]}", .. shape]).Json;
        Assert.Equal(0.1, (double)solved["total_flux"]!, 1e-4);
    }

    [Fact]
    public void OneFixedMeshConfirmsNothing() => Assert.Equal(
        ExitCode.CheckFailed,
        _sandbox.Run("design", "--share", "0.2", "--set", "branches=5", "--set", "level=1", "--confirm").Code);

    [Theory]
    [InlineData("1")]
    [InlineData("0")]
    [InlineData("1/0")]
    [InlineData("33")]
    public void DesignRefusesAnImpossibleShare(string share) =>
        _sandbox.Run("design", "--share", share).AssertRefused("--share", "between 0 and 1");

    [Fact]
    public void DesignSaysWhatStopsIt() =>
        _sandbox.Run("design", "--share", "0.5", "--adjust", "width", "--set", "reynolds=0.01")
            .AssertRefused("no width diverts a share of 0.5", "the nearest is");

    [Fact]
    public void ASweepOverTwoKeysMapsBothTheories()
    {
        _sandbox.Run("sweep", "--vary", "branches=4,5", "--vary", "reynolds=100,200", "--set", "level=1");
        Assert.Contains(",corrected_gap,", _sandbox.ReadResult("sweep.csv"), StringComparison.Ordinal);
        Assert.Contains("within 1 %", _sandbox.ReadResult("figures/sweep/validity-map.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void TheMapPassesOverAKeyThatFollowsAnother()
    {
        string speeds = _sandbox.Write("speeds.csv", "reynolds,outlet_pressure\n100,4\n200,2\n");
        _sandbox.Run("sweep", "--cases", speeds, "--vary", "branches=4,5", "--set", "level=1");
        string map = _sandbox.ReadResult("figures/sweep/validity-map.svg");
        Assert.Contains(">branches<", map, StringComparison.Ordinal);
        Assert.Contains(">reynolds<", map, StringComparison.Ordinal);
    }

    [Fact]
    public void AFitToTooFewCasesDoesNotPassForTheHeldLaw()
    {
        Assert.Equal(ExitCode.CheckFailed, _sandbox.Run("calibrate", "--count", "1").Code);
        Assert.Contains("\nlog_drag,0,", _sandbox.ReadResult("calibrate-junction-law.csv"), StringComparison.Ordinal);
    }
}
