using OxyPlot;

namespace Ricochet.Reports;

/// <summary>A figure laid out, in units of 1/96 inch: the legend, rows of panels, and the provenance.</summary>
internal sealed class FigureSheet
{
    /// <summary>180 mm, a journal's full text width.</summary>
    private const int FullWidth = 680;
    private const int SinglePlotWidth = 500;
    private const double StampSize = 8;
    private const double StampHeight = 16;

    private readonly Legend _legend;
    private readonly List<(Panel Panel, OxyRect Place)> _panels = [];
    private readonly string _stamp;

    public FigureSheet(Figure figure, Provenance provenance, IRenderContext measurer, string font)
    {
        Font = font;
        var lettering = new Lettering(font, measurer);
        Width = figure.Panels is [{ Aspect: null }] ? SinglePlotWidth : FullWidth;
        _legend = new Legend(figure, Width, lettering);
        double top = _legend.Height;
        double width = (double)Width / figure.Columns;
        Panel[] all = [.. figure.Panels.Select((plot, i) =>
            new Panel(plot, figure.Panels.Count > 1 ? $"({Figure.Letter(i)})" : "", width, lettering))];
        Panel.Align(all);
        foreach (Panel[] row in all.Chunk(figure.Columns))
        {
            _panels.AddRange(
                row.Select((panel, column) => (panel, new OxyRect(column * width, top, width, panel.Height))));
            top += row.Max(panel => panel.Height);
        }

        Height = (int)Math.Ceiling(top + StampHeight);
        _stamp = Shortened(Escape.Line($"{provenance}"), measurer);
    }

    public string Font { get; }

    public int Width { get; }

    public int Height { get; }

    public void Draw(IRenderContext context)
    {
        _legend.Draw(context);
        foreach (var (panel, place) in _panels)
        {
            panel.Draw(context, place);
        }

        context.DrawText(
            new ScreenPoint(Width - 4, Height - 3), _stamp, OxyColor.FromRgb(120, 120, 120), Font, StampSize,
            horizontalAlignment: HorizontalAlignment.Right, verticalAlignment: VerticalAlignment.Bottom);
    }

    private string Shortened(string text, IRenderContext measurer)
    {
        double excess = measurer.MeasureText(text, Font, StampSize).Width / (Width - 8);
        return excess <= 1 ? text : Shortened(Escape.Line(text[..((int)(text.Length / excess) - 3)]) + "…", measurer);
    }
}
