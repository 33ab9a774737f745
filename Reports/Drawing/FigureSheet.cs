using OxyPlot;
using SkiaSharp;

namespace Ricochet.Reports;

/// <summary>A figure laid out, in units of 1/96 inch: the legend, and rows of panels.</summary>
internal sealed class FigureSheet
{
    /// <summary>180 mm, a journal's full text width.</summary>
    private const int FullWidth = 680;
    private const int SinglePlotWidth = 500;

    /// <summary>Panels that would be narrower go into more rows.</summary>
    private const int LeastPanelWidth = 210;

    private readonly Legend _legend;
    private readonly List<(Panel Panel, OxyRect Place)> _panels = [];

    public FigureSheet(Figure figure, Lettering lettering, double? millimetres = null)
    {
        Font = lettering.Font;
        Width = millimetres * 96 / 25.4 ?? (figure.Panels is [{ Aspect: null }] ? SinglePlotWidth : FullWidth);
        _legend = new Legend(figure, Width, lettering);
        int columns = Math.Clamp((int)(Width / LeastPanelWidth), 1, figure.Columns);
        double top = _legend.Height, width = Width / columns;
        Panel[] all = [.. figure.Panels.Select((plot, i) =>
            new Panel(plot, figure.Panels.Count > 1 ? $"({Figure.Letter(i)})" : "", width, lettering))];
        Panel.Align(all);
        foreach (Panel[] row in all.Chunk(columns))
        {
            _panels.AddRange(
                row.Select((panel, column) => (panel, new OxyRect(column * width, top, width, panel.Height))));
            top += row.Max(panel => panel.Height);
        }

        Height = (int)Math.Ceiling(top);
        Colours =
        [
            .. figure.Panels.SelectMany(plot => plot.Curves)
                .Select(curve => new SKColor(0xFF000000 | (uint)curve.Pen.Colour)),
            .. figure.Panels.Any(plot => plot.Shading is not null) ? ShadingSeries.Colours : [],
        ];
    }

    public string Font { get; }

    public double Width { get; }

    public int Height { get; }

    /// <summary>Those of its pens and its colour scale.</summary>
    public SKColor[] Colours { get; }

    public void Draw(IRenderContext context)
    {
        _legend.Draw(context);
        foreach (var (panel, place) in _panels)
        {
            panel.Draw(context, place);
        }
    }
}
