namespace Ricochet.Tests;

public class ExtrapolationTests
{
    [Theory]
    [InlineData(1.2)]
    [InlineData(2)]
    [InlineData(3.5)]
    public void One_power_of_the_spacing_is_extrapolated_exactly(double order)
    {
        Estimate estimate = OnFirstLevels(h => 1 + 0.01 * Math.Pow(h, order));
        Assert.Equal(1, estimate.Value, 1e-9);
        Assert.InRange(estimate.Uncertainty.Value / (0.01 * Math.Pow(1.0 / 3, order)), 1, 4);
    }

    [Theory]
    [InlineData(0.01, -0.002)] // The last step nearly vanishes, or turns back.
    [InlineData(0.01, -0.004)]
    [InlineData(0.01, -0.0105)] // The first step nearly vanishes.
    [InlineData(-0.2, 0.03)] // The first mesh is far out.
    public void The_bar_covers_the_limit_when_terms_of_opposite_sign_cancel(double smooth, double corner)
    {
        Estimate estimate = OnFirstLevels(h => 1 + smooth * Math.Pow(h, 4) + corner * Math.Pow(h, 8.0 / 3));
        Assert.InRange(1, estimate.Value - estimate.Uncertainty.Value, estimate.Value + estimate.Uncertainty.Value);
    }

    [Fact]
    public void Two_meshes_that_agree_by_accident_do_not_give_a_small_bar() =>
        Assert.Equal(
            2e-3,
            Extrapolation.Of(new MeshValue(1, 2), new MeshValue(0.5, 2), (4e-4, 6e-4), isFitted: true).Uncertainty);

    private static Estimate OnFirstLevels(Func<double, double> flux) =>
        Extrapolation.Of(new(1, flux(1)), new(0.5, flux(0.5)), new MeshValue(1.0 / 3, flux(1.0 / 3)));
}
