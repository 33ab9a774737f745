namespace Ricochet.Meshes;

/// <summary>
/// The blocks of a filter whose branch is drawn, or opens into a plenum. A level lid lies just above the highest lip,
/// with the channel's rows over it, and another just below the lowest bar, with the plenum's rows under it. Between
/// them, upright cuts from each bar give each branch a cell: passages, and paved regions before, between and after
/// them. Cells that are alike are laid out once, in spacings, and then repeated.
/// </summary>
internal sealed class PavedBlocks
{
    /// <summary>A lid's distance from the bars, if there is room.</summary>
    private const double Headroom = 0.3;

    /// <summary>The first level follows the walls to this share of the narrowest width.</summary>
    private const double Fidelity = 0.002;

    /// <summary>
    /// Floor before the first mouth or after the last is paved if it is shorter than this; or else the second is.
    /// </summary>
    private const double LongestMargin = 1.5, PavedMargin = 0.5;

    /// <summary>
    /// The most by which the distance from the bars grows across a row of the plenum, where jets spread.
    /// </summary>
    private const double PlenumGrowth = 2;

    private readonly Filter _filter;
    private readonly bool _isForJets;
    private readonly Corners _corners;
    private readonly (double Upper, double? Lower) _lids;
    private readonly double _tolerance, _lips, _lowest, _width;

    /// <summary>The thickness that a boundary layer reaches along one spacing.</summary>
    private readonly double _layer;

    /// <summary>One for each branch of a table, and otherwise one for all.</summary>
    private readonly Shaft[] _shafts;

    /// <inheritdoc cref="FilterMesh" path="/param"/>
    public PavedBlocks(Filter filter, bool isForJets)
    {
        _filter = filter;
        _isForJets = isForJets;
        BranchShape[] shapes = [.. Enumerable.Range(0, AreAlike ? 1 : Count).Select(filter.ShapeInSpacings)];
        _layer = Math.Sqrt(filter.Height / (filter.Spacing * filter.Reynolds));
        _lips = shapes.Max(shape => shape.Top);
        _lowest = shapes.Min(shape => shape.Lowest);
        _width = shapes.Max(shape => shape.Width);
        _lids = (
            _lips + Math.Min(Headroom, (filter.LeastHeight / filter.Spacing - _lips) / 2),
            filter.Parameters.Plenum is { } depth ? _lowest - Math.Min(Headroom, depth / filter.Spacing / 2) : null);
        _tolerance = Fidelity * shapes.SelectMany(shape => shape.Rungs).Min(rung => rung.Width);
        _corners = Corners.Of(filter, _lids.Upper * filter.Spacing, filter.Outlines[0].Hole, isSharp: true);
        _shafts = [.. shapes.Select(shape => new Shaft(shape, _tolerance, _corners.RowSplits, filter.HasPlenum))];
    }

    private int Count => _filter.Branches.Count;

    private bool AreAlike => _filter.Parameters.BranchTable is null;

    /// <summary>They are paved at once, and placed as they are read.</summary>
    public IEnumerable<Block> Blocks()
    {
        Bar[] bars = [.. Enumerable.Range(0, AreAlike ? 1 : Count - 1).Select(BarAfter)];
        int[] kinds = AreAlike
            ? [.. new[] { 0, Math.Min(1, Count - 1), Count - 1 }.Distinct()]
            : [.. Enumerable.Range(0, Count)];
        Cell[] cells = [.. kinds.Select(i => CellOf(i, bars))];
        Rim[][][] chambers = [.. _shafts.Select(shaft => shaft.Chambers().ToArray())];
        Rim[][] regions = [.. cells.SelectMany(cell => cell.Regions), .. chambers.SelectMany(own => own)];
        var paved = regions.Zip(new Paver(Longest, _tolerance).Pave(regions)).ToDictionary();
        Block[][] own = [.. cells.Select((cell, kind) => (Block[])
        [
            .. cell.Regions.SelectMany(region => Fanned(paved[region], cell.Singular)),
            .. ShaftOf(kinds[kind]).Passages.SelectMany(passage => passage.Blocks()),
            .. chambers[AreAlike ? 0 : kind].SelectMany(region => Fanned(paved[region], cell.Singular)),
        ])];
        var channel =
            new ChannelBlocks(_filter, _corners, (_filter.FromSpacings(_lids.Upper), _filter.FromSpacings(_lips)));
        return Enumerable.Range(0, Count).SelectMany(i =>
        {
            int kind = Array.IndexOf(kinds, i) is >= 0 and var found ? found : 1;
            return Around(cells[kind], i, channel).Concat(own[kind].Select(block => Placed(block, i)));
        });
    }

