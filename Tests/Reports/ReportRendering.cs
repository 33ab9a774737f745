namespace Ricochet.Tests;

internal static class ReportRendering
{
    public static Rendering Rendered(this Report report, SkiaSharp.SKTypeface font) => Rendering.Of(report, font);
}
