namespace Ricochet.Tests;

/// <summary>Geometries that have no reference value, held to the limits that they must reach.</summary>
public class GeometryLimitTests
{
    [Fact]
    public void A_rounded_mouth_draws_more_than_a_sharp_one_by_an_amount_that_vanishes_with_its_radius()
    {
        double sharp = Flux(Solved.Small);
        double Gain(double radius) => Flux(Solved.Small with { MouthRadius = radius }) / sharp - 1;

        double large = Gain(0.005), small = Gain(0.0005);

        Assert.InRange(large, 0.005, 0.1);
        Assert.InRange(small / large, 0.02, 0.2);
    }

    [Fact]
    public void Mirror_image_branches_differ_in_proportion_to_the_cross_flow()
    {
        static double Asymmetry(double gamma)
        {
            FilterParameters basis = Solved.Small with { Gamma = gamma, Outlet = Outlet.Mean };
            return Flux(basis with { Angle = 45 }) - Flux(basis with { Angle = -45 });
        }

        Assert.InRange(Asymmetry(20) / Asymmetry(2), 0.07, 0.13);
    }

    private static double Flux(FilterParameters parameters) => Solved.OnCoarsestMesh(parameters).Total.Solver.Value;
}
