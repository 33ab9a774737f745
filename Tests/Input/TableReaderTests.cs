using System.Text;

namespace Ricochet.Tests;

public sealed class TableReaderTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Probes_are_the_same_however_they_were_saved() => SavedForms.ForAll(SavedForms.Table, 300, save =>
        Assert.Equal(
            [new Vec2(0.5, 1.125), new Vec2(0.25, -0.001)],
            ProbeFile.Read(_sandbox.Write(
                "p.csv", save([["y", "label", "x"], ["1.125", "a", "0.5"], ["-1e-3", "b", "0.25"]])), null)));

    [Fact]
    public void Branches_are_the_same_however_they_were_saved() => SavedForms.ForAll(SavedForms.Table, 300, save =>
        Assert.Equal(
            [new Branch(0.25, 0.01, 0.1, -20), new Branch(0.75, 0.02, 0.2, 12.5)],
            BranchTableFile.Read(_sandbox.Write("b.csv", save(
                [["position", "width", "length", "angle"], ["0.25", "0.01", "0.1", "-20"],
                    ["0.75", "0.02", "0.2", "12.5"]])), null)));

    [Fact]
    public void A_sweeps_cases_are_the_same_however_they_were_saved() =>
        SavedForms.ForAll(SavedForms.Table, 200, save =>
    {
        SweepGrid grid = new(KeyTable.Empty, "",
            _sandbox.Write("c.csv", save([["taper", "keep"], ["1.125", "hole"], ["0.5", "width"]])), []);
        Assert.Equal(2, grid.Count);
        Assert.Equal(new FilterParameters { Taper = 1.125, Keep = Keep.Hole }, grid.CaseAt(0).Filter.Parameters);
    });

    [Theory]
    [InlineData("x,y\n0,5,0,25", "line 2", "separate the columns by semicolons")]
    [InlineData("x;y\n0,5;1.250", "line 2: y = 1.250: is ambiguous")]
    [InlineData("x\ty\n1\t1,250", "line 2: y = 1,250: is ambiguous")]
    [InlineData("x,y\n\n0.5,NaN", "line 3: y = NaN: must be a finite number")]
    [InlineData("x,y\n#N/A,0.1", "line 2: x = #N/A")]
    [InlineData("x,y\n0.5", "line 2: y = :")]
    [InlineData("x,y\n\"0.5,1\n0.5,1", "line 2: a quotation mark is not closed")]
    [InlineData("x,y,X\n1,2,3", "2 columns named x")]
    [InlineData("x,z\n1,2", "has no column y")]
    [InlineData("x (mm),y\n1,2", "no meaning in a dimensionless case")]
    [InlineData("0.5,0.25", "has no header row")]
    [InlineData("x,y\n", "has no rows")]
    [InlineData("probe,x,y\ninlet,0,0.1\n#2,0.5,0.1", "line 3", "could be a row or a comment")]
    public void A_faulty_table_is_refused_with_its_line_and_cause(string text, params string[] fragments) =>
        _sandbox.Run("predict", "--probes", _sandbox.Write("p.csv", text)).AssertRefused(fragments);

    [Theory]
    [InlineData("position,width,length,angel\n0.5,0.01,0.1,30", "unknown column angel; did you mean angle?")]
    [InlineData("position,width,length,angle (rad)\n0.5,0.01,0.1,0.3", "must be degrees")]
    [InlineData("position,width,length\n0.5,0.01,-0.1", "row 1: length = -0.1")]
    [InlineData("position,width,length\n0.5,0.01,0.1\n0.505,0.01,0.1", "branches 1 and 2: their holes meet")]
    public void A_faulty_branch_table_is_refused(string text, string fragment)
    {
        _sandbox.Write("tables/b.csv", text);
        _sandbox.Run("predict", _sandbox.Write("case.toml", @"branch_table = 'tables\b.csv'")).AssertRefused(fragment);
    }

    [Theory]
    [InlineData("x,y\n#0.1,0.2\n0.5,0.25")]
    [InlineData("probe,x,y\n## 1,0.1,0.2\n# inlet,0,0.1\n2,0.5,0.25")]
    public void A_row_may_be_commented_out(string text) =>
        Assert.Equal([new(0.5, 0.25)], ProbeFile.Read(_sandbox.Write("p.csv", text), null));

    [Fact]
    public void A_table_past_its_limit_is_refused()
    {
        string path =
            _sandbox.Write("b.csv", "position,width,length\n" + string.Concat(Enumerable.Repeat("1,1,1\n", 10_001)));
        _sandbox.Run("predict", "--set", $"branch_table={path}").AssertRefused("limit of 10000 rows");
        _sandbox.Run("predict", "--probes", _sandbox.Write("p.csv", "x,y" + new string('\n', TextFile.MostLines + 1)))
            .AssertRefused("limit of 2100000 lines");
    }

    [Theory]
    [InlineData("probes", "Title\nx (m),\"y\"\n0.5,0.25\n1e-2,-0.1\n")]
    [InlineData("branches", "position;width;length;angle;taper\n0,25;0,01;0,1;30;1\n0,75;0,01;0,1;0;1,5\n")]
    [InlineData("cases", "name\tdelta\tkeep\na\t0.1\thole\nb\t\twidth\n")]
    public void A_damaged_table_is_read_or_refused_but_never_crashes(string kind, string good) =>
        SavedForms.ForAll(SavedForms.Damaged(good), 500, bytes =>
        {
            string path = _sandbox.Write("table.csv", bytes);
            Action read = kind switch
            {
                "probes" => () => ProbeFile.Read(path, null),
                "branches" => () =>
                    _ = new Filter(new FilterParameters { BranchTable = BranchTableFile.Read(path, null) }),
                _ => () => new SweepGrid(KeyTable.Empty, "", path, []).RequireValidCase(),
            };
            Assert.True(Record.Exception(read) is null or InputException, Encoding.UTF8.GetString(bytes));
        });
}
