using System.Text.Json.Nodes;

namespace Ricochet.Tests;

public sealed class OptimiseCommandTests : IDisposable
{
    private readonly Sandbox _sandbox = new();
    private readonly string _case;

    public OptimiseCommandTests() => _case = _sandbox.Write(
        "case.toml", "branches = 2\nreynolds = 20\ngamma = 0.2\nlambda = 0.3\noutlet_pressure = 20\naccuracy = 5e-3");

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void A_requirement_is_not_met_by_a_number_whose_bar_is_unknown()
    {
        static SweepRow Row(double? bar) => new(
            [], new(SweepStatus.Solved, Flux: new(0.5, 0.01)) { Pressure = new(1, bar) }, filter: null, theories: []);
        var limit = Goal.Requirement("inlet_total_pressure<=2", []);
        Assert.Equal(0, limit.Shortfall(Row(0.1)));
        Assert.True(limit.Shortfall(Row(null)) > 0);
    }

    [Fact]
    public void The_winner_keeps_to_its_limit_across_its_bar_and_its_file_gives_its_numbers()
    {
        JsonNode found = Optimise("--vary", "delta=0.05..0.2", "--vary", "lambda=0.2..0.4", "--minimize", "delta",
            "--require", "total_flux >= 20%", "--budget", "18").Json;
        JsonNode flux = found["best"]["values"];
        Assert.InRange((double)flux["total_flux"] - (double)flux["total_flux_uncertainty"], 0.2, 0.215);
        Assert.Equal((18, 0.2, "lambda"),
            ((int)found["evaluations"], (double)found["best"]["set"]["lambda"], (string)found["on_bounds"][0]));
        Assert.Equal((double)flux["total_flux"],
            (double)_sandbox.Run("solve", Path.Combine(_sandbox.Out, "best.toml"), "--json").Json["total_flux"]);
        FigureLint.AssertFit(_sandbox.Out, 3);
    }

    [Fact]
    public void Tasks_and_a_larger_budget_give_the_table_of_an_unbroken_search_on_one_core()
    {
        string[] brief =
            ["--vary", "angle=-80..80", "--vary", "walls=slip,no-slip", "--maximise", "total_flux", "--seed", "7"];
        Optimise([.. brief, "--budget", "7"]);
        int rounds = 0;
        Outcome[] tasks;
        do
        {
            tasks = [.. Enumerable.Range(1, 2)
                .Select(task => Optimise([.. brief, "--budget", "12", "--slurm", "2", "--task", $"{task}"]))];
        }
        while (tasks.Any(task => task.Code == ExitCode.NextRound) && ++rounds < 20);

        using Sandbox other = new();
        other.RunProcess(("DOTNET_PROCESSOR_COUNT", "1"), ["optimize", _case, .. brief, "--budget", "12"]);
        Assert.InRange(rounds, 1, 10);
        Assert.Equal(other.ReadResult("optimise.csv"), _sandbox.ReadResult("optimise.csv"));
        Assert.Matches(@"\n[-\d.]+,[a-z-]+,,,[^\n]*,refused,", _sandbox.ReadResult("optimise.csv"));
    }

    [Fact]
    public void Two_objectives_give_a_front_that_is_proved_with_fresh_particles()
    {
        JsonNode found =
            Optimise("--vary", "outlet_pressure=5..40", "--maximise", "total_flux", "--maximise", "kept_by_mass",
                "--diameter", "1e-4", "--density", "1", "--count", "200", "--budget", "5").Json;
        Assert.Equal(5, found["front"].AsArray().Count);

        // So small a bead follows the water.
        Assert.All(found["front"].AsArray(), design => Assert.Equal(
            1 - (double)design["value"], (double)design["values"]["kept_by_mass"],
            (double)design["values"]["kept_by_mass_uncertainty"]));
        Assert.True((bool)found["with_friction"]["survives"]);
        CsvFile table = CsvFile.Read(Path.Combine(_sandbox.Out, "optimise.csv"), ["stage"], 100);
        var seeds = table.Rows.ToLookup(row => row[table.Require("stage")], row => row[table.Require("seed")]);
        Assert.Empty(seeds["proof"].Intersect(seeds["search"]));
    }

    [Fact]
    public void If_nothing_meets_the_requirements_it_gives_the_nearest_and_fails()
    {
        Outcome run = Optimise(
            "--vary", "delta=0.02..0.06", "--maximise", "delta", "--require", "total_flux>=0.9", "--budget", "6");
        Assert.Equal((ExitCode.CheckFailed, 0.06), (run.Code, (double)run.Json["best"]["set"]["delta"]));
        Assert.Empty(run.Json["front"].AsArray());
    }

    [Fact]
    public void A_time_limit_leaves_a_proved_design()
    {
        JsonNode found = Optimise(
            "--vary", "delta=0.05..0.1", "--maximise", "total_flux", "--budget", "5000", "--time-limit", "1e-3s").Json;
        Assert.True((bool)found["stopped_by_time_limit"]);
        Assert.InRange((double)found["best"]["uncertainty"] / (double)found["best"]["value"], 0, 5e-3);
    }

    [Theory]
    [InlineData("--maximise total_flux", "nothing varies")]
    [InlineData("--vary angle=0..9", "one or two objectives")]
    [InlineData("--vary angle=0..9 --maximise total_flax", "did you mean total_flux?")]
    [InlineData("--vary angle=0..9 --maximise kept_by_mass", "needs particles")]
    [InlineData("--vary angle=0..9 --maximise inlet_total_pressure_pa", "needs a device")]
    [InlineData("--vary angle=0..9 --maximise angle --require total_flux=1", "NAME<=VALUE")]
    [InlineData("--vary angle=5 --maximise angle", "only one value")]
    [InlineData("--vary branches=1.5..4 --maximise branches", "whole numbers")]
    [InlineData("--vary accuracy=0.01..0.1 --maximise total_flux", "no part of a design")]
    [InlineData("--vary delta=2..3 --maximise total_flux", "must be from")]
    [InlineData("--vary angle=0..9 --vary angle=1,2 --maximise angle", "twice")]
    public void A_faulty_brief_is_refused(string line, string complaint) =>
        Optimise(line.Split(' ')).AssertRefused(complaint);

    private Outcome Optimise(params string[] options) => _sandbox.Run(["optimise", _case, "--json", .. options]);
}
