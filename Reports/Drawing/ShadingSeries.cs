using OxyPlot;
using OxyPlot.Series;
using SkiaSharp;

namespace Ricochet.Reports;

/// <summary>Draws a field as an image that fills the frame. It is sampled once, for all the formats.</summary>
internal sealed class ShadingSeries(Shading shading, AxisRange values, AxisRange across, AxisRange up) : XYAxisSeries
{
    private const double SamplesPerUnit = 2;

    /// <summary>
    /// A smooth field is interpolated over a tile whose corners and centre differ by only a few colours.
    /// </summary>
    private const int Tile = 4;
    private const double FewColours = 2;

    private OxyImage? _image;
    private double _least, _greatest;

    /// <summary>Viridis grows steadily lighter, so it reads the same in grey and to colour-blind readers.</summary>
    public static OxyPalette Palette { get; } = OxyPalettes.Viridis(128);

    public static SKColor[] Colours { get; } = [.. Palette.Colors.Select(colour => new SKColor(colour.ToUint()))];

    public override void Render(IRenderContext rc)
    {
        OxyRect frame = PlotModel.PlotArea;
        _image ??= Sample(1 + (int)(SamplesPerUnit * frame.Width), 1 + (int)(SamplesPerUnit * frame.Height));
        rc.DrawImage(_image, frame.Left, frame.Top, frame.Width, frame.Height, opacity: 1, interpolate: true);
    }

    public override void RenderLegend(IRenderContext rc, OxyRect legendBox)
    {
        // The colour bar is its key.
    }

    /// <summary>Points the colour bar at each end that the field goes past.</summary>
    public void MarkClipping(IRenderContext context, OxyRect frame)
    {
        double left = frame.Right + HouseAxes.BarGap, width = HouseAxes.BarWidth;
        void Point(double from, double height, OxyColor colour) => context.DrawPolygon(
            [new(left, from), new(left + width, from), new(left + width / 2, from + height)], colour,
            OxyColors.Black, 0.5,
            EdgeRenderingMode.PreferGeometricAccuracy);
        if (_greatest > Colours.Length + 1)
        {
            Point(frame.Top, -8, Palette.Colors[^1]);
        }

        if (_least < -1)
        {
            Point(frame.Bottom, 8, Palette.Colors[0]);
        }
    }

    private OxyImage Sample(int columns, int rows)
    {
        double Level(int column, int row) => Colours.Length / (values.Max - values.Min)
            * (shading.ValueAt(new Vec2(across.At((column + 0.5) / columns),
                up.At(1 - (row + 0.5) / rows))) - values.Min);
        double[] Every(int row, int first) =>
            [.. Enumerable.Range(0, columns / Tile + 2)
                .Select(i => shading.IsSmooth ? Level(first + i * Tile, row) : double.NaN)];

        var pixels = new SKColor[columns * rows];
        double[] above = [], centres = [], below = Every(0, 0);
        for (int row = 0; row < rows; row++)
        {
            if (row % Tile == 0)
            {
                (above, centres, below) = (below, Every(row + Tile / 2, Tile / 2), Every(row + Tile, 0));
            }

            for (int column = 0; column < columns; column++)
            {
                int tile = column / Tile;
                var (a, b, c, d) = (above[tile], above[tile + 1], below[tile], below[tile + 1]);
                var (s, t) = ((double)(column % Tile) / Tile, (double)(row % Tile) / Tile);
                double level = Math.Abs(a - d) + Math.Abs(b - c) + Math.Abs(a + d - 2 * centres[tile]) < FewColours
                    ? double.Lerp(double.Lerp(a, b, s), double.Lerp(c, d, s), t)
                    : Level(column, row);
                (_least, _greatest) = (double.MinNumber(_least, level), double.MaxNumber(_greatest, level));
                pixels[row * columns + column] =
                    double.IsNaN(level) ? SKColors.White : Colours[(int)Math.Clamp(level, 0, Colours.Length - 1)];
            }
        }

        return new OxyImage(Png.Of(pixels, columns, [SKColors.White, .. Colours]));
    }
}
