namespace Ricochet.Tests;

public class CheckTests
{
    [Theory]
    [InlineData(-0.5, "Pass")]
    [InlineData(-0.05, "Inconclusive")]
    [InlineData(0.5, "Fail")]
    [InlineData(double.NaN, "Fail")]
    public void A_refutation_passes_only_if_its_claim_is_surely_false(double found, string verdict)
    {
        Check[] claims =
        [
            Check.AtLeast("a", 0, new(found, 0.1)), Check.AtMost("b", 0, new(-found, 0.1)),
            Check.Absolute("c", 0, new(1 - found, 0.1), tolerance: 1),
        ];

        Assert.All(claims, claim => Assert.Equal(verdict, $"{claim.Refutation().Verdict}"));
    }

    [Theory]
    [InlineData(10.05, 0.0, "Pass")]
    [InlineData(10, null, "Inconclusive")]
    [InlineData(10.05, 0.04, "Pass")]
    [InlineData(10.05, 0.06, "Inconclusive")]
    [InlineData(9.85, 0.06, "Inconclusive")]
    [InlineData(9.85, 0.04, "Fail")]
    [InlineData(10, double.PositiveInfinity, "Inconclusive")]
    [InlineData(10, double.NaN, "Inconclusive")]
    public void The_whole_error_bar_must_lie_on_one_side_of_the_limit(double found, double? uncertainty, string verdict)
    {
        Check relative = Check.Relative("flux", 10, new(found, uncertainty), 0.01);

        Assert.Equal(verdict, relative.Verdict.ToString());
        Assert.Equal(verdict == "Pass", relative.Passed);
        Assert.Equal(verdict, Check.Absolute("flux", 10, new(found, uncertainty), 0.1).Verdict.ToString());
    }

    [Theory]
    [InlineData(2.0, "Pass", "Fail")]
    [InlineData(1.92, "Inconclusive", "Inconclusive")]
    [InlineData(1.0, "Fail", "Pass")]
    public void A_bound_has_one_side(double found, string atLeast, string atMost)
    {
        Assert.Equal(atLeast, Check.AtLeast("order", 1.9, new(found, 0.05)).Verdict.ToString());
        Assert.Equal(atMost, Check.AtMost("order", 1.9, new(found, 0.05)).Verdict.ToString());
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void What_is_not_a_finite_number_fails_every_criterion(double found) =>
        Assert.All(
            Enum.GetValues<Criterion>(),
            criterion => Assert.Equal(Verdict.Fail, new Check("flux", criterion, 1, new(found, 0), 1e9, "").Verdict));
}
