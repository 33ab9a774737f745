using System.Text;
using SkiaSharp;

namespace Ricochet.Tests;

public class ReportTests
{
    private static readonly Figure Decay = new("decay", "A caption.", new Plot(Axis.Log("N"), Axis.Log("error, ε"))
        .Bars("solver", [(5, new(0.25, 0.5)), (50, new(0, 0.125)), (500, new(double.NaN, 0))], Pen.Theory.Unjoined));

    private static Report Of(params Section[] sections) =>
        new("Title", Provenance.Of("trial", 4, 6750), [new Paragraph("The verdict.", Tone.Good)], sections);

    private static Dictionary<string, string> Texts(Rendering rendering) =>
        rendering.Artifacts.ToDictionary(file => file.RelativePath, file => Encoding.UTF8.GetString(file.Content));

    [Fact]
    public void The_page_opens_with_the_verdicts_and_loads_nothing()
    {
        string page = Texts(Of(new Section("Evidence", [Decay])).Rendered(FigureFont.Installed))["report.html"];

        Assert.InRange(page.IndexOf("The verdict.", StringComparison.Ordinal), 0,
            page.IndexOf("Evidence", StringComparison.Ordinal));
        Assert.Contains("src=\"data:image/svg+xml;base64,", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("src=\"(?!data:)|<link|<script|url\\(", page);
    }

    [Fact]
    public void A_figure_comes_with_its_data_and_its_revision()
    {
        var files = Texts(Of(new Section("Evidence", [Decay])).Rendered(FigureFont.Installed));

        Assert.Contains($"revision {Provenance.Revision} | mesh: level 4 (6750 cells)", files["figures/decay.svg"],
            StringComparison.Ordinal);
        Assert.EndsWith(
            "a,solver,1,5,0.25,0.5,\na,solver,1,50,0,0.125,\n", files["figures/decay.csv"], StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_font_there_is_still_an_svg_and_a_report_that_says_why()
    {
        Rendering rendering = Of(new Section("Evidence", [Decay])).Rendered(font: null);

        var files = Texts(rendering);
        Assert.Equal(["figures/decay.svg", "figures/decay.csv", "figures/decay.plain.csv", "report.html"], files.Keys);
        Assert.Contains("error, ε", System.Xml.Linq.XElement.Parse(files["figures/decay.svg"]).Value);
        Assert.Contains(Assert.Single(rendering.Warnings), files["report.html"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_shaded_field_is_the_right_way_up_in_the_png()
    {
        var corner = new Shading("f", point => point is { X: < 0.5, Y: < 0.5 } ? 1 : 0, 0, 1);
        var figure = new Figure("field", "", new Plot(new Axis("x", 0, 1), new Axis("y", 0, 1)) { Shading = corner });

        // Any face will do, even an empty one.
        var files =
            FigureFiles.Of(figure, "field", new Provenance("trial"), FigureFont.Installed ?? SKTypeface.Default);

        using var png = SKBitmap.Decode(files.Single(file => file.RelativePath == "field.png").Content);
        bool IsLight(double x, double y) => png.GetPixel((int)(x * png.Width), (int)((1 - y) * png.Height)).Green > 200;
        Assert.Equal([true, false, false], [IsLight(0.3, 0.3), IsLight(0.7, 0.3), IsLight(0.3, 0.8)]);
        Assert.Equal("%PDF"u8, files.Single(file => file.RelativePath == "field.pdf").Content.AsSpan(0, 4));
    }

    [Fact]
    public void Cases_whose_names_give_one_folder_keep_their_own_files()
    {
        var table = new Table("flux", "", ["Q"], [[0.5]]);
        Section Case(string name) => new(name, [table]) { Folder = name, Provenance = new Provenance(name) };

        var files = Texts(Of(Case("angle 30"), Case("angle -30")).Rendered(FigureFont.Installed));

        Assert.Contains("case: angle 30", files["tables/angle-30/flux.csv"], StringComparison.Ordinal);
        Assert.Contains("case: angle -30", files["tables/angle-30-2/flux.csv"], StringComparison.Ordinal);
    }

    [Fact]
    public void Empty_constant_and_undefined_data_can_be_drawn()
    {
        Vec2[][] awkward =
            [[], [new(0, 0)], [new(1e9, 1e-300), new(1e9, 1e-300)], [new(double.NaN, double.PositiveInfinity)]];
        Plot[] plots = [.. awkward.SelectMany(points => new Plot[] { new("x", "y"), new(Axis.Log("x"), Axis.Log("y")) }
            .Select(plot => plot.LinePoints("data", points)))];

        string svg = Texts(Of(new Section("", [new Figure("f", "", plots)])).Rendered(font: null))["figures/f.svg"];

        Assert.Contains("(h)", svg, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|Infinity", svg);
    }

    [Theory]
    [InlineData(0, 1, false, "0 0.2 0.4 0.6 0.8 1.0")]
    [InlineData(-0.004, 0.001, false, "−0.004 −0.003 −0.002 −0.001 0 0.001")]
    [InlineData(0.31529, 0.31541, false, "0.31530 0.31535 0.31540")]
    [InlineData(1e-5, 1e-2, true, "10^{−5} 10^{−4} 10^{−3} 10^{−2}")]
    [InlineData(5, 400, true, "5 10 20 50 100 200")]
    public void Ticks_are_round_and_written_alike(double min, double max, bool isLog, string expected)
    {
        var ticks = Ticks.For(new AxisRange(min, max, isLog), most: 5);

        Assert.Equal(expected, string.Join(' ', ticks.Major.Select(ticks.Label)));
    }

    [Fact]
    public void A_table_rounds_for_the_reader_but_not_in_csv()
    {
        var table = new Table("t", "", ["gap", "bar", "none"],
            [[Cell.Percent(0.0570449, signed: true), Cell.Small(1.26e-5), (double?)null]]);

        Assert.Equal(["+5.70 %", "1.3e-5", ""], table.Rows[0].Select(cell => cell.Text));
        Assert.Equal("gap,bar,none\n0.0570449,1.26E-05,\n", table.ToCsv());
    }
}
