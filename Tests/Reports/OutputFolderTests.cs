namespace Ricochet.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void The_tool_replaces_its_own_files_and_leaves_all_others()
    {
        _sandbox.Write("out/notes.txt", "mine");
        Write(("a", "1"), ("figures/b", "1"));
        Write(("c", "1"));
        Write(("a", "2"));
        Write(("a", "3"), ("figures/b", "3"));
        Assert.Equal(["3", "3", "1", "mine"], Read("a", "figures/b", "c", "notes.txt"));
    }

    [Theory]
    [InlineData("b")]
    [InlineData("edited")]
    [InlineData("b/inside-a-folder")]
    public void A_file_that_it_did_not_write_stops_the_whole_write(string theirs)
    {
        Write(("a", "1"), ("edited", "1"));
        _sandbox.Write($"out/{theirs}", "mine");
        Assert.Throws<InputException>(() => Write(("a", "2"), ("b", "2"), ("edited", "2")));
        Assert.Equal(["1", "mine"], Read("a", theirs));
    }

    [Fact]
    public void A_write_that_fails_part_way_changes_nothing()
    {
        Write(("a", "1"));
        _sandbox.Write("out/figures", "a file where a folder is needed");
        Assert.Throws<InputException>(() => Write(("a", "2"), ("figures/b", "2")));
        Assert.Equal(["1"], Read("a"));
        Write(("a", "3"));
        Assert.Equal(["3"], Read("a"));
    }

    /// <summary>The sample is a format 1 ledger as a kill leaves it: a is already "b", and b still "a".</summary>
    [Fact]
    public void A_folder_left_by_a_killed_run_of_release_0_1_is_still_its_own()
    {
        // The fingerprints of "a" and "b" are test vectors of FNV-1a.
        _sandbox.Write("out/.ricochet/ledger", """
            ricochet ledger 1
            af63dc4c8601ec8c af63df4c8601f1a5 a
            af63dc4c8601ec8c af63df4c8601f1a5 b c

            """);
        _sandbox.Write("out/.ricochet/drafts/2", "b");
        _sandbox.Write("out/a", "b");
        _sandbox.Write("out/b c", "a");
        Write(("a", "new"), ("b c", "new"));
        Assert.Equal(["new", "new"], Read("a", "b c"));
    }

    [Fact]
    public void Commands_that_share_a_folder_lose_none_of_each_others_records()
    {
        for (int round = 0; round < 2; round++)
        {
            Parallel.For(0, 8, i => Write(($"own-{i}", $"{round}"), ("shared", $"{round} {i}")));
        }

        Assert.All(Enumerable.Range(0, 8), i => Assert.Equal(["1"], Read($"own-{i}")));
    }

    [Fact]
    public async Task Without_locks_a_command_says_so_and_still_waits_its_turn()
    {
        string marker = _sandbox.Write("out/.ricochet/lock-marker", "");
        Task<Outcome> waiting =
            Task.Run(() => _sandbox.RunProcess(("DOTNET_SYSTEM_IO_DISABLEFILELOCKING", "1"), "predict"));
        while (!File.Exists(_sandbox.PathOf("out/.ricochet/lock")) && !waiting.IsCompleted)
        {
            await Task.Delay(20);
        }

        await Task.Delay(500);
        Assert.False(File.Exists(_sandbox.PathOf("out/predict.json")));
        File.SetLastWriteTimeUtc(marker, DateTime.UtcNow.AddHours(-1));
        Assert.Contains("has no locks", (await waiting).Error, StringComparison.Ordinal);
        Assert.Equal((true, false), (File.Exists(_sandbox.PathOf("out/predict.json")), File.Exists(marker)));
    }

    [Fact]
    public void A_starter_case_never_replaces_a_file()
    {
        _sandbox.Write("out/case.toml", "mine");
        _sandbox.Run("init").AssertRefused("exists already");
        Assert.Equal(["mine"], Read("case.toml"));
    }

    private void Write(params (string Path, string Text)[] files) =>
        new OutputFolder(_sandbox.Out).Write(files.Select(file => Artifact.Text(file.Path, file.Text)));

    private string[] Read(params string[] paths) => [.. paths.Select(_sandbox.ReadResult)];
}
