namespace Ricochet.Tests;

public class CaseKeysTests
{
    public static TheoryData<string> Names =>
        [.. CaseKeys.All.Where(key => key.Default is not null).Select(key => key.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_key_changes_its_own_value_and_no_other(string name)
    {
        CaseKey key = CaseKeys.Find(name);
        object value = key.Default switch
        {
            double number => 0.75 * number + 1.0 / 1024,
            int count => count + 1,
            _ =>
            key.Words[^1]
        };
        FilterCase read = CaseFile.Read(null, Invariant($"{name}={value}"));
        Assert.Equal([(name, value)], read.Keys().Except(FilterCase.Paper.Keys()));
    }

    /// <summary>When this fails, the table to paste into the manual is in its message.</summary>
    [Fact]
    public void The_manual_has_the_table_of_keys()
    {
        static string Code(object value) =>
            value is null ? "" : value is string word ? $"`\"{word}\"`" : Invariant($"{value}");
        string table = string.Concat(CaseKeys.All.Select(key =>
            $"| `{key.Name}` | {(key.Default is null ? "" : Code(CaseKey.Written(key.Default)))} "
            + $"| {key.Range?.ToString() ?? string.Join(", ", key.Words.Select(Code))} | {key.Unit} "
            + $"| {(key.Si is null ? "" : $"`{key.Si.Name}`")} | {key.Meaning} |\n"));
        Assert.True(File.ReadAllText(Path.Combine(LayoutTests.Checkout(), "docs/cases.md")).Contains(table), table);
    }
}
