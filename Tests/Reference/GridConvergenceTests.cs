using CsCheck;

namespace Ricochet.Tests;

public class GridConvergenceTests
{
    // Celik et al. (2008), J. Fluids Eng. 130, 078001, table 1, to the digits printed there.
    [Theory]
    [InlineData(4500, 8000, 5.863, 5.972, 6.063, 1.53, 6.1685, false)]
    [InlineData(980, 4500, 10.6050, 10.7250, 10.7880, 0.75, 10.8801, false)]
    [InlineData(980, 4500, 6.0909, 5.9624, 6.0042, 1.51, 6.0269, true)]
    public void Celiks_table_is_reproduced(
        int coarseCells, int mediumCells, double coarse, double medium, double fine,
        double order, double limit, bool oscillates)
    {
        var found = GridConvergence.Of(
            MeshValue.OnCells(coarseCells, coarse), MeshValue.OnCells(mediumCells, medium),
            MeshValue.OnCells(18000, fine));

        Assert.Equal(order, found.Order, 0.005);
        Assert.Equal(limit, found.Extrapolated, 0.00005);
        Assert.Equal(oscillates ? Trend.Oscillating : Trend.Monotone, found.Trend);
    }

    // NASA Glenn's tutorial "Examining Spatial (Grid) Convergence".
    [Fact]
    public void Nasas_example_is_reproduced()
    {
        GridConvergence found = Halving(0.96178, 0.96854, 0.97050);

        Assert.Equal(1.786170, found.Order, 5e-7);
        Assert.Equal(0.97130, found.Extrapolated, 5e-6);
    }

    [Fact]
    public void A_power_law_gives_back_its_order_and_limit_at_any_ratios() =>
        Gen.Select(Gen.Double[0.5, 4], Gen.Double[1.2, 3], Gen.Double[1.2, 3]).Sample(
            (order, fineRatio, coarseRatio) =>
            {
                MeshValue At(double h) => new(h, 7 - 0.3 * Math.Pow(h, order));
                var found = GridConvergence.Of(At(fineRatio * coarseRatio), At(fineRatio), At(1));
                Assert.Equal(order, found.Order, 1e-8);
                Assert.Equal(7, found.Extrapolated, 1e-7);
            },
            seed: "0000000000aa", threads: 1);

    [Theory]
    [InlineData(1.0, 1.1, 1.4)]
    [InlineData(1.0, 1.1, 0.8)]
    [InlineData(1.0, 2.0, 3.0)]
    [InlineData(1.0, 1.0, 1.1)]
    [InlineData(1.0, double.NaN, 1.1)]
    [InlineData(double.NaN, 1.1, 1.1)]
    public void Steps_that_do_not_shrink_give_no_limit(double coarse, double medium, double fine)
    {
        GridConvergence found = Halving(coarse, medium, fine);

        Assert.Equal(Trend.Diverging, found.Trend);
        Assert.Equal(double.NaN, found.Extrapolated);
    }

    [Fact]
    public void A_value_that_has_stopped_moving_has_no_order()
    {
        GridConvergence found = Halving(2, 2, 2);

        Assert.Equal((Trend.Unchanged, double.NaN, 2.0), (found.Trend, found.Order, found.Extrapolated));
    }

    private static GridConvergence Halving(double coarse, double medium, double fine) =>
        GridConvergence.Of(new(4, coarse), new(2, medium), new(1, fine));
}
