namespace Ricochet.Tests;

/// <summary>The expected values are FreeFEM 4.11's, with Taylor-Hood elements on a corner-graded mesh.</summary>
public class ReferenceSolutionTests
{
    private static readonly FilterParameters Few =
        new() { BranchCount = 3, Delta = 0.05, Lambda = 0.2, Reynolds = 100, OutletPressure = 50 };

    private static ReferenceSolution Paper => Solved.Paper.Solution;

    [Fact]
    public void The_papers_fluxes_are_FreeFEMs()
    {
        Assert.Equal(0.315336, Paper.TotalFlux, Paper.TotalFluxUncertainty!.Value);
        Assert.InRange(Paper.TotalFluxUncertainty.Value / Paper.TotalFlux, 0, 1e-3);
        Assert.Equal(1, Paper.BranchFlux[0] / 0.0125811, 1.5e-3);
        Assert.Equal(1, Paper.BranchFlux[12] / 0.0126145, 1.5e-3);
        Assert.Equal(1, Paper.BranchFlux[24] / 0.0126443, 1.5e-3);
    }

    [Theory]
    [InlineData(0.25, 0.25, 1.84237, -0.15752, 0.398786)]
    [InlineData(0.9, 0.5, 1.43827, 0, 0.399867)]
    [InlineData(0.49, 0.01, 1.82101, -0.27846, 0.398814)]
    [InlineData(0.5, 0.01, 1.69571, -0.47693, 0.399047)]
    [InlineData(0.51, 0.01, 1.55087, -0.28634, 0.399541)]
    public void The_papers_field_is_FreeFEMs(double x, double y, double u, double v, double p)
    {
        var sample = Paper.Sample(new Vec2(x, y))!.Value;
        Assert.InRange((sample.Velocity - new Vec2(u, v)).Length, 0, 0.01);
        Assert.Equal(p, sample.Pressure, 1e-4);
    }

    [Fact]
    public void Only_points_in_the_fluid_have_a_flow()
    {
        Assert.NotNull(Paper.Sample(new Vec2(0.502, -0.1)));
        Assert.All(
            [new(0.5021, -0.05), new(0.5, -0.1001), new Vec2(1.001, 0.2)], point => Assert.Null(Paper.Sample(point)));
    }

    [Fact]
    public void A_rounded_mouth_tends_to_a_sharp_one()
    {
        double sharp = Flux(Few);
        double[] gaps = [.. new[] { 1e-3, 1e-4, 2e-5 }.Select(
            radius => Math.Abs(Flux(Few with { MouthRadius = radius }) / sharp - 1))];
        Assert.All([gaps[1] / gaps[0], gaps[2] / gaps[1]], ratio => Assert.InRange(ratio, 0, 0.5));
        Assert.InRange(gaps[2], 0, 2e-3);
    }

    [Fact]
    public void Mirror_image_angles_agree_as_the_cross_flow_vanishes()
    {
        double Difference(double gamma)
        {
            FilterParameters tall = Few with { Gamma = gamma, Outlet = Outlet.Mean };
            return Math.Abs(Flux(tall with { Angle = 45 }) / Flux(tall with { Angle = -45 }) - 1);
        }

        Assert.InRange(Difference(20) / Difference(0.25), 0, 0.1);
    }

    [Fact]
    public void A_case_too_large_to_solve_is_refused() => Assert.Contains(
        "use a lower level or fewer branches",
        Assert.Throws<InputException>(() => ReferenceSolution.Solve(
            new Filter(new FilterParameters { BranchCount = 200 }), new SolverSettings { Level = 32 })).Message);

    private static double Flux(FilterParameters parameters) =>
        ReferenceSolution.Solve(new Filter(parameters)).TotalFlux;
}
