namespace Ricochet.Meshes;

/// <summary>Meshes a filter: every branch resolved, and wedges wherever a wall leaves the floor.</summary>
/// <param name="isForJets">Whether drawn branches have short edges at their open ends, as fast flows need.</param>
internal sealed class FilterMesh(Filter filter, bool isForJets = false)
{
    public const int MostCells = 30_000_000;

    /// <summary>So few blocks are kept as they are counted. More might not fit in memory.</summary>
    private const int MostKept = 50_000;

    private IEnumerable<Block> _blocks =
        IsPaved(filter) ? new PavedBlocks(filter, isForJets).Blocks() : Blocks(filter);
    private long? _blockCount;
    private BlockLayout? _layout;

    /// <summary>Quick, since the blocks are not joined for it.</summary>
    public long CellCount(int level, BlockLayout? cut = null) =>
        (cut?.Blocks.Count ?? (_blockCount ??= CountBlocks())) * level * level * Patch.Cells;

    /// <param name="cut">A layout cut from the filter's own, to use in its place.</param>
    /// <exception cref="InputException">The mesh would be too large, or a cell folds.</exception>
    public Mesh On(int level, BlockLayout? cut = null)
    {
        long cells = CellCount(level, cut);
        InputException.Require(
            "level", level, cells <= MostCells,
            $"lower, or the branches fewer: it needs {cells:N0} cells, and the limit is {MostCells:N0}");
        var mesh = new Mesh(cut ?? (_layout ??= new BlockLayout(_blocks) { IsFitted = IsPaved(filter) }), level);
        if (MeshQuality.FindFold(mesh) is { } fold)
        {
            int nearest = filter.NearestBranch(fold.X);
            string remedy = filter.IsDrawn
                ? "simplify its outline there"
                : $"reduce its angle, taper or {filter.Parameters.NameOf("mouth_radius")}";
            throw new InputException(
                $"branch {nearest + 1}: the mesh folds at {filter.Parameters.Place(fold)}; {remedy}");
        }

        return mesh;
    }

    private long CountBlocks()
    {
        List<Block> few = [.. _blocks.Take(MostKept)];
        _blocks = few.Count < MostKept ? few : _blocks;
        return _blocks.Count();
    }

    private static bool IsPaved(Filter filter) => filter.IsDrawn || filter.HasPlenum;

    private static IEnumerable<Block> Blocks(Filter filter)
    {
        MouthLine[] mouths = [.. filter.Outlines.Select(outline => new MouthLine(outline))];
        Corners corners = Corners.Of(filter, mouths);
        var channel = new ChannelBlocks(filter, corners);
        IEnumerable<Block> Floor(Spacing[] columns, bool afterMouth, bool beforeMouth) =>
            channel.Over(columns, _ => 0, Boundary.Floor, afterMouth, beforeMouth);
        IEnumerable<Block> MouthAndFloorAfter(MouthLine mouth, int i)
        {
            double from = mouth.Outline.Downstream.Start.X, size = corners.Size;
            bool isLast = i == mouths.Length - 1;
            Spacing[] columns = isLast
                ? Grading.Away(from, 1, size)
                : Grading.Between(from, mouths[i + 1].Outline.Upstream.Start.X, size, size, corners.Growth);
            return MouthBlocks(channel, mouth, i, corners)
                .Concat(Floor(columns, afterMouth: true, beforeMouth: !isLast));
        }

        return Floor(channel.InletColumns(filter.Outlines[0].Upstream.Start.X, corners.Size), afterMouth: false,
            beforeMouth: true)
            .Concat(mouths.SelectMany(MouthAndFloorAfter));
    }

    private static List<Block> MouthBlocks(ChannelBlocks channel, MouthLine mouth, int index, Corners corners)
    {
        List<Block> blocks = [];
        double size = corners.Size;
        static Func<double, double> Lip(WallCurve wall) =>
            x => Math.Sqrt(Math.Pow(wall.Lip!.Radius, 2) - Math.Pow(x - wall.Lip.Centre.X, 2)) + wall.Lip.Centre.Y;
        (WallCurve upstream, WallCurve downstream) = (mouth.Outline.Upstream, mouth.Outline.Downstream);
        double across = Math.Max(size, Math.Min(upstream.Lip?.Radius ?? 0, mouth.Outline.Width / 2));
        Spacing[] columns = Grading.Between(mouth.Upstream.X, mouth.Downstream.X, across, across);
        double Line(double x) => Vec2.Lerp(mouth.Upstream, mouth.Downstream, mouth.Fraction(x)).Y;

        if (!mouth.IsSharp)
        {
            Spacing[] lip = Grading.Away(upstream.Start.X, mouth.Upstream.X, size);
            blocks.AddRange(channel.Over(lip, Lip(upstream), Boundary.Wall, startsSingular: true, endsSingular: false));
        }

        blocks.AddRange(channel.Over(columns, Line, null, mouth.IsSharp, mouth.IsSharp));
        blocks.AddRange(BranchBlocks.Of(mouth, index, columns, corners));
        if (!mouth.IsSharp)
        {
            Spacing[] lip = Grading.Towards(mouth.Downstream.X, downstream.Start.X, size);
            blocks.AddRange(
                channel.Over(lip, Lip(downstream), Boundary.Wall, startsSingular: false, endsSingular: true));
        }

        return blocks;
    }
}
