namespace Ricochet.Reports;

/// <summary>Pictures of a filter's mesh, and the figures of its quality. They need no solution.</summary>
internal static class MeshReport
{
    /// <summary>More cells than this would run together in one picture, and swell its file.</summary>
    private const int MostCellsDrawn = 35_000;

    private static readonly Pen CellSides = new(0x0072B2, Width: 0.35);

    /// <summary>Without a level in the case, the coarsest, whose cells are the easiest to see.</summary>
    public static Mesh MeshOf(FilterCase filterCase) =>
        new FilterMesh(filterCase.Filter).On(filterCase.Settings.Level ?? 1);

    public static Report Of(FilterCase filterCase, Mesh mesh) => new(
        $"Mesh: {filterCase.Name}", Provenance.Of(filterCase.Name, mesh.Level, mesh.CellCount),
        [new Paragraph($"The branches fit, and the mesh at level {mesh.Level} has {mesh.CellCount} cells.", Tone.Note),
            .. CaseInputs.Of(filterCase)],
        [new Section("The mesh", Blocks(filterCase.Filter, mesh))])
    { Units = filterCase.Filter };

    /// <summary>An outline that was refused, between its neighbours, with the fault marked.</summary>
    public static Report Of(Sketch sketch, string refusal)
    {
        Box own = Box.Round(sketch.Walls.SelectMany(wall => wall).Append(new(0, sketch.Roof ?? 0)));
        double reach = Math.Max(own.Width, own.Height) / 12, near = Math.Min(reach, 0.5);
        double left = Math.Min(own.Left, -1) - reach, right = Math.Max(own.Right, 1) + reach;
        Box whole = new(left, right, own.Bottom - reach, own.Top + reach);
        double aspect = Math.Clamp(whole.Height / whole.Width, 0.4, 1.5);
        Plot Of(Box box, bool hasKey)
        {
            string Key(string label) => hasKey ? label : "";
            var plot = new Plot(
                new Axis("x, in spacings", box.Left, box.Right), new Axis("y, in spacings", box.Bottom, box.Top))
            { Aspect = aspect };
            return plot.With(
                    Curve.Joining(Key("neighbours"), sketch.Walls.SelectMany(wall => ((double[])[-1, 1])
                        .Select(shift => wall.Select(point => point + new Vec2(shift, 0)).ToArray())),
                        new(0x999999, Width: 0.6)),
                    Curve.Joining(Key(sketch.Roof is null ? "floor" : "floor and roof"),
                        ((double[])[0, sketch.Roof ?? 0]).Distinct().Select(y => (Vec2[])[new(left, y), new(right, y)]),
                        Pen.Guide),
                    new(Key("upstream wall"), sketch.Walls[0], new(0x0072B2)),
                    new(Key("downstream wall"), sketch.Walls[1], new(0x009E73)))
                .Points(Key("the fault"), [sketch.Fault], Pen.Theory);
        }

        var (x, y) = sketch.Fault;
        Figure figure =
            new("outline", "The points of the outline, joined by straight lines: (a) whole; (b) round the fault.",
            Of(whole, true),
            Of(new(x - near, x + near, y - aspect * near, y + aspect * near), false));
        return new("Mesh: the outline was refused", new Provenance("refused outline"),
            [new Paragraph(refusal, Tone.Caution)], [new Section("The outline", [figure])]);
    }

    public static ReportPart[] Blocks(Filter filter, Mesh mesh)
    {
        int middle = filter.Branches.Count / 2;
        FilterView mouth = FilterView.OfMouth(filter, middle, holes: 0.9);
        FilterView cell =
            FilterView.OfMouth(filter, middle, Math.Max(2, 0.75 * filter.Spacing / filter.Outlines[middle].Hole));
        return
        [
            Quality(MeshQuality.Of(mesh)),
            Whole(mesh, FilterView.Whole(filter)),
            new Figure("mesh-close-up", $"The mesh (a) around branch {middle + 1} and (b) at its mouth.",
                Drawn(mesh, cell, CellSides), Drawn(mesh, mouth, CellSides)),
            .. filter.HasPlenum || filter.Outlines[middle].IsCutShort
                ? [Exit(filter, mesh, middle)]
                : Array.Empty<Figure>(),
        ];
    }

