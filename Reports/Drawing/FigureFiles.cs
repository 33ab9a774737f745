using OxyPlot;
using SkiaSharp;

namespace Ricochet.Reports;

/// <summary>Turns a figure into its files.</summary>
internal static class FigureFiles
{
    private const float PixelsPerUnit = 300f / 96;
    private const float PointsPerUnit = 72f / 96;

    /// <summary>SVG first; PNG at 300 dpi and PDF if there is a font to draw them with; and the data as CSV.</summary>
    public static IReadOnlyList<Artifact> Of(Figure figure, string stem, Provenance provenance, SKTypeface? font)
    {
        var data = Artifact.Text($"{stem}.csv", FigureData.ToCsv(figure, provenance));
        if (font is null)
        {
            // OxyPlot's own PDF context knows Helvetica's widths, which are near enough for a layout.
            var metrics = new PdfRenderContext(1, 1, OxyColors.White);
            return [new($"{stem}.svg", Svg(new FigureSheet(figure, provenance, metrics, "Arial"), metrics)), data];
        }

        using var measurer = new CanvasContext(null, font);
        var sheet = new FigureSheet(figure, provenance, measurer, font.FamilyName);
        return [new($"{stem}.svg", Svg(sheet, measurer)), new($"{stem}.png", Png(sheet, font)),
            new($"{stem}.pdf", Pdf(sheet, font)), data];
    }

    private static byte[] Svg(FigureSheet sheet, IRenderContext measurer)
    {
        using var stream = new MemoryStream();
        using (var context = new SvgContext(stream, sheet, measurer))
        {
            sheet.Draw(context);
            context.Complete();
            context.Flush();
        }

        // A viewer may lack the family that was measured, and without a view box some cannot scale the figure.
        string svg = System.Text.Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\uFEFF')
            .Replace($"font-family=\"{sheet.Font}\"", $"font-family=\"{sheet.Font}, {FigureFont.Fallbacks}\"",
                StringComparison.Ordinal)
            .Replace("<svg ", $"<svg viewBox=\"0 0 {sheet.Width} {sheet.Height}\" ", StringComparison.Ordinal);
        return System.Text.Encoding.UTF8.GetBytes(svg);
    }

    private static byte[] Png(FigureSheet sheet, SKTypeface font)
    {
        using var bitmap = new SKBitmap((int)(PixelsPerUnit * sheet.Width), (int)(PixelsPerUnit * sheet.Height), true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(PixelsPerUnit);
        using var context = new CanvasContext(canvas, font);
        sheet.Draw(context);
        return Encode(bitmap);
    }

    private static byte[] Pdf(FigureSheet sheet, SKTypeface font)
    {
        using var stream = new MemoryStream();
        using (var document = SKDocument.CreatePdf(stream))
        {
            using SKCanvas canvas = document.BeginPage(PointsPerUnit * sheet.Width, PointsPerUnit * sheet.Height);
            canvas.Scale(PointsPerUnit);
            using var context = new CanvasContext(canvas, font);
            sheet.Draw(context);
            document.Close();
        }

        return stream.ToArray();
    }

    /// <summary>PNG with one cheap filter: trying all five on every row takes several times as long.</summary>
    public static byte[] Encode(SKBitmap bitmap)
    {
        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 4));
        return png.ToArray();
    }

    /// <summary>Places text by its baseline, as every viewer can. OxyPlot uses the descenders' foot.</summary>
    private sealed class SvgContext(Stream stream, FigureSheet sheet, IRenderContext measurer) : SvgRenderContext(
        stream, sheet.Width, sheet.Height, true, measurer, OxyColors.White, useVerticalTextAlignmentWorkaround: true)
    {
        private const double Descent = 0.21;

        public override void DrawText(
            ScreenPoint p, string text, OxyColor c, string fontFamily, double fontSize, double fontWeight,
            double rotate, HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(rotate));
            ScreenPoint raised = p + new ScreenVector(sin, -cos) * (Descent * fontSize);
            base.DrawText(raised, text, c, fontFamily, fontSize, fontWeight, rotate, halign, valign, maxSize);
        }
    }
}
