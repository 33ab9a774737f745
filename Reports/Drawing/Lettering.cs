using OxyPlot;

namespace Ricochet.Reports;

/// <summary>Measures, wraps and writes a figure's labels.</summary>
internal sealed record Lettering(string Font, IRenderContext Measurer)
{
    /// <summary>9 pt, at any width of figure.</summary>
    public const double Size = 12, LineHeight = 14;

    public double Width(string text) => Measurer.MeasureText(Escape.Line(text), Font, Size).Width;

    /// <summary>Lines no wider than the room, broken at spaces, or else where a word fills a line.</summary>
    public string[] Wrap(string text, double room)
    {
        text = Escape.Line(text).Trim();
        int fits = text.Length;
        while (fits > 1 && Width(text[..fits]) > room)
        {
            fits = text.LastIndexOf(' ', fits - 1) is > 0 and var space ? space : fits - 1;
        }

        return text == "" ? [] : [text[..fits], .. Wrap(text[fits..], room)];
    }

    /// <summary>Writes lines, of which the first has its middle at the height of a point.</summary>
    /// <param name="isTurned">Whether they read upwards.</param>
    public void Write(
        IRenderContext context, string[] lines, ScreenPoint at, HorizontalAlignment alignment, bool isTurned = false)
    {
        foreach (var (i, line) in lines.Index())
        {
            context.DrawText(at + new ScreenVector(isTurned ? 1 : 0, isTurned ? 0 : 1) * (i * LineHeight), line,
                OxyColors.Black, Font, Size, FontWeights.Normal, isTurned ? -90 : 0, alignment,
                VerticalAlignment.Middle);
        }
    }
}
