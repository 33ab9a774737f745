namespace Ricochet.Tests;

public class SelectionTests
{
    private static readonly string[] Names =
        ["paper/probes/u", "paper/probes/v", "paper/mass/outflow", "ten/mass/outflow"];

    [Theory]
    [InlineData("paper", "paper/probes/u paper/probes/v paper/mass/outflow")]
    [InlineData("MASS", "paper/mass/outflow ten/mass/outflow")]
    [InlineData("ten/mass/", "ten/mass/outflow")]
    [InlineData("paper/probes/v", "paper/probes/v")]
    [InlineData("*/pro*", "paper/probes/u paper/probes/v")]
    [InlineData("pap", "")]
    public void A_pattern_chooses_whole_parts_of_names(string pattern, string chosen)
    {
        var selection = new Selection(pattern);
        string[] kept = [.. Names.Where(name => selection.Keeps(Check.AtMost(name, 1, default)))];

        Assert.Equal(chosen, string.Join(' ', kept));
        Assert.All(kept, name => Assert.True(selection.Needs(name[..name.LastIndexOf('/')])));
    }

    [Fact]
    public void A_pattern_that_chooses_nothing_is_refused_even_beside_one_that_does()
    {
        var error = Assert.Throws<InputException>(() => new Selection("paper", "mas").RequireAmong(["paper/mass"]));

        Assert.Equal("no check is named mas; choose from paper/mass", error.Message);
    }
}
