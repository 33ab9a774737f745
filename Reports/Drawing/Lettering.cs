using OxyPlot;

namespace Ricochet.Reports;

/// <summary>Measures and writes a figure's labels, which may hold _{subscripts} and ^{superscripts}.</summary>
internal sealed record Lettering(string Font, IRenderContext Measurer)
{
    /// <summary>9 pt at the figure's natural size.</summary>
    public const double Size = 12;

    public double Width(string text) =>
        Measurer.MeasureMathText(Escape.Line(text), Font, Size, FontWeights.Normal).Width;

    public void Write(IRenderContext context, string text, ScreenPoint start) =>
        Draw(context, text, start, 0, HorizontalAlignment.Left);

    public void Centre(IRenderContext context, string text, ScreenPoint middle, double turn = 0) =>
        Draw(context, text, middle, turn, HorizontalAlignment.Center);

    private void Draw(
        IRenderContext context, string text, ScreenPoint at, double turn, HorizontalAlignment alignment) =>
        context.DrawMathText(
            at, Escape.Line(text), OxyColors.Black, Font, Size, FontWeights.Normal, turn, alignment,
            VerticalAlignment.Middle);
}
