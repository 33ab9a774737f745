using Ricochet.Comparison;

namespace Ricochet.Tests.Comparison;

public class FluxEstimateTests
{
    [Theory]
    [InlineData(1.2)]
    [InlineData(2)]
    [InlineData(3.5)]
    public void One_power_of_the_spacing_is_extrapolated_exactly(double order)
    {
        FluxEstimate estimate = OnFirstLevels(h => 1 + 0.01 * Math.Pow(h, order));
        Assert.Equal(1, estimate.Value, 1e-9);
        Assert.InRange(estimate.Uncertainty / (0.01 * Math.Pow(1.0 / 3, order)), 1, 4);
    }

    [Theory]
    [InlineData(0.01, -0.002)] // The last step nearly vanishes, or turns back.
    [InlineData(0.01, -0.004)]
    [InlineData(0.01, -0.0105)] // The first step nearly vanishes.
    [InlineData(-0.2, 0.03)] // The first mesh is far out.
    public void The_bar_covers_the_limit_when_terms_of_opposite_sign_cancel(double smooth, double corner)
    {
        FluxEstimate estimate = OnFirstLevels(h => 1 + smooth * Math.Pow(h, 4) + corner * Math.Pow(h, 8.0 / 3));
        Assert.InRange(1, estimate.Value - estimate.Uncertainty, estimate.Value + estimate.Uncertainty);
    }

    [Fact]
    public void Two_meshes_that_agree_by_accident_do_not_give_a_small_bar() =>
        Assert.Equal(
            2e-3, FluxEstimate.Of(new MeshValue(1, 2), new MeshValue(0.5, 2), dissipationMoved: 1e-3).Uncertainty);

    private static FluxEstimate OnFirstLevels(Func<double, double> flux) =>
        FluxEstimate.Of(new(1, flux(1)), new(0.5, flux(0.5)), new MeshValue(1.0 / 3, flux(1.0 / 3)));
}
