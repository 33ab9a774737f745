using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsCheck;

namespace Ricochet.Tests;

public sealed partial class ToolTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Every_command_takes_the_common_options_and_has_an_example()
    {
        string[] commands = [.. CommandName().Matches(Outcome.Of([]).Output.Split("Commands:")[1].Split("Example:")[0])
            .Select(match => match.Groups[1].Value)];
        Assert.Contains("predict", commands);
        foreach (string command in commands)
        {
            Outcome help = Outcome.Of([command, "--help"]);
            Assert.Equal(ExitCode.Done, help.Code);
            Assert.All(["--out", "--set", "--json", $"Example:\n  ricochet {command}"], part =>
                Assert.Contains(part, help.Output, StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("predikt --json", "unknown command predikt; did you mean predict?")]
    [InlineData("predict --probe a.csv", "unknown option --probe; did you mean --probes?")]
    [InlineData("predict -set angle=1", "unknown option -set; did you mean --set?")]
    [InlineData("predict --set angle=1 delta=0.2", "as in --set delta=0.2")]
    [InlineData("predict angle=1.toml", "angle=1.toml: no such file")]
    [InlineData("predict --set pressure=1", "did you mean outlet_pressure?")]
    [InlineData("predict ", "the name of a file is empty")]
    [InlineData("init new/", "new/: is a folder")]
    [InlineData("predict --out", "--out")]
    [InlineData("predict a.toml b.toml", "b.toml")]
    [InlineData("predict --set delta", "must be KEY=VALUE")]
    [InlineData("predict no-such.toml --json", "no-such.toml: no such file")]
    [InlineData("predict .", "is a folder")]
    public void A_faulty_command_line_exits_2(string line, string fragment) =>
        Outcome.Of(line.Split(' ')).AssertRefused(fragment);

    [Fact]
    public void Warnings_go_to_standard_error_and_leave_one_JSON_document()
    {
        Outcome outcome =
            _sandbox.Run("predict", "--set", "branches=2", "--json", "--probes", _sandbox.Write("p.csv", "x,y\n0.5,9"));
        Assert.Null(outcome.Json["probes"]![0]!["u"]);
        Assert.Contains("warning: 1 of 1 probes lie outside the fluid", outcome.Error, StringComparison.Ordinal);
        Assert.EndsWith("x,y,u,v,p\n0.5,9,,,\n", _sandbox.ReadResult("predict-probes.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void JSON_is_read_back_unchanged_by_the_frameworks_parser() =>
        SavedForms.ForAll(Gen.Select(Gen.Char['\0', '\u2FFF'].Array[0, 9], Gen.Double[-1e300, 1e300]), 200, sample =>
        {
            string word = new string(sample.Item1) + "\"\\😀";
            JsonObject document = new() { [word] = new JsonArray(word, sample.Item2, true, 7, null, new JsonObject()) };
            Assert.True(JsonNode.DeepEquals(document, JsonNode.Parse(JsonText.Of(document))));
            Assert.Equal("null\n", JsonText.Of(sample.Item2 / 0));
        });

    [Fact]
    public void A_suite_given_as_a_case_is_recognised() =>
        _sandbox.Run("predict", _sandbox.Write("suite.toml", "[[case]]\nname = 'a'"))
            .AssertRefused("ricochet validate");

    [Theory]
    [InlineData("branches=2", 0)]
    [InlineData("branches=0", 2)]
    public void A_log_on_a_full_disk_changes_no_exit_code(string setting, int code)
    {
        using FullLog log = new();
        string[] arguments = ["predict", "--set", setting, "--out", _sandbox.Out];
        Assert.Equal(code, (int)Tool.Run(arguments, new Terminal(TextWriter.Null, log)));
        Assert.True(log.WasWritten);
    }

    [Fact]
    public void An_unusable_output_folder_is_bad_input() =>
        Outcome.Of(["predict", "--out", _sandbox.Write("file", "")]).AssertRefused("cannot write to that folder");

    [Fact]
    public void Colour_appears_only_on_a_screen_and_never_comes_from_a_users_text()
    {
        Table table = new("t", "", ["\e[2Jname"], [[new Cell("fail", Tone: Tone.Bad)]]);
        Assert.DoesNotContain('\e', TextTable.Of(table, new Terminal(TextWriter.Null, TextWriter.Null).Paint));
        Assert.EndsWith("\n\e[31mfail\e[0m\n\n",
            TextTable.Of(table, new Terminal(TextWriter.Null, TextWriter.Null, () => 80).Paint),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("xterm-256color", true)]
    [InlineData("dumb", false)]
    [InlineData(null, false)]
    public void Escape_codes_go_only_to_a_terminal_that_knows_them(string? type, bool knows) =>
        Assert.Equal(knows, Terminal.KnowsEscapes(type));

    [Fact]
    public void A_starter_case_holds_its_overrides()
    {
        string[] changes =
            ["--set", "name=a \"b\" \\ #c", "--set", "epsilon=0,1", "--set", "level=2", "--set", "keep=hole"];
        _sandbox.Run(["init", .. changes]);
        Assert.Equal(
            _sandbox.Run(["predict", "--json", .. changes]).Output,
            _sandbox.Run("predict", Path.Combine(_sandbox.Out, "case.toml"), "--json").Output);
    }

    [GeneratedRegex(@"^  ([a-z]+)", RegexOptions.Multiline)]
    private static partial Regex CommandName();

    private sealed class FullLog : StringWriter
    {
        public bool WasWritten { get; private set; }

        public override void Write(string? value)
        {
            WasWritten = true;
            throw new IOException("No space left on device");
        }
    }
}