    /// <summary>A straight rim's edges as intervals. A paved edge is the side of two blocks.</summary>
    private static Spacing[] Halves(IEnumerable<RimEdge> edges, Func<RimEdge, Spacing> interval) =>
        [.. edges.SelectMany(edge => interval(edge).Split(2))];

    private static Rim[] Closed(Rim[] rims) => [.. rims, Rim.Straight(rims[^1].Path.End, rims[0].Path.Start)];

    private Shaft ShaftOf(int branch) => _shafts[AreAlike ? 0 : branch];

    /// <summary>How far a place along the channel is from a branch, in spacings.</summary>
    private double From(int branch, double x) => (x - _filter.Branches[branch].Position) / _filter.Spacing;

    private Bar BarAfter(int branch) => new(
        ShaftOf(branch), ShaftOf(branch + 1),
        new(AreAlike ? 1 : From(branch, _filter.Branches[branch + 1].Position), 0), _lids);

    private Cell CellOf(int branch, Bar[] bars)
    {
        Shaft shaft = ShaftOf(branch);
        Bar? before = branch == 0 ? null : bars[AreAlike ? 0 : branch - 1];
        Bar? after = branch == Count - 1 ? null : bars[AreAlike ? 0 : branch];
        Rim[] mouth = Closed(
            [.. before?.Top.FromLid(-1 * before.Pitch) ?? FromInlet(shaft), shaft.Top.Rung, .. after?.Top.ToLid(default)
                ?? ToOutlet(shaft)]);

        // An end of the row has the corners that it would have beside its like, and the plenum's wall drops from one.
        bool slips = !_filter.IsNoSlip(BoundaryKind.Floor);
        Bar twin = new(shaft, shaft, new(1, 0), _lids);
        Vec2[] singular =
        [
            .. (before ?? twin)
            .SingularPoints(slips, before is null && (_filter.Parameters.LeadIn > 0 || !_filter.IsDrawn))
                .Select(point => point - (before ?? twin).Pitch),
            .. (after ?? twin)
            .SingularPoints(slips, after is null && (_filter.Parameters.RunOut > 0 || !_filter.IsDrawn)),
        ];
        if (_lids.Lower is not { } lid)
        {
            return new(mouth, null, singular);
        }

        var (upstream, downstream) = shaft.Egress();
        (Vec2 first, Vec2 last) = (shaft.Shape.Upstream.End, shaft.Shape.Downstream.End);
        return new(mouth, Closed(
        [
            .. after?.Underside.FromLid(default)
                ?? [Rim.Straight(last with { Y = lid }, last, Boundary.Wall), .. downstream],
            shaft.Exit!.Rung,
            .. before?.Underside.ToLid(-1 * before.Pitch)
                ?? [.. upstream, Rim.Straight(first, first with { Y = lid }, Boundary.Wall)],
        ]), singular);
    }

    /// <summary>Down from the lid and along the floor, to the first branch's rung.</summary>
    private Rim[] FromInlet(Shaft shaft)
    {
        double inlet = AreAlike ? -0.5 - (_filter.Parameters.LeadIn ?? 0) / _filter.Spacing : From(0, 0);
        double reach = shaft.Shape.Footprint.Left;
        Vec2 foot = new(reach - inlet < LongestMargin ? inlet : reach - PavedMargin, 0);
        return
        [
            Rim.Straight(foot with { Y = _lids.Upper }, foot, foot.X == inlet ? Boundary.Inlet : null),
            .. Bar.Between(foot, shaft.Shape.Upstream.Start, Boundary.Floor), .. shaft.Entrance().Upstream,
        ];
    }

