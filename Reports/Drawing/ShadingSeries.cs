using OxyPlot;
using OxyPlot.Series;
using SkiaSharp;

namespace Ricochet.Reports;

/// <summary>Draws a field as an image that fills the frame. It is sampled once, for all the formats.</summary>
internal sealed class ShadingSeries(Shading shading, AxisRange values, AxisRange across, AxisRange up) : XYAxisSeries
{
    private const double SamplesPerUnit = 2;

    /// <summary>A smooth field is interpolated over a tile whose corners differ by only a few colours.</summary>
    private const int Tile = 4;
    private const double FewColours = 3;

    private OxyImage? _image;

    /// <summary>Viridis grows steadily lighter, so it reads the same in grey and to colour-blind readers.</summary>
    public static OxyPalette Palette { get; } = OxyPalettes.Viridis();

    public override void Render(IRenderContext rc)
    {
        OxyRect frame = PlotModel.PlotArea;
        _image ??= Sample((int)(SamplesPerUnit * frame.Width), (int)(SamplesPerUnit * frame.Height));
        rc.DrawImage(_image, frame.Left, frame.Top, frame.Width, frame.Height, opacity: 1, interpolate: true);
    }

    public override void RenderLegend(IRenderContext rc, OxyRect legendBox)
    {
        // The colour bar is its key.
    }

    private OxyImage Sample(int columns, int rows)
    {
        SKColor[] colours = [.. Palette.Colors.Select(colour => new SKColor(colour.R, colour.G, colour.B))];
        double Level(int column, int row) => colours.Length / (values.Max - values.Min)
            * (shading.ValueAt(new Vec2(across.At((column + 0.5) / columns),
                up.At(1 - (row + 0.5) / rows))) - values.Min);
        double[] Corners(int row) =>
            [.. Enumerable.Range(0, columns / Tile + 2)
                .Select(i => shading.IsSmooth ? Level(i * Tile, row) : double.NaN)];

        var pixels = new SKColor[columns * rows];
        double[] above = [], below = Corners(0);
        for (int row = 0; row < rows; row++)
        {
            (above, below) = row % Tile == 0 ? (below, Corners(row + Tile)) : (above, below);
            for (int column = 0; column < columns; column++)
            {
                int tile = column / Tile;
                var (a, b, c, d) = (above[tile], above[tile + 1], below[tile], below[tile + 1]);
                var (s, t) = ((double)(column % Tile) / Tile, (double)(row % Tile) / Tile);
                double level = Math.Abs(a - d) + Math.Abs(b - c) < FewColours
                    ? double.Lerp(double.Lerp(a, b, s), double.Lerp(c, d, s), t)
                    : Level(column, row);
                pixels[row * columns + column] =
                    double.IsNaN(level) ? SKColors.White : colours[(int)Math.Clamp(level, 0, colours.Length - 1)];
            }
        }

        using var bitmap = new SKBitmap(columns, rows, isOpaque: true) { Pixels = pixels };
        return new OxyImage(FigureFiles.Encode(bitmap));
    }
}