    /// <summary>Round the end of a branch, with the walls as they were drawn if it was cut short of them.</summary>
    private static Figure Exit(Filter filter, Mesh mesh, int branch)
    {
        BranchShape shape = filter.Outlines[branch];
        Plot plot = Drawn(mesh, new(filter, Box.Of(shape.End.Centre).Grown(0.8 * filter.Spacing)), CellSides);
        if (!shape.IsCutShort)
        {
            return new("mesh-exit", $"The mesh where branch {branch + 1} opens into the plenum.", plot);
        }

        BranchShape drawn = filter.Parameters.BranchOutline!.Outline;
        Vec2 shift = shape.Upstream.Start - filter.Place(drawn.Upstream.Start, branch);
        IEnumerable<Vec2> Placed(WallCurve wall) => wall.Points.Select(point => filter.Place(point, branch) + shift);
        return new("mesh-exit", $"Where branch {branch + 1} is ended, short of the points of its bars.", plot
            .With(Curve.Joining("as drawn", [Placed(drawn.Upstream), Placed(drawn.Downstream)], Pen.Guide))
            .Line("the open end", [shape.Upstream.End, shape.Downstream.End], Pen.Theory));
    }

    public static Table Quality(MeshQuality quality) => new("mesh-quality",
        "The extremes of the cells' shapes. Angles are in degrees, and sides in units of the channel's length.",
        ["cells", "smallest angle", "largest angle", "largest aspect ratio", "shortest side", "longest side"],
        [
            [
                quality.Cells, Cell.Number(quality.SmallestAngle, "F1"), Cell.Number(quality.LargestAngle, "F1"),
                Cell.Number(quality.LargestAspectRatio, "F0"), Cell.Small(quality.ShortestSide),
                Cell.Small(quality.LongestSide),
            ],
        ]);

    private static Figure Whole(Mesh mesh, FilterView view)
    {
        Plot Finely(Mesh drawn) => Drawn(drawn, view, CellSides with { Width = 0.2 });
        var (caption, plot) = mesh.CellCount <= MostCellsDrawn ? ("The whole mesh.", Finely(mesh))
            : mesh.CellCount / (mesh.Level * mesh.Level) <= MostCellsDrawn
                ? ($"The whole mesh at level 1. Level {mesh.Level} cuts each cell into {mesh.Level} by {mesh.Level}.",
                    Finely(new Mesh(mesh.Layout, 1)))
            : ("The filter's outline. Its mesh is too fine to draw whole.", view.Frame().With(view.Boundary()));
        return new("mesh", caption + view.ScaleNote, plot);
    }

    private static Plot Drawn(Mesh mesh, FilterView view, Pen pen) =>
        view.Frame().With(Curve.Joining("", StraightLines(mesh.Nodes, SidesIn(mesh, view.Box)), pen), view.Boundary());

    /// <summary>The sides of cells that may cross the box, each once, all pointing into one half-plane.</summary>
    private static HashSet<(int From, int To)> SidesIn(Mesh mesh, Box box)
    {
        var forwards = new Vec2(1, Math.E);
        HashSet<(int From, int To)> sides = [];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            PerCorner<int> corners = mesh.CellNodes(cell);
            for (int k = 0; k < 4; k++)
            {
                var (from, to) = (corners[k], corners[(k + 1) % 4]);
                var (a, b) = (mesh.Nodes[from], mesh.Nodes[to]);
                if (from != to && Math.Max(a.X, b.X) >= box.Left && Math.Min(a.X, b.X) <= box.Right
                    && Math.Max(a.Y, b.Y) >= box.Bottom && Math.Min(a.Y, b.Y) <= box.Top)
                {
                    sides.Add((b - a).Dot(forwards) > 0 ? (from, to) : (to, from));
                }
            }
        }

        return sides;
    }

    /// <summary>Joins sides that continue in a straight line, which makes the files many times smaller.</summary>
    private static IEnumerable<Vec2[]> StraightLines(Vec2[] nodes, HashSet<(int From, int To)> sides)
    {
        var leaving = sides.ToLookup(side => side.From);
        Vec2 Heading((int From, int To) side) =>
            (nodes[side.To] - nodes[side.From]) / (nodes[side.To] - nodes[side.From]).Length;
        var next = (from side in sides
                    from onward in leaving[side.To]
                        .Where(other => (Heading(other) - Heading(side)).Length < 1e-6).Take(1)
                    select (side, onward)).ToDictionary();
        foreach (var first in sides.Except(next.Values))
        {
            var last = first;
            while (next.TryGetValue(last, out var onward))
            {
                last = onward;
            }

            yield return [nodes[first.From], nodes[last.To]];
        }
    }
}