    private Rim[] ToOutlet(Shaft shaft)
    {
        double outlet = AreAlike ? 0.5 + (_filter.Parameters.RunOut ?? 0) / _filter.Spacing : From(Count - 1, 1);
        double reach = shaft.Shape.Footprint.Right;
        Vec2 foot = new(outlet - reach < LongestMargin ? outlet : reach + PavedMargin, 0);
        return
        [
            .. shaft.Entrance().Downstream, .. Bar.Between(shaft.Shape.Downstream.Start, foot, Boundary.Floor),
            Rim.Straight(foot, foot with { Y = _lids.Upper }, foot.X == outlet ? Boundary.Outlet : null),
        ];
    }

    /// <summary>
    /// The columns over a cell and under it, and those of any plain floor between it and the inlet or the outlet.
    /// </summary>
    private IEnumerable<Block> Around(Cell cell, int branch, ChannelBlocks channel)
    {
        Vec2 Place(Vec2 point) => _filter.Place(point, branch);
        Rim left = cell.Mouth[0], right = cell.Mouth[^2];
        double size = _filter.FromSpacings(PavedMargin);
        IEnumerable<Block> blocks = channel.OverLid(
            Halves(cell.Mouth[^1].Edges.Reverse(), edge => Spacing.Even(Place(edge.End).X, Place(edge.Start).X)),
            left.Label is not null, right.Label is not null);
        if (branch == 0 && left.Label is null)
        {
            Spacing[] rows = Halves(left.Edges.Reverse(), edge => Spacing.Even(Place(edge.End).Y, Place(edge.Start).Y));
            blocks = channel.OverFloor(channel.InletColumns(Place(left.Path.End).X, size), rows, atInlet: true)
                .Concat(blocks);
        }

        if (branch == Count - 1 && right.Label is null)
        {
            Spacing[] rows = Halves(right.Edges, edge => Spacing.Even(Place(edge.Start).Y, Place(edge.End).Y));
            blocks =
                blocks.Concat(channel.OverFloor(Grading.Away(Place(right.Path.End).X, 1, size), rows, atInlet: false));
        }

        return cell.Exit is null ? blocks : blocks.Concat(
            Plenum(Halves(cell.Exit[^1].Edges, edge => Spacing.Even(Place(edge.Start).X, Place(edge.End).X)), branch));
    }

    private IEnumerable<Block> Plenum(Spacing[] columns, int branch)
    {
        double lid = _filter.FromSpacings(_lids.Lower!.Value), bars = _filter.FromSpacings(_lowest);
        Spacing[] rows = Grading.Growing(lid, _filter.PlenumFloor, bars, PlenumGrowth);
        return
            from column in columns.Index()
            from row in rows.Index()
            select new Block((x, y) => new Vec2(x, y), column.Item, row.Item.Reversed())
            {
                South = row.Index == rows.Length - 1 ? Shaft.End : null,
                West = branch == 0 && column.Index == 0 ? Boundary.Wall : null,
                East = branch == Count - 1 && column.Index == columns.Length - 1 ? Boundary.Wall : null,
            };
    }

    private IEnumerable<Block> Fanned(Block[] blocks, Vec2[] singular) => blocks.SelectMany(block =>
        Array.Exists(singular, point => (point - block.Corner(Side.South)).Length < 1e-9)
            ? Grading.Fan(block, Side.South, _corners.Rings)
            : [block]);

    private Block Placed(Block block, int branch)
    {
        Boundary? Own(Boundary? label) => label == Shaft.End ? Shaft.End with { Index = branch } : label;
        return block with
        {
            Map = (xi, eta) => _filter.Place(block.Map(xi, eta), branch),
            South = Own(block.South),
            North = Own(block.North),
            West = Own(block.West),
        };
    }

    /// <summary>
    /// A wall that the stream passes has a boundary layer. So has an open end that a branch's jet grazes.
    /// </summary>
    private double Longest(RimEdge edge) =>
        edge.Rim.Label is { } label && ((_isForJets && label.Kind == BoundaryKind.BranchEnd)
            || (_filter.IsNoSlip(label.Kind) && Math.Max(edge.Start.Y, edge.End.Y) > -_width))
            ? Math.Max(4 * _layer, 0.05)
            : double.PositiveInfinity;

    /// <summary>The regions round a branch's mouth and any exit. Each ends with its lid.</summary>
    private sealed record Cell(Rim[] Mouth, Rim[]? Exit, Vec2[] Singular)
    {
        public Rim[][] Regions => Exit is null ? [Mouth] : [Mouth, Exit];
    }
}
