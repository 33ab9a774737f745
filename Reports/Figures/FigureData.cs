using System.Globalization;
using System.Text;

namespace Ricochet.Reports;

/// <summary>A figure's data as CSV, with a row for each point.</summary>
internal static class FigureData
{
    /// <summary>A shaded field is listed on a grid with this many intervals each way.</summary>
    private const int GridIntervals = 32;

    /// <summary>Comment lines that say what each panel's axes are.</summary>
    public static IEnumerable<string> Comments(Figure figure) => figure.Panels.Select((plot, index) =>
        $"panel {Figure.Letter(index)} {plot.Title}".TrimEnd()
            + $" | column x: {plot.X.Title} | column y: {plot.Y.Title}");

    public static string ToCsv(Figure figure)
    {
        var csv = new StringBuilder("panel,series,piece,x,y,error_bar,value\n");
        foreach (var (index, plot) in figure.Panels.Index())
        {
            foreach (var (number, curve) in plot.Curves.Index())
            {
                string name = curve.Label == "" ? $"series {number + 1}" : curve.Label;
                AddCurve(csv, $"{Figure.Letter(index)},{Escape.Csv(name)}",
                    curve.IsShape ? curve.Thinned(AxisRange.Across(plot), AxisRange.Up(plot)) : curve);
            }

            if (plot.Shading is { } shading)
            {
                AddGrid(csv, $"{Figure.Letter(index)},{Escape.Csv(shading.Title)}", plot, shading);
            }
        }

        return csv.ToString();
    }

    private static void AddCurve(StringBuilder csv, string series, Curve curve)
    {
        string Shown(double value) =>
            value.ToString(curve.Pen.Marker == Marker.None ? "G6" : "G9", CultureInfo.InvariantCulture);
        int piece = 1;
        foreach (var (i, point) in curve.Points.Index())
        {
            if (double.IsNaN(point.X) || double.IsNaN(point.Y))
            {
                piece++;
                continue;
            }

            csv.Append(CultureInfo.InvariantCulture,
                $"{series},{piece},{Shown(point.X)},{Shown(point.Y)},{curve.Errors?[i]:G3},\n");
        }
    }

    private static void AddGrid(StringBuilder csv, string series, Plot plot, Shading shading)
    {
        var (across, up) = (AxisRange.Across(plot), AxisRange.Up(plot));
        for (int j = 0; j <= GridIntervals; j++)
        {
            for (int i = 0; i <= GridIntervals; i++)
            {
                var point = new Vec2(across.At((double)i / GridIntervals), up.At((double)j / GridIntervals));
                if (shading.ValueAt(point) is var value && !double.IsNaN(value))
                {
                    csv.Append(CultureInfo.InvariantCulture, $"{series},,{point.X:G6},{point.Y:G6},,{value:G5}\n");
                }
            }
        }
    }
}
