namespace Ricochet.Reports;

/// <summary>How the share that is kept depends on size, and what happens at a mouth.</summary>
internal static class RetentionFigures
{
    private const int MostPanels = 8;

    /// <summary>Sizes are drawn in µm for a device.</summary>
    public static double SizeUnit(DeviceScales? device) => 1e6 * device?.Length ?? 1;

    public static Axis SizeAxis(SizedParticle kind, DeviceScales? device) =>
        Axis.Log($"{(kind.Length is null ? "bead diameter" : "fibre length")}{(device is null ? "" : " (µm)")}");

    /// <summary>Sums from the inlet, in which a branch that takes more than its share is a step.</summary>
    public static Figure ByBranch(RetentionRun run)
    {
        Filter filter = run.Solution.Filter;
        IEnumerable<Vec2> Steps(IReadOnlyList<double> shares)
        {
            double sum = 0;
            yield return new(0, 0);
            foreach (var (branch, share) in filter.Branches.Zip(shares))
            {
                yield return new(branch.Position, sum);
                yield return new(branch.Position, sum += 100 * share);
            }

            yield return new(1, sum);
        }

        Plot Panel(Retention result, string name) =>
            new Plot(new Axis("x", 0, 1.02), new Axis("share so far (%)", -2, 102), name)
                .Line("water diverted", Steps(run.Solution.BranchFlux), Pen.Guide)
                .Line("lost", Steps(result.LostByBranch), Pen.Nth(1) with { Dash = Dash.Solid })
                .Line("caught", Steps(result.CaughtByBranch), Pen.Nth(2));
        IEnumerable<Plot> kinds =
            run.Results.Select(result => Panel(result, RetentionRun.NameOf(result.Kind, filter.Parameters.Device)));
        Plot[] panels = [.. run.AllByMass is { } all
            ? kinds.Prepend(Panel(all, "all, by mass"))
            : kinds];
        int shown = Math.Min(panels.Length, MostPanels);
        return new("by-branch",
            "The particles that are lost down the branches or caught at them, summed from the inlet. Each step is one "
            + "branch's share." + (shown < panels.Length ? $" These are the first {shown} of {panels.Length}." : ""),
            panels[..shown]);
    }

    public static Figure Efficiency(SizeStudy study)
    {
        DeviceScales? device = study.Case.Filter.Parameters.Device;
        SizedParticle first = study.Curve[0].Kind;
        double unit = SizeUnit(device), water = 100 * (1 - study.Run.Solution.TotalFlux);
        IEnumerable<(double, Estimate)> Points(IEnumerable<Retention> results, Func<Retention, Estimate> share) =>
            results.Select(result => (unit * result.Kind.Size, 100 * share(result)));
        Retention[] asked = [.. study.Run.Results.Where(result => result.Kind.OfSize(first.Size) == first)];
        double[] sizes = [.. study.Curve.Concat(asked).Select(result => unit * result.Kind.Size)];
        Plot plot = new Plot(SizeAxis(first, device), new Axis("share of the particles (%)", -2, 102))
            .Line("kept, if they followed the water", [new(sizes.Min(), water), new(sizes.Max(), water)], Pen.Guide)
            .Bars("kept", Points(study.Curve, result => result.Kept), Pen.Solver with { Marker = Marker.Dot })
            .Bars("of which caught", Points(study.Curve, result => result.Caught), Pen.Nth(2))
            .Bars("as asked for", Points(asked, result => result.Kept), Pen.Nth(1).Unjoined);
        return new("efficiency",
            $"The share of the {first.Plural} that is kept, against their size"
            + (first.Length is null ? "." : $", at a diameter of {RetentionRun.Shown(first.Diameter, device)}.")
            + " At the cut-off size it is half-way from the water's share to all.",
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
            Plot plot = view.Frame(RetentionRun.NameOf(visits.Kind, filter.Parameters.Device))
                .With(view.Solid()).With(view.Boundary());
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
            + "fibre that points out of the plane looks shorter than it is. Grey is solid.",
                [.. study.Visits.Select(Panel)]);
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
