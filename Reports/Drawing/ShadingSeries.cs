using OxyPlot;
using OxyPlot.Series;
using Ricochet.Model;
using SkiaSharp;

namespace Ricochet.Reports;

/// <summary>Draws a field as an image that fills the frame. It is sampled once, for all the formats.</summary>
internal sealed class ShadingSeries(Func<Vec2, double> valueAt, AxisRange values, AxisRange across, AxisRange up)
    : XYAxisSeries
{
    private const double SamplesPerUnit = 2;

    private OxyImage? image;

    /// <summary>Viridis grows steadily lighter, so it reads the same in grey and to colour-blind readers.</summary>
    public static OxyPalette Palette { get; } = OxyPalettes.Viridis();

    public override void Render(IRenderContext rc)
    {
        OxyRect frame = PlotModel.PlotArea;
        image ??= Sample((int)(SamplesPerUnit * frame.Width), (int)(SamplesPerUnit * frame.Height));
        rc.DrawImage(image, frame.Left, frame.Top, frame.Width, frame.Height, opacity: 1, interpolate: true);
    }

    public override void RenderLegend(IRenderContext rc, OxyRect legendBox)
    {
        // The colour bar is its key.
    }

    private OxyImage Sample(int columns, int rows)
    {
        SKColor[] colours = [.. Palette.Colors.Select(colour => new SKColor(colour.R, colour.G, colour.B))];
        double[] x = [.. Enumerable.Range(0, columns).Select(i => across.At((i + 0.5) / columns))];
        var pixels = new SKColor[columns * rows];
        for (int row = 0; row < rows; row++)
        {
            double y = up.At(1 - (row + 0.5) / rows);
            for (int i = 0; i < columns; i++)
            {
                double level = colours.Length * (valueAt(new Vec2(x[i], y)) - values.Min) / (values.Max - values.Min);
                pixels[row * columns + i] =
                    double.IsNaN(level) ? SKColors.White : colours[(int)Math.Clamp(level, 0, colours.Length - 1)];
            }
        }

        using var bitmap = new SKBitmap(columns, rows, isOpaque: true) { Pixels = pixels };
        return new OxyImage(FigureFiles.Encode(bitmap));
    }
}
