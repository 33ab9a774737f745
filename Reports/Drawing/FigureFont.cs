using SkiaSharp;

namespace Ricochet.Reports;

/// <summary>
/// Finds the figures' font. Skia has no fallback for a missing glyph, so one family must hold them all.
/// </summary>
internal static class FigureFont
{
    public const string WhyNoPng = "Figures are written as SVG only: PNG and PDF need a system font "
        + "with Greek letters, and none was found. Install one, such as Liberation Sans or DejaVu Sans.";

    /// <summary>What an SVG asks its viewer for, after the family that it was measured in.</summary>
    public const string Fallbacks = "Arial, Helvetica, sans-serif";

    private const string NeededGlyphs = "Aa0εγδλψ−×±°≤";

    private static readonly Lazy<string?> Found = new(Find);

    /// <summary>The family to draw with; null if the system has none that will do.</summary>
    public static string? Installed => Found.Value;

    private static string? Find()
    {
        string[] families = SKFontManager.Default.GetFontFamilies();
        string[] preferred = ["Arial", "Liberation Sans", "Helvetica", "Nimbus Sans", "Noto Sans", "DejaVu Sans"];
        return preferred.Intersect(families).Concat(families.Order(StringComparer.Ordinal)).FirstOrDefault(family =>
            SKTypeface.FromFamilyName(family)?.ContainsGlyphs(NeededGlyphs) == true);
    }
}
