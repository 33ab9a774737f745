namespace Ricochet.Reports;

/// <summary>How the share that is kept depends on size, and what happens at a mouth.</summary>
internal static class RetentionFigures
{
    public static Figure Efficiency(SizeStudy study)
    {
        DeviceScales? device = study.Case.Filter.Parameters.Device;
        SizedParticle first = study.Curve[0].Kind;
        double unit = 1e6 * device?.Length ?? 1, water = 100 * (1 - study.Run.Solution.TotalFlux);
        IEnumerable<(double, Estimate)> Points(IEnumerable<Retention> results, Func<Retention, Estimate> share) =>
            results.Select(result => (unit * result.Kind.Size, 100 * share(result)));
        Retention[] asked = [.. study.Run.Results.Where(result => result.Kind.OfSize(first.Size) == first)];
        double[] sizes = [.. study.Curve.Concat(asked).Select(result => unit * result.Kind.Size)];
        Plot plot = new Plot(
            Axis.Log($"{(first.Length is null ? "bead diameter" : "fibre length")}{(device is null ? "" : " (µm)")}"),
            new Axis("share of the particles (%)", -2, 102))
            .Line("kept, if they followed the water", [new(sizes.Min(), water), new(sizes.Max(), water)], Pen.Guide)
            .Bars("kept", Points(study.Curve, result => result.Kept), Pen.Solver with { Marker = Marker.Dot })
            .Bars("of which caught", Points(study.Curve, result => result.Caught), Pen.Nth(2))
            .Bars("as asked for", Points(asked, result => result.Kept), Pen.Nth(1).Unjoined);
        return new("efficiency",
            $"The share of the {first.Plural} that is kept, against their size"
            + (first.Length is null ? "." : $", at a diameter of {RetentionRun.Shown(first.Diameter, device)}.")
            + " At the cut-off size they are lost half as often as water is.",
            study.CutOff is var (size, _)
                ? plot.Line("cut-off size", [new(unit * size, 0), new(unit * size, 100)], Pen.Nth(3))
                : plot);
    }

    public static Figure Paths(SizeStudy study)
    {
        Filter filter = study.Case.Filter;
        Plot Panel(Visits visits)
        {
            double size = visits.Kind.Size + visits.Kind.Diameter;
            FilterView view = FilterView.OfMouth(
                filter, visits.Branch, Math.Max(1.75, 1.5 * size / filter.Outlines[visits.Branch].Hole));
            Plot plot = view.Frame(RetentionRun.NameOf(visits.Kind, filter.Parameters.Device)).With(view.Boundary());
            foreach (var group in visits.Paths.GroupBy(one => one.Fate))
            {
                var (label, pen) = group.Key switch
                {
                    Fate.Lost => ("lost here", Pen.Nth(1)),
                    Fate.Passed => ("passes this mouth", Pen.Nth(2)),
                    Fate.Caught => ("caught here", Pen.Nth(3)),
                    _ => ("remains", Pen.Nth(4)),
                };
                List<Pose>[] seen =
                    [.. group.Select(one => one.Path.FindAll(pose => view.Box.Contains(pose.Centre, view.Box.Width)))];
                plot = plot.With(
                    Curve.Joining(label, seen.Select(path => path.Select(pose => pose.Centre)),
                        pen with { Marker = Marker.None, Width = 0.7 }),
                    Curve.Joining("", seen.SelectMany(path => Spaced(path, Math.Max(0.7 * size, view.Box.Width / 12)))
                        .Select(pose => Outline(pose, visits.Kind.Diameter / 2)), new(pen.Colour, Width: 1)));
            }

            return plot;
        }

        return new("at-a-mouth",
            "Paths of the particles' centres at the mouth that stops the most, with the particles drawn to scale. A "
            + "fibre that points out of the plane looks shorter than it is.", [.. study.Visits.Select(Panel)]);
    }

    /// <summary>Poses a distance apart, back from the last.</summary>
    private static IEnumerable<Pose> Spaced(List<Pose> path, double distance)
    {
        Pose? last = null;
        return Enumerable.Reverse(path)
            .Where(pose => !((pose - last)?.Size < distance) && (last = pose) is not null);
    }

    /// <summary>A half circle round each end of the axis.</summary>
    private static IEnumerable<Vec2> Outline(Pose pose, double radius)
    {
        const int Chords = 12;
        Vec2 across = radius * (pose.Arm == default ? new Vec2(0, 1) : pose.Arm.Unit.Turned);
        return Enumerable.Range(0, 2 * Chords + 3).Select(i => i % (2 * Chords + 2))
            .Select(i => pose.At(i <= Chords ? -1 : 1) + across.Rotated(Math.PI * (i <= Chords ? i : i - 1) / Chords));
    }
}
