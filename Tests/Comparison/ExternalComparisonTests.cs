namespace Ricochet.Tests;

public class ExternalComparisonTests
{
    /// <summary>FreeFEM 4.11 with Taylor-Hood elements on a corner-graded mesh, for the paper's case.</summary>
    private static readonly ExternalSample[] FreeFem =
    [
        new(new(0.5, 0.25), new(1.68476, -0.15716), 0.399231),
        new(new(0.5, 0.5), new(1.68520, 0), 0.399250),
        new(new(0.52, 0.02), new(1.67100, -0.27606), 0.399226),
    ];

    [Fact]
    public void Another_solver_is_close_to_this_one_and_further_from_the_theory()
    {
        var external = Scored("FreeFEM", [.. FreeFem, new(new(0.52, -0.05), default)]);

        ExternalScore outer = external.Scores.Single(score => score.Region == "outer" && score.Quantity == Quantity.U);
        Assert.Equal((1, 2), (external.PointsOutside, outer.Points));
        Assert.InRange(outer.AgainstSolver.Largest, 0, 2e-3);

        // The outer solution has u = (1 - Q x) / gamma = 5/3 at x = 1/2.
        Assert.Equal(1.68520 - 5.0 / 3, outer.AgainstTheory.Largest, 1e-9);
        Assert.False(external.PressureFitsBetterTimes(1 / 625.0));
    }

    [Fact]
    public void Samples_without_pressure_are_scored_on_velocity()
    {
        var external =
            Scored("", [.. FreeFem.Select(sample => sample with { Pressure = null })]);

        Assert.Equal(["u", "v"], external.Scores.Select(score => score.Quantity.Symbol).Distinct());
        Assert.False(external.PressureFitsBetterTimes(1 / 625.0));
    }

    [Fact]
    public void A_sample_in_a_branch_is_scored_against_Poiseuille_flow()
    {
        // The theory's centreline speed is 3/2 of the flux, 1/75, over the width, 0.004.
        var external = Scored("", [new(new(0.5, -0.05), new(0, -4))]);

        Assert.Equal(1, external.Scores.Single(score => score.Region == "branches"
            && score.Quantity == Quantity.V).AgainstTheory.Rms.Value, 1e-9);
    }

    [Fact]
    public void Pressure_in_units_of_the_dynamic_head_is_noticed() => Assert.True(Scored("",
            [.. FreeFem.Select(sample => sample with { Pressure = 625 * sample.Pressure })])
                .PressureFitsBetterTimes(1 / 625.0));

    [Fact]
    public void Samples_that_all_miss_the_fluid_are_refused() => Assert.Contains(
        "export.txt: none of its 1 points lies in the fluid",
        Assert.Throws<InputException>(() =>
            Scored("export.txt", [new(new(50, 20), default)])).Message,
        StringComparison.Ordinal);

    private static ExternalComparison Scored(string name, ExternalSample[] samples) =>
        ExternalComparison.Of(Solved.Paper, new ExternalField(name, samples, 0, []));
}
