using OxyPlot;
using OxyPlot.Axes;

namespace Ricochet.Reports;

/// <summary>A plot as an OxyPlot model in the house style: a closed frame, inward ticks and no grid.</summary>
internal sealed class Panel
{
    private const double TallestFrame = 400;
    private const double TitleRoom = 28;
    private const double BottomMargin = 42;

    private readonly PlotModel model;
    private readonly Plot plot;
    private readonly Lettering lettering;
    private readonly string heading;
    private readonly double width;

    /// <summary>
    /// The room that its own labels need on each side, and the margins that it shares with its fellows.
    /// </summary>
    private readonly (double Left, double Right) needed;
    private (double Left, double Right) margins = (TitleRoom, 16);

    public Panel(Plot plot, string letter, double width, Lettering lettering)
    {
        (this.plot, this.width, this.lettering) = (plot, width, lettering);
        heading = $"{letter} {plot.Title}".Trim();
        model = new PlotModel { DefaultFont = lettering.Font, DefaultFontSize = Lettering.Size, Padding = default };
        model.EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy;

        var (across, up) = (AxisRange.Across(plot), AxisRange.Up(plot));
        int mostUp = Math.Clamp((int)(Frame.Height / 30), 4, 8);
        var ticksUp = Ticks.For(up, mostUp, plot.Y.Ticks);
        model.Axes.Add(HouseAxes.Scale(up, ticksUp, AxisPosition.Left));
        margins.Left += Widest(ticksUp);
        if (plot.Shading is { } shading)
        {
            var values = AxisRange.Fit(new Axis("", shading.Min, shading.Max), []);
            var ticks = Ticks.For(values, mostUp);
            model.Axes.Add(HouseAxes.ColourBar(values, ticks));
            model.Series.Add(new ShadingSeries(shading, values, across, up));
            margins.Right = HouseAxes.ColourBarRoom + Widest(ticks) + TitleRoom;
        }

        needed = margins;
        model.Axes.Add(HouseAxes.Scale(across, TicksThatFit(across), AxisPosition.Bottom));
        foreach (Curve curve in plot.Curves)
        {
            model.Series.Add(new CurveSeries(curve, across.IsLog, up.IsLog));
        }
    }

    public double Height => TopMargin + Frame.Height + BottomMargin;

    private double TopMargin => heading == "" ? 10 : 24;

    private OxySize Frame
    {
        get
        {
            double aspect = plot.Aspect ?? (width > 400 ? 0.64 : width > 300 ? 0.8 : 1.1);
            double across = Math.Min(width - margins.Left - margins.Right, TallestFrame / aspect);
            return new(across, across * aspect);
        }
    }

    /// <summary>Gives the panels the same margins, so that their frames line up.</summary>
    public static void Align(Panel[] panels)
    {
        var widest = (panels.Max(panel => panel.needed.Left), panels.Max(panel => panel.needed.Right));
        Array.ForEach(panels, panel => panel.margins = widest);
    }

    public void Draw(IRenderContext context, OxyRect place)
    {
        double spare = (width - margins.Left - margins.Right - Frame.Width) / 2;
        model.PlotMargins = new OxyThickness(margins.Left + spare, TopMargin, margins.Right + spare, BottomMargin);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(context, place);

        // OxyPlot would print an exception on the figure and carry on.
        if (model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"could not draw {plot.Y.Title} against {plot.X.Title}", fault);
        }

        // OxyPlot would place an axis title by its own choice of ticks, which is not the one drawn.
        OxyRect frame = model.PlotArea;
        lettering.Write(context, heading, new(frame.Left, frame.Top - 11));
        lettering.Centre(context, plot.X.Title, new(frame.Center.X, frame.Bottom + 29));
        lettering.Centre(context, plot.Y.Title, new(frame.Left - needed.Left + 12, frame.Center.Y), turn: -90);
        lettering.Centre(
            context, plot.Shading?.Title ?? "", new(frame.Right + needed.Right - 15, frame.Center.Y), turn: -90);
    }

    private double Widest(Ticks ticks) =>
        ticks.Major.Select(ticks.Label).Select(lettering.Width).DefaultIfEmpty().Max();

    private Ticks TicksThatFit(AxisRange range)
    {
        Ticks[] choices = [.. Enumerable.Range(2, 9).Select(most => Ticks.For(range, most, plot.X.Ticks))];
        return choices.LastOrDefault(ticks => ticks.Major.Count * (Widest(ticks) + 16) <= Frame.Width + 16, choices[0]);
    }
}
