using OxyPlot;
using OxyPlot.Axes;

namespace Ricochet.Reports;

/// <summary>A plot as an OxyPlot model in the house style: a closed frame, inward ticks and no grid.</summary>
internal sealed class Panel
{
    private const double TallestFrame = 400;
    private const double TitleRoom = 28;
    private const double BottomMargin = 42;

    private readonly PlotModel _model;
    private readonly Plot _plot;
    private readonly Lettering _lettering;
    private readonly string _heading;
    private readonly double _width;

    /// <summary>The room that its labels need on each side, and the margins shared with its fellows.</summary>
    private readonly (double Left, double Right) _needed;
    private (double Left, double Right) _margins = (TitleRoom, 16);

    public Panel(Plot plot, string letter, double width, Lettering lettering)
    {
        (_plot, _width, _lettering) = (plot, width, lettering);
        _heading = $"{letter} {plot.Title}".Trim();
        _model = new PlotModel { DefaultFont = lettering.Font, DefaultFontSize = Lettering.Size, Padding = default };
        _model.EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy;

        var (across, up) = (AxisRange.Across(plot), AxisRange.Up(plot));
        int mostUp = Math.Clamp((int)(Frame.Height / 30), 4, 8);
        var ticksUp = Ticks.For(up, mostUp, plot.Y.Ticks);
        _model.Axes.Add(HouseAxes.Scale(up, ticksUp, AxisPosition.Left));
        _margins.Left += Widest(ticksUp);
        if (plot.Shading is { } shading)
        {
            var values = AxisRange.Fit(new Axis("", shading.Min, shading.Max), []);
            var ticks = Ticks.For(values, mostUp);
            _model.Axes.Add(HouseAxes.ColourBar(values, ticks));
            _model.Series.Add(new ShadingSeries(shading, values, across, up));
            _margins.Right = HouseAxes.ColourBarRoom + Widest(ticks) + TitleRoom;
        }

        _needed = _margins;
        _model.Axes.Add(HouseAxes.Scale(across, TicksThatFit(across), AxisPosition.Bottom));
        foreach (Curve curve in plot.Curves)
        {
            _model.Series.Add(new CurveSeries(curve, across.IsLog, up.IsLog));
        }
    }

    public double Height => TopMargin + Frame.Height + BottomMargin;

    private double TopMargin => _heading == "" ? 10 : 24;

    private OxySize Frame
    {
        get
        {
            double aspect = _plot.Aspect ?? (_width > 400 ? 0.64 : _width > 300 ? 0.8 : 1.1);
            double across = Math.Min(_width - _margins.Left - _margins.Right, TallestFrame / aspect);
            return new(across, across * aspect);
        }
    }

    /// <summary>Gives the panels the same margins, so that their frames line up.</summary>
    public static void Align(Panel[] panels)
    {
        var widest = (panels.Max(panel => panel._needed.Left), panels.Max(panel => panel._needed.Right));
        Array.ForEach(panels, panel => panel._margins = widest);
    }

    public void Draw(IRenderContext context, OxyRect place)
    {
        double spare = (_width - _margins.Left - _margins.Right - Frame.Width) / 2;
        _model.PlotMargins = new OxyThickness(_margins.Left + spare, TopMargin, _margins.Right + spare, BottomMargin);
        ((IPlotModel)_model).Update(updateData: true);
        ((IPlotModel)_model).Render(context, place);

        // OxyPlot would print an exception on the figure and carry on.
        if (_model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"could not draw {_plot.Y.Title} against {_plot.X.Title}", fault);
        }

        // OxyPlot would place an axis title by its own choice of ticks, which is not the one drawn.
        OxyRect frame = _model.PlotArea;
        _lettering.Write(context, _heading, new(frame.Left, frame.Top - 11));
        _lettering.Centre(context, _plot.X.Title, new(frame.Center.X, frame.Bottom + 29));
        _lettering.Centre(context, _plot.Y.Title, new(frame.Left - _needed.Left + 12, frame.Center.Y), turn: -90);
        _lettering.Centre(
            context, _plot.Shading?.Title ?? "", new(frame.Right + _needed.Right - 15, frame.Center.Y), turn: -90);
    }

    private double Widest(Ticks ticks) =>
        ticks.Major.Select(ticks.Label).Select(_lettering.Width).DefaultIfEmpty().Max();

    private Ticks TicksThatFit(AxisRange range)
    {
        Ticks[] choices = [.. Enumerable.Range(2, 9).Select(most => Ticks.For(range, most, _plot.X.Ticks))];
        return choices.LastOrDefault(ticks => ticks.Major.Count * (Widest(ticks) + 16) <= Frame.Width + 16, choices[0]);
    }
}
