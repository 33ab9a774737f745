using System.Text;
using CsCheck;

namespace Ricochet.Tests;

public sealed class SuiteFileTests : IDisposable
{
    private const string Named = "[[case]]\nname = \"a\"\n";
    private const string Mass = "checks.mass.tolerance = 1e-10\n";

    /// <summary>
    /// A file of format 1, as release 0.1.0 wrote it. Every later release must read it: never edit it.
    /// </summary>
    private const string FirstFormat = """
        baseline_format = 1

        [[case]]
        name = "paper"
        origin = "Ricochet 0.1.0 | revision 48dbbe0c11 | mesh: level 3 (9000 cells) | case: paper"
        total_flux = 0.3153401
        first_branch_flux = 0.0125809
        last_branch_flux = 0.0126441
        centre_speed = 1.69207
        centre_pressure = 0.399231
        theory_flux = 0.33333333333333337
        """;

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("", "needs from 1 to 1000 [[case]]")]
    [InlineData("branches = 10", "needs from 1 to 1000 [[case]]")]
    [InlineData("[[case]]\n" + Mass, "line 1: case: needs the key name")]
    [InlineData(Named, "needs the key checks")]
    [InlineData(Named + "checks = {}", "at least one check")]
    [InlineData(Named + Mass + "[[case]]\nname = \"A\"\n" + Mass, "line 4: case: is the second named A")]
    [InlineData(Named + "check.mass.tolerance = 1", "line 3: unknown key check; did you mean checks?")]
    [InlineData(Named + "angle = 80\n" + Mass, "line 3: angle = 80")]
    [InlineData(Named + "checks.total_flx.expected = 1", "did you mean total_flux?")]
    [InlineData(Named + "checks.mass.tolerence = 1", "did you mean tolerance?")]
    [InlineData(Named + "checks.mass = 1e-10", "must be a table")]
    [InlineData(Named + "checks.mass.tolerance = nan", "must be a finite number")]
    [InlineData(Named + "checks.mass.tolerance = -1", "must be greater than 0")]
    [InlineData(Named + "checks.total_flux.tolerance = 1", "needs the key expected")]
    [InlineData(Named + "checks.total_flux = { expected = 1, tolerance = 1, uncertainty = -1 }", "must be 0 or more")]
    [InlineData(Named + "checks.probes = { points = [[1, 2]], tolerance = { u = 1, v = 1, p = 1 } }", "five numbers")]
    [InlineData(Named + "checks.probes = { points = [], tolerance = { u = 1, v = 1, p = 1 } }", "at least one point")]
    [InlineData(Named + "checks.epsilon_study = { branches = [5, 5], flux_order = 1 }", "two different numbers")]
    [InlineData(Named + "checks.epsilon_study = { branches = [5, 10] }", "at least one gate")]
    [InlineData(Named + "checks.claims = { refutd = [] }", "refuted")]
    [InlineData("[[case]]\nfile = \"absent.toml\"\n" + Mass, "absent.toml: no such file")]
    public void A_faulty_suite_is_refused_in_one_line(string suite, string complaint) =>
        _sandbox.Run("validate", _sandbox.Write("suite.toml", suite)).AssertRefused(complaint);

    [Fact]
    public void Options_override_a_suites_keys_which_override_its_case_files()
    {
        _sandbox.Write("cases/mine.toml", "branches = 4\nangle = 10\ngamma = 0.4");
        string path =
            _sandbox.Write("suite.toml", "[[case]]\nfile = \"cases/mine.toml\"\nangle = 20\nbranches = 5\n" + Mass);

        FilterCase read = SuiteFile.Read(path).ToSuite(new([Entry.FromOption("--set", "epsilon=0.125")])).Cases[0].Case;

        Assert.Equal(("mine", new FilterParameters { BranchCount = 8, Angle = 20, Gamma = 0.4 }),
            (read.Name, read.Filter.Parameters));
    }

    [Fact]
    public void A_suite_reads_the_same_as_Windows_saves_it_and_as_people_type_it()
    {
        const string Typed = "\r\n[[Case]]\r\n  Name = \"a\"  \r\n\r\nDELTA = 0,05\r\n"
            + "[Case.Checks.Total-Flux]\r\nExpected = 0,3\r\nTolerance = 1E-3\r\n";
        string path = _sandbox.Write("suite.toml", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Typed)]);

        SuiteCase read = Assert.Single(SuiteFile.Read(path).ToSuite(KeyTable.Empty).Cases);

        Assert.Equal(
            ("a/total-flux", 0.05), (read.GroupOf(Assert.Single(read.Checks)), read.Case.Filter.Parameters.Delta));
    }

    [Fact]
    public void The_first_format_of_baselines_still_opens()
    {
        Baseline stored = BaselineFile.From(TomlFile.Parse(FirstFormat, "sample"), "sample").Cases["paper"];

        Assert.Equal(
            [0.3153401, 0.0125809, 0.0126441, 1.69207, 0.399231, 0.33333333333333337],
            new[] { "total-flux", "first-branch-flux", "last-branch-flux", "centre-speed", "centre-pressure",
                "theory-flux" }
                .Select(name => stored.Values[name]));
    }

    [Theory]
    [InlineData("baseline_format = 2", "a later version")]
    [InlineData("notes = \"mine\"", "is not a file of baselines")]
    public void A_file_that_is_not_known_as_baselines_is_never_replaced(string content, string complaint)
    {
        string other = _sandbox.Write("suite.baseline.toml", content);

        _sandbox.Run("validate", _sandbox.Write("suite.toml", Named + "checks.baseline.tolerance = 1"),
            "--update-baselines").AssertRefused(complaint);

        Assert.Equal(content, File.ReadAllText(other));
    }

    [Fact]
    public void Any_name_and_any_number_survive_being_stored() =>
        Gen.Select(Gen.String[Gen.Char["ab \"'\\#=[]{}<&é漢"], 1, 12].Select(text => $"x{text}x"),
            Gen.Double.Where(double.IsFinite)).Sample(
            (name, value) =>
            {
                Baseline current = new(name, new Dictionary<string, double> { ["total-flux"] = value });
                _sandbox.Write(
                    "suite.baseline.toml", BaselineText.Of(BaselineFile.Empty.With([new(name, null, current, 1)])));
                Assert.Equal(
                    value, BaselineFile.ReadBeside(_sandbox.PathOf("suite.toml")).Cases[name].Values["total-flux"]);
            },
            seed: "0000000000ab", iter: 50, threads: 1);

    [Fact]
    public void A_damaged_suite_is_read_or_refused()
    {
        using StreamReader text = new(typeof(SuiteFile).Assembly.GetManifestResourceStream("standard.toml")!);
        Damage(text.ReadToEnd(), keys => new SuiteFile("suite", keys, BaselineFile.Empty).ToSuite(KeyTable.Empty));
    }

    [Fact]
    public void Damaged_baselines_are_read_or_refused() =>
        Damage(FirstFormat, keys => BaselineFile.From(keys, "baselines"));

    /// <summary>
    /// Splices scraps of TOML over parts of a good file. Any failure but a refusal would reach the user as a fault.
    /// </summary>
    private static void Damage(string good, Func<KeyTable, object> read)
    {
        string[] scraps = ["", "\n", "[", "]", "{}", "[]", "[[1]]", "=", "\"", ".", ",", "-", "0", "nan", "1e999",
            "true", "\n[[case]]\n", "\n[case]\n", "\n#"];
        Gen.Select(Gen.Int[0, good.Length], Gen.Int[0, 12], Gen.Int[0, scraps.Length - 1].Select(i => scraps[i]))
            .Sample(
            (at, cut, scrap) => Record.Exception(
                () => read(TomlFile.Parse(good[..at] + scrap + good[Math.Min(at + cut, good.Length)..], "file")))
                is null or InputException,
            seed: "0000000000ac", iter: 500, threads: 1);
    }
}
