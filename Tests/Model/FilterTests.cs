namespace Ricochet.Tests;

public class FilterTests
{
    public static TheoryData<FilterParameters, string> Unbuildable => new()
    {
        { new() { Delta = 0.3, Angle = 75 }, "branch 1: its hole starts at" },
        { new() { Delta = 0.5, Taper = 3 }, "branches 1 and 2: they overlap below the floor" },
        { new() { MouthRadius = 0.019 }, "branch 1: its hole starts at" },
        { new() { Lambda = 0.001 }, "branch 1: its length (lambda) = 0.001 is too short" },
        { new() { MouthRadius = 1e-9 }, "mouth_radius = 1E-09: must be 0 or at least" },
        { new() { Angle = 76 }, "angle = 76: must be from -75 to 75" },
        { new() { Reynolds = double.NaN }, "reynolds = NaN" },
        { Listed(new(0.3, 0.01, 0.1), new(0.999, 0.01, 0.1)), "branch 2: its hole reaches" },
        { Listed(new(0.2, 0.01, 0.1), new(0.5, 0.01, 0.1), new(0.509, 0.01, 0.1)),
            "branches 2 and 3: their holes meet" },
        { Listed(new(0.2, 0.01, 0.9, 60), new(0.4, 0.01, 0.03), new(0.6, 0.01, 0.5)),
            "branches 1 and 3: they overlap" },
    };

    [Theory]
    [MemberData(nameof(Unbuildable))]
    public void A_filter_that_could_not_be_built_is_refused_with_its_cause(FilterParameters parameters, string cause) =>
        Assert.StartsWith(cause, Assert.Throws<InputException>(() => new Filter(parameters)).Message);

    [Theory]
    [InlineData(Keep.Width, 0.004, 0.008)]
    [InlineData(Keep.Hole, 0.002, 0.004)]
    public void An_angled_branch_keeps_its_width_or_its_hole(Keep keep, double width, double hole)
    {
        Branch third = new Filter(new FilterParameters { Angle = 60, Keep = keep }).Branches[2];
        Assert.Equal([0.1, width, hole], [third.Position, third.Width, third.Hole], (a, b) => Math.Abs(a - b) < 1e-15);
    }

    private static FilterParameters Listed(params Branch[] table) => new() { BranchTable = table };
}
