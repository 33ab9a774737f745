using System.Text.Json.Nodes;

namespace Ricochet.Tests;

public sealed class ParticlesCommandTests : IDisposable
{
    private const string Device = """
        length_m = 0.2
        height_m = 0.1
        branch_width_m = 0.0008
        branch_length_m = 0.02
        flow_rate_m2_s = 0.001
        density_kg_m3 = 1000
        viscosity_pa_s = 0.001
        outlet_pressure_pa = 6.25
        """;

    private const string Mixed = "position,width,length\n0.3,0.02,0.2\n0.6,0.03,0.3\n";

    private readonly Sandbox _sandbox = new();

    [Fact]
    public void It_gives_the_limits_and_the_curve_between_them()
    {
        JsonArray results = Results("--stokes", "0, 1,INF", "--count", "20000");
        Assert.Equal(["0", "1", "inf"], results.Select(row => row["stokes"].ToString()));
        Assert.Equal(2, (double)results[0]["ratio"], 1e-12);
        Assert.Equal(0.0283, (double)results[1]["lost_fraction"], 0.002); // an independent Runge-Kutta code
        Assert.InRange((double)results[1]["lost_fraction_uncertainty"], 1e-4, 1e-3);
        Assert.Equal(0.023928, (double)results[2]["lost_fraction"], 5e-7);
        Assert.Contains("\ninf,0.023928", _sandbox.ReadResult("particles.csv"));
    }

    [Fact]
    public void The_seed_fixes_the_result()
    {
        string Run(string seed) => Results("--stokes", "0.04,0.1", "--count", "3000", "--seed", seed).ToJsonString();
        Assert.Equal(Run("7"), Run("7"));
        Assert.NotEqual(Run("7"), Run("8"));
    }

    [Fact]
    public void Softer_bounces_lose_more_particles()
    {
        double Lost(string restitution) =>
            (double)Results("--stokes", "0.26", "--count", "2000", "--restitution", restitution)[0]["lost_fraction"];
        Assert.True(Lost("0.3") > 2 * Lost("1"));
    }

    [Fact]
    public void A_radius_and_a_density_give_the_Stokes_number_in_an_SI_device()
    {
        // St = 8 a rho_p / (3 C_D L rho_f) = 8 * 0.001 * 1500 / (3 * 0.5 * 0.2 * 1000)
        JsonNode row = Results(
            _sandbox.Write("device.toml", Device), "--radius", "1e-3", "--density", "1500", "--drag-coefficient", "0.5",
            "--count", "10")[0];
        Assert.Equal(0.04, (double)row["stokes"], 1e-14);
        Assert.Equal(1e-3, (double)row["radius_m"]);
    }

    [Fact]
    public void A_mixed_set_has_only_the_numerical_flow()
    {
        string[] mixed =
            ["particles", "--set", $"branch_table={_sandbox.Write("mixed.csv", Mixed)}", "--set", "level=1"];
        _sandbox.Run([.. mixed, "--flow", "composite"]).AssertRefused("evenly spaced", "--flow numerical");
        Assert.Equal(
            "numerical", (string)_sandbox.Run([.. mixed, "--stokes", "0.1", "--count", "50", "--json"]).Json["flow"]);
    }

    [Theory]
    [InlineData("reynolds=100", "viscous layers")]
    [InlineData("branches=10", "inertia")]
    [InlineData("walls=no-slip", "no-slip")]
    [InlineData("mouth_radius=0.001", "rounded")]
    public void Far_from_the_theorys_range_the_solver_answers_and_says_so(string change, string reason)
    {
        JsonNode json = _sandbox.Run(
            "particles", "--set", change, "--set", "level=1", "--stokes", "0", "--count", "200", "--json").Json;
        Assert.Equal("numerical", (string)json["flow"]);
        Assert.Contains(reason, (string)json["warnings"][0]);
    }

    [Theory]
    [InlineData("composite")]
    [InlineData("outer")]
    public void A_flow_that_diverts_more_than_all_the_water_is_refused_even_by_name(string flow) =>
        _sandbox.Run("particles", "--set", "outlet_pressure=1.5", "--flow", flow)
            .AssertRefused("125 %", "--flow numerical");

    [Fact]
    public void The_figures_flag_draws_every_figure()
    {
        Outcome outcome =
            _sandbox.Run("particles", "--figures", "--count", "30", "--set", "branches=4", "--set", "level=1");
        Assert.Equal(ExitCode.Done, outcome.Code);
        Assert.Equal(
            [
                "ballistic-limit", "bump", "capture", "lightest-particles", "loss-against-stokes", "lost-heights",
                    "solved-against-composite",
                "trade-off", "trajectories",
            ],
            Directory.GetFiles(_sandbox.Out, "*.svg", SearchOption.AllDirectories)
                .Select(Path.GetFileNameWithoutExtension).Order());
        FigureLint.AssertFit(_sandbox.Out);
        Assert.Contains("At equal flux", _sandbox.ReadResult("particles.html"));
    }

    [Theory]
    [InlineData("--stokes=-1", "0 or more")]
    [InlineData("--stokes=1,nan", "0 or more")]
    [InlineData("--stokes=,", "from 1 to 1000 values")]
    [InlineData("--count=0", "from 1 to 10000000")]
    [InlineData("--count=1e12", "from 1 to 10000000")]
    [InlineData("--restitution=1.5", "from 0 to 1")]
    [InlineData("--flow=inner", "composite")]
    [InlineData("--radius=1e-3", "SI units")]
    [InlineData("--density=1000", "needs --radius")]
    [InlineData("--radius=1e-3 --stokes=1", "contradicts")]
    public void Bad_options_are_refused(string options, string reason) =>
        _sandbox.Run(["particles", .. options.Split(' ')]).AssertRefused(reason);

    public void Dispose() => _sandbox.Dispose();

    private JsonArray Results(params string[] arguments) =>
        _sandbox.Run(["particles", "--json", .. arguments]).Json["results"].AsArray();
}
