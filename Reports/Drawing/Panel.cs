using OxyPlot;
using OxyPlot.Axes;
using OxyAxis = OxyPlot.Axes.Axis;

namespace Ricochet.Reports;

/// <summary>A plot as an OxyPlot model in the house style: a closed frame, inward ticks and no grid.</summary>
internal sealed class Panel
{
    /// <summary>9 pt at the figure's natural size.</summary>
    public const double FontSize = 12;

    private const double TallestFrame = 400;
    private const double TitleRoom = 28;
    private const double Bottom = 42;
    private const double ColourBarWidth = 10;
    private const double ColourBarGap = 8;
    private const EdgeRenderingMode Smooth = EdgeRenderingMode.PreferGeometricAccuracy;

    private readonly PlotModel model;
    private readonly Plot plot;
    private readonly string heading;
    private readonly double width;
    private double left;
    private double right = 16;

    public Panel(Plot plot, string letter, double width, IRenderContext measurer, string font)
    {
        (this.plot, this.width) = (plot, width);
        heading = $"{letter} {plot.Title}".Trim();
        model = new PlotModel { DefaultFont = font, DefaultFontSize = FontSize, Padding = default };
        model.EdgeRenderingMode = Smooth;
        double AddAxis(OxyAxis axis, AxisPosition position, Axis wanted, AxisRange range, int mostTicks)
        {
            double Widest(IReadOnlyList<double> ticks) => ticks.Select(range.Labeller(ticks)).Select(label =>
                measurer.MeasureMathText(label, font, FontSize, FontWeights.Normal).Width).DefaultIfEmpty().Max();
            var (major, minor) = range.Ticks(mostTicks);
            while (position == AxisPosition.Bottom && mostTicks > 2 && major.Length * (Widest(major) + 10) > Frame.Width + 20)
            {
                (major, minor) = range.Ticks(--mostTicks);
            }

            (major, minor) = wanted.Ticks is null ? (major, minor) : ([.. wanted.Ticks.Where(range.Contains)], []);
            ((ITicked)axis).Ticks = (major, minor);
            Style(axis, position, range, range.Labeller(major));
            model.Axes.Add(axis);
            return Widest(major);
        }

        var (across, up) = (AxisRange.Across(plot), AxisRange.Up(plot));
        int ticksUp = Math.Clamp((int)(Frame.Height / 30), 3, 8);
        left = TitleRoom + AddAxis(Scale(up), AxisPosition.Left, plot.Y, up, ticksUp);
        if (plot.Shading is { } shading)
        {
            AxisRange range = AxisRange.Fit(new Axis("", shading.Min, shading.Max), []);
            right = ColourBarGap + ColourBarWidth + TitleRoom
                + AddAxis(new ColourBar(), AxisPosition.Right, shading.Title, range, ticksUp);
            model.Series.Add(new ShadingSeries(shading.ValueAt, range, across, up));
        }

        AddAxis(Scale(across), AxisPosition.Bottom, plot.X, across, Math.Clamp((int)(Frame.Width / 36), 3, 10));
        foreach (Curve curve in plot.Curves)
        {
            model.Series.Add(new CurveSeries(curve, across.IsLog, up.IsLog));
        }
    }

    private interface ITicked
    {
        (double[] Major, double[] Minor) Ticks { set; }
    }

    public double Height => Top + Frame.Height + Bottom;

    private double Top => heading == "" ? 10 : 24;

    private OxySize Frame
    {
        get
        {
            double aspect = plot.Aspect ?? (width > 400 ? 0.64 : width > 300 ? 0.8 : 1.1);
            double across = Math.Min(width - left - right, TallestFrame / aspect);
            return new(across, across * aspect);
        }
    }

    /// <summary>Gives the panels the same margins, so that their frames line up.</summary>
    public static void Align(Panel[] panels)
    {
        var margins = (panels.Max(panel => panel.left), panels.Max(panel => panel.right));
        Array.ForEach(panels, panel => (panel.left, panel.right) = margins);
    }

    public void Draw(IRenderContext context, OxyRect place)
    {
        double spare = (width - left - right - Frame.Width) / 2;
        model.PlotMargins = new OxyThickness(left + spare, Top, right + spare, Bottom);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(context, place);

        // OxyPlot would print an exception on the figure and carry on.
        if (model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"could not draw {plot.Y.Title} against {plot.X.Title}", fault);
        }

        // OxyPlot places an axis title by its own choice of ticks, which is not the one drawn.
        void Write(string text, double x, double y, double turn, HorizontalAlignment alignment) => context.DrawMathText(
            new ScreenPoint(x, y), Escape.Line(text), OxyColors.Black, model.DefaultFont, FontSize, FontWeights.Normal,
            turn, alignment, VerticalAlignment.Middle);
        OxyRect frame = model.PlotArea;
        Write(heading, frame.Left, frame.Top - 11, 0, HorizontalAlignment.Left);
        Write(plot.X.Title, frame.Center.X, frame.Bottom + 29, 0, HorizontalAlignment.Center);
        Write(plot.Y.Title, frame.Left - left + 12, frame.Center.Y, -90, HorizontalAlignment.Center);
        Write(plot.Shading?.Title ?? "", frame.Right + right - 13, frame.Center.Y, -90, HorizontalAlignment.Center);
    }

    private static OxyAxis Scale(AxisRange range) => range.IsLog ? new LogScale() : new LinearScale();

    private static void Style(OxyAxis axis, AxisPosition position, AxisRange range, Func<double, string> label)
    {
        (axis.Position, axis.LabelFormatter, axis.EdgeRenderingMode) = (position, label, Smooth);

        // OxyPlot drops a label that lies exactly at an end.
        (axis.Minimum, axis.Maximum) = (range.At(-1e-6), range.At(1 + 1e-6));
        (axis.MajorTickSize, axis.MinorTickSize) = (axis is ColourBar ? ColourBarWidth + 2 : 4.5, 2.5);
        axis.TickStyle = axis is ColourBar ? TickStyle.None : TickStyle.Inside;
        axis.Layer = AxisLayer.AboveSeries;
        axis.AxisTickToLabelDistance = axis is ColourBar ? ColourBarWidth + 4 : 5;
    }

    private sealed class LinearScale : LinearAxis, ITicked
    {
        public (double[] Major, double[] Minor) Ticks { private get; set; }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (Ticks.Major, Ticks.Major, Ticks.Minor);
    }

    private sealed class LogScale : LogarithmicAxis, ITicked
    {
        public (double[] Major, double[] Minor) Ticks { private get; set; }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (Ticks.Major, Ticks.Major, Ticks.Minor);
    }

    private sealed class ColourBar : LinearColorAxis, ITicked
    {
        public ColourBar() => (Palette, RenderAsImage, AxisDistance) = (ShadingSeries.Palette, true, ColourBarGap);

        public (double[] Major, double[] Minor) Ticks { private get; set; }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (Ticks.Major, Ticks.Major, []);
    }
}
