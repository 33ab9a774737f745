using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace Ricochet.Tests;

/// <summary>Reads a figure's SVG back, and says what would stop it from being printed.</summary>
internal static class FigureLint
{
    /// <summary>Asserts that there are so many figures below a folder, and that none has a fault.</summary>
    public static void AssertFit(string folder, int least = 1)
    {
        string[] files = Directory.GetFiles(folder, "*.svg", SearchOption.AllDirectories);
        Assert.InRange(files.Length, least, 1000);
        Assert.Equal("", string.Join('\n', files.SelectMany(file =>
            Faults(File.ReadAllText(file)).Select(fault => $"{Path.GetFileName(file)}: {fault}"))));
    }

    public static IEnumerable<string> Faults(string svg)
    {
        XElement root = XElement.Parse(svg);
        IEnumerable<XElement> All(string name) => root.Descendants(root.Name.Namespace + name);
        Box page = new(0, (double)root.Attribute("width"), 0, (double)root.Attribute("height"));
        var texts = All("text").Select(text => (text.Value, Ink: InkOf(text))).ToArray();
        var frames =
            All("clipPath").Select(clip => (Frame: BoxOf(clip.Elements().Single()), Content: (XElement)clip.NextNode))
            .Where(clip => clip.Frame.Left > 0 && clip.Frame.Left % page.Width > 20)
            .GroupBy(clip => clip.Frame, clip => clip.Content);
        return
        [
            .. texts.Where(text => page.Union(text.Ink) != page).Select(text => $"'{text.Value}' leaves the page"),
            .. texts.SelectMany((text, i) => texts.Take(i).Where(other => other.Ink.Meets(text.Ink))
                .Select(other => $"'{text.Value}' is over '{other.Value}'")),
            .. frames.Where(panel => !panel.Elements().Any(mark => Shows(mark, panel.Key)))
                .Select(panel => $"{panel.Key} is empty"),
            .. frames.Any() ? [] : (string[])["it has no panel"],
        ];
    }

    /// <summary>A line along the very edge of its frame shows nothing.</summary>
    private static bool Shows(XElement mark, Box frame) => mark.Name.LocalName == "image"
        || Regex.Matches((string)mark.Attribute("d") ?? "", @"M[-\d. ]+").Select(line => Numbers(line.Value).Chunk(2)
            .Select(pair => new Vec2(pair[0], pair[1]))).Any(points => Box.Round(points).Meets(frame.Grown(-0.5)));

    private static Box InkOf(XElement text)
    {
        double[] place = Numbers((string)text.Attribute("transform"));
        double size = (double)text.Attribute("font-size"), baseline = (double)text.Attribute("y");
        using var canvas = new CanvasContext(null, FigureFont.Installed, FigureFont.Installed);
        double width = text.Nodes().Sum(run => ((IRenderContext)canvas).MeasureText(
            (run as XElement)?.Value ?? ((XText)run).Value, "",
            (double?)(run as XElement)?.Attribute("font-size") ?? size).Width);
        double left =
            (string)text.Attribute("text-anchor") switch { "start" => 0, "middle" => -width / 2, _ => -width };
        Vec2[] corners = [new(left + 0.3, baseline - 0.72 * size), new(left + width - 0.3, baseline + 0.1 * size)];
        return Box.Round(
            corners.Select(corner => new Vec2(place[0], place[1]) + corner.Rotated(place[2] * Math.PI / 180)));
    }

    private static Box BoxOf(XElement rect)
    {
        var (x, y) = ((double)rect.Attribute("x"), (double)rect.Attribute("y"));
        return new(x, x + (double)rect.Attribute("width"), y, y + (double)rect.Attribute("height"));
    }

    private static double[] Numbers(string text) =>
        [.. Regex.Matches(text, @"-?[\d.]+")
            .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))];
}
