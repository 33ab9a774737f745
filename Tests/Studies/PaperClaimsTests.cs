namespace Ricochet.Tests;

public class PaperClaimsTests
{
    private static Verdict VerdictOn(string claim, FilterComparison comparison) =>
        PaperClaims.OfFlow(comparison).Single(check => check.Name.StartsWith(claim, StringComparison.Ordinal)).Verdict;

    [Fact]
    public void The_claims_about_the_flow_hold_on_the_papers_case() =>
        Assert.All(PaperClaims.OfFlow(Solved.Paper), check => Assert.True(check.Passed, $"{check}"));

    [Fact]
    public void A_true_claim_cannot_be_listed_as_refuted_and_nor_can_a_misspelt_one()
    {
        var claims = new PaperClaims(Solved.Paper, PaperClaims.OfFlow(Solved.Paper));

        Check failed = Assert.Single(claims.Refuting(["branch-flow-is-developed"]), check => !check.Passed);

        Assert.Equal(("branch-flow-is-developed/refuted", Verdict.Fail), (failed.Name, failed.Verdict));
        Assert.Throws<InputException>(() => claims.Refuting(["branch-flow"]));
    }

    [Fact]
    public void One_mesh_decides_no_claim()
    {
        var basis = new FilterCase("small", new Filter(Solved.Small), new SolverSettings { Level = 1 });
        var claims = PaperClaims.Run(basis, one => ReferenceSolution.Solve(one.Filter, one.Settings), default);
        Assert.All(claims.Checks, check => Assert.Equal(Verdict.Inconclusive, check.Verdict));
    }

    [Fact]
    public void Friction_on_the_channel_walls_makes_the_pressure_fall() => Assert.Equal(Verdict.Fail,
        VerdictOn("pressure-rises", Solved.Roughly(Solved.Small with { Walls = Walls.NoSlip, Reynolds = 10 })));

    [Fact]
    public void Branch_flow_at_a_high_Reynolds_number_is_not_yet_developed() => Assert.Equal(Verdict.Fail,
        VerdictOn("branch-flow", Solved.Roughly(Solved.Small with { Reynolds = 2000 })));

    [Fact]
    public void A_height_that_is_not_the_flows_own_misplaces_the_dividing_streamline()
    {
        FilterComparison paper = Solved.Paper;
        FilterComparison lower = new(paper.Case.With(p => p with { Gamma = 0.49 }), paper.Solution);

        Assert.Equal(Verdict.Fail, VerdictOn("dividing-streamline", lower));
    }

    [Fact]
    public void A_case_that_fixes_the_angle_is_refused_before_anything_is_solved() =>
        Assert.Throws<InputException>(() =>
        PaperStudy.Run(
            FilterCase.Paper.With(p => p with { Angle = 30 }), _ => throw new InvalidOperationException(), default));
}
