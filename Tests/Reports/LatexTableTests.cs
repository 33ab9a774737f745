namespace Ricochet.Tests;

public class LatexTableTests
{
    [Fact]
    public void A_table_longer_than_a_page_is_continued_and_loses_no_row()
    {
        Table table = Table.Of("t", "Long.", Enumerable.Range(1, 120), ("branch", number => number));

        string[] floats = string.Join('\n', LatexTable.Lines(table)).Split(@"\begin{table}")[1..];
        Assert.Equal(3, floats.Length);
        Assert.Equal(
            Enumerable.Range(1, 120).Select(number => $@"{number} \\"),
            floats.SelectMany(text => text.Split(@"\hline")[2].Trim().Split('\n', StringSplitOptions.TrimEntries)));
    }

    [Theory]
    [InlineData(5, "{lr}")]
    [InlineData(50, @"{p{0.87\linewidth}r}")]
    public void Text_wider_than_the_page_is_wrapped(int words, string columns)
    {
        Table table = new("t", "", ["note", "flux"], [[string.Concat(Enumerable.Repeat("word ", words)), 0.315345]]);

        Assert.Contains($@"  \begin{{tabular}}{columns}", LatexTable.Lines(table));
    }
}
