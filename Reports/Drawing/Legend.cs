using OxyPlot;

namespace Ricochet.Reports;

/// <summary>One key for all of a figure's panels, in centred rows above them, where it can hide no data.</summary>
internal sealed class Legend
{
    private const double SampleWidth = 28;
    private const double TextOffset = SampleWidth + 6;
    private const double Gap = 16;
    private const double RowHeight = 17;

    private readonly List<(string Label, Pen Pen, ScreenPoint At)> entries = [];
    private readonly string font;

    public Legend(Figure figure, double width, IRenderContext measurer, string font)
    {
        this.font = font;
        var waiting = new Queue<(string Label, Pen Pen, double Width)>(figure.Panels.SelectMany(plot => plot.Curves)
            .Where(curve => curve.Label != "").Select(curve => (Label: Escape.Line(curve.Label), curve.Pen)).Distinct()
            .Select(entry => (entry.Label, entry.Pen,
                TextOffset + measurer.MeasureMathText(entry.Label, font, Panel.FontSize, FontWeights.Normal).Width + Gap)));
        Height = 4;
        while (waiting.Count > 0)
        {
            List<(string Label, Pen Pen, double Width)> row = [waiting.Dequeue()];
            while (waiting.TryPeek(out var next) && row.Sum(entry => entry.Width) + next.Width <= width)
            {
                row.Add(waiting.Dequeue());
            }

            double left = Math.Max(4, (width + Gap - row.Sum(entry => entry.Width)) / 2);
            foreach (var (label, pen, taken) in row)
            {
                entries.Add((label, pen, new ScreenPoint(left, Height + RowHeight / 2)));
                left += taken;
            }

            Height += RowHeight;
        }
    }

    public double Height { get; }

    public void Draw(IRenderContext context)
    {
        foreach (var (label, pen, at) in entries)
        {
            var sample = new OxyRect(at.X, at.Y - RowHeight / 2 + 3, SampleWidth, RowHeight - 6);
            if (pen.Colour == 0xFFFFFF)
            {
                context.FillRectangle(sample, ShadingSeries.Palette.Colors[100], EdgeRenderingMode.Automatic);
            }

            new CurveSeries(new Curve(label, [], pen)).DrawSample(context, sample);
            context.DrawMathText(new ScreenPoint(at.X + TextOffset, at.Y), label, OxyColors.Black, font, Panel.FontSize,
                FontWeights.Normal, 0, HorizontalAlignment.Left, VerticalAlignment.Middle);
        }
    }
}
