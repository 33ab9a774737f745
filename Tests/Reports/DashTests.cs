using SkiaSharp;

namespace Ricochet.Tests;

public class DashTests
{
    [Fact]
    public void A_dash_in_a_png_is_four_line_widths_long_as_in_the_svg()
    {
        const double Width = 3, PixelsPerUnit = 300.0 / 96;
        Plot plot = new Plot(new Axis("x", 0, 1), "y")
            .Line("", [new(0.1, 1), new(0.9, 1)], new Pen(0xFF0000, Dash.Dashed, Width: Width));

        using var png = SKBitmap.Decode(
            FigureFiles.Of(new("f", "", plot), "f", new Provenance(""), FigureFont.Installed)
            .Single(file => file.RelativePath == "f.png").Content);

        int firstDash = png.Pixels.SkipWhile(pixel => pixel != SKColors.Red)
            .TakeWhile(pixel => pixel.Green < 128).Count();
        Assert.Equal(4 * Width * PixelsPerUnit, firstDash, 2.0);
    }
}
