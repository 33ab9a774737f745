using System.Text.Json.Nodes;

namespace Ricochet.Tests;

public sealed class FieldBarTests : IDisposable
{
    private static readonly Filter Small = new(new() { BranchCount = 2, Reynolds = 100, Delta = 0.1, Lambda = 0.3 });

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void The_bars_cover_a_much_finer_mesh_without_being_idle()
    {
        ReferenceSolution usual = ReferenceSolution.Solve(Small, new() { Accuracy = 0.1 });
        ReferenceSolution fine = ReferenceSolution.Solve(Small, new() { Level = 9 });
        double[] shares =
        [
            .. (from point in new Box(0, 1, -0.3, 0.5).Scatter(400)
                where usual.Sample(point) is not null
                let bars = usual.Fields.At(point).Value
                let found = usual.Sample(point).Value
                let truth = fine.Sample(point).Value
                let error = found.Velocity - truth.Velocity
                from share in new[] { error.X / bars.U, error.Y / bars.V, (found.Pressure - truth.Pressure) / bars.P }
                select Math.Abs(share)).Order(),
        ];
        Assert.InRange(shares[shares.Length * 19 / 20], 0, 1);
        Assert.InRange(shares[shares.Length / 2], 0.1, 1);
        Assert.Null(fine.Fields.At(new(0.5, 0.2)));
    }

    [Fact]
    public void Field_accuracy_refines_until_the_velocity_is_that_good()
    {
        const double Wanted = 3e-4;
        ReferenceSolution found = ReferenceSolution.Solve(Small, new() { Accuracy = 0.1, FieldAccuracy = Wanted });
        ReferenceSolution fine = ReferenceSolution.Solve(Small, new() { Level = 2 * found.Level });
        double squares = Small.Channel.Scatter(3000).Where(point => point.Y > 0.03).Average(
            point => Math.Pow((found.Sample(point).Value.Velocity - fine.Sample(point).Value.Velocity).Length, 2));
        Assert.InRange(found.Level, 4, 12);
        Assert.InRange(Math.Sqrt(squares) * Small.Height, Wanted / 100, Wanted);
    }

    [Fact]
    public void Probes_carry_their_bars_and_a_flux_alone_needs_only_two_meshes()
    {
        string probes = _sandbox.Write("probes.csv", "x,y\n0.5,0.25\n0.5,9");
        JsonNode probed = _sandbox.Run("solve", "--probes", probes, "--json").Json;

        // FreeFEM's values, good to 1.4e-3 and 1.3e-5.
        Assert.Equal(1.6848, (double)probed["probes"][0]["u"], 1.4e-3 + (double)probed["probes"][0]["u_uncertainty"]);
        Assert.InRange((double)probed["probes"][0]["p_uncertainty"], 1e-9, 1e-4);
        Assert.Null(probed["probes"][1]["v_uncertainty"]);
        Assert.Contains("x,y,u,v,p,u_uncertainty,v_uncertainty,p_uncertainty", _sandbox.ReadResult("solve-probes.csv"));
        JsonNode flux = _sandbox.Run("solve", "--json").Json;
        Assert.Equal((3, 2), ((int)probed["level"], (int)flux["level"]));
        Assert.Equal(0.315336, (double)flux["total_flux"], (double)flux["total_flux_uncertainty"]);
    }
}
