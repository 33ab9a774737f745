using OxyPlot;
using OxyPlot.SkiaSharp;
using SkiaSharp;

namespace Ricochet.Reports;

/// <summary>OxyPlot's Skia context, but writing in a given face: its own finds only the system's.</summary>
internal sealed class CanvasContext : SkiaRenderContext, IRenderContext
{
    private readonly SKTypeface _face;

    /// <summary>Scale the canvas, and not this: its DpiScale would be applied twice to dashes.</summary>
    public CanvasContext(SKCanvas? canvas, SKTypeface face) =>
        (SkCanvas, RenderTarget, _face) = (canvas, RenderTarget.VectorGraphic, face);

    void IRenderContext.DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight,
        double rotation, HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        using SKPaint paint = Paint(fontSize, fill);
        using SKAutoCanvasRestore restore = new(SkCanvas);
        SkCanvas.Translate((float)p.X, (float)p.Y);
        SkCanvas.RotateDegrees((float)rotation);

        // Each alignment is -1, 0 or 1: the point is at the text's start or top, its middle, or its end or foot.
        float along = ((int)horizontalAlignment + 1) / 2f, down = ((int)verticalAlignment + 1) / 2f;
        float baseline = -float.Lerp(paint.FontMetrics.Ascent, paint.FontMetrics.Descent, down);
        SkCanvas.DrawText(text ?? "", -along * paint.MeasureText(text ?? ""), baseline, paint);
    }

    OxySize IRenderContext.MeasureText(string text, string? fontFamily, double fontSize, double fontWeight)
    {
        using SKPaint paint = Paint(fontSize, OxyColors.Black);
        return text is null ? default : new(paint.MeasureText(text), paint.FontSpacing);
    }

    private SKPaint Paint(double size, OxyColor colour) => new()
    {
        Typeface = _face,
        TextSize = (float)size,
        Color = colour.ToSKColor(),
        IsAntialias = true,
        SubpixelText = true,
        HintingLevel = SKPaintHinting.NoHinting,
    };
}
