using OxyPlot;

namespace Ricochet.Reports;

/// <summary>One key for all of a figure's panels, in centred rows above them, where it can hide no data.</summary>
internal sealed class Legend
{
    private const double SampleWidth = 28;
    private const double TextOffset = SampleWidth + 6;
    private const double Gap = 16;
    private const double RowHeight = 17;

    private readonly List<(string[] Label, Pen Pen, ScreenPoint At)> _entries = [];
    private readonly Lettering _lettering;

    public Legend(Figure figure, double width, Lettering lettering)
    {
        _lettering = lettering;
        var waiting = new Queue<(string[] Label, Pen Pen, double Width)>(figure.Panels.SelectMany(plot => plot.Curves)
            .Where(curve => curve.Label != "").Select(curve => (curve.Label, curve.Pen)).Distinct()
            .Select(entry => (Lines: lettering.Wrap(entry.Label, width - TextOffset - 8), entry.Pen))
            .Select(entry => (entry.Lines, entry.Pen,
                TextOffset + entry.Lines.Select(lettering.Width).DefaultIfEmpty().Max() + Gap)));
        Height = 4;
        while (waiting.Count > 0)
        {
            List<(string[] Label, Pen Pen, double Width)> row = [waiting.Dequeue()];
            while (waiting.TryPeek(out var next) && row.Sum(entry => entry.Width) + next.Width <= width)
            {
                row.Add(waiting.Dequeue());
            }

            double left = Math.Max(4, (width + Gap - row.Sum(entry => entry.Width)) / 2);
            foreach (var (label, pen, taken) in row)
            {
                _entries.Add((label, pen, new ScreenPoint(left, Height + RowHeight / 2)));
                left += taken;
            }

            Height += RowHeight + Lettering.LineHeight * (row.Max(entry => entry.Label.Length) - 1);
        }
    }

    public double Height { get; }

    public void Draw(IRenderContext context)
    {
        foreach (var (label, pen, at) in _entries)
        {
            var sample = new OxyRect(at.X, at.Y - RowHeight / 2 + 3, SampleWidth, RowHeight - 6);
            if (pen.Colour == Pen.White)
            {
                context.FillRectangle(sample, ShadingSeries.Palette.Colors[50], EdgeRenderingMode.Automatic);
            }

            new CurveSeries(new Curve("", [], pen)).DrawSample(context, sample);
            _lettering.Write(context, label, new(at.X + TextOffset, at.Y), HorizontalAlignment.Left);
        }
    }
}
