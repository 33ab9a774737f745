using CsCheck;

namespace Ricochet.Tests;

public class FilterMeshTests
{
    [Fact]
    public void Any_filter_that_can_be_built_is_meshed_whole_and_without_folds()
    {
        var branches =
            Gen.Select(Gen.Double[-6, -2.5], Gen.Double[0, 5], Gen.Double[-75, 75], Gen.Double[-2, 2]).Array[1, 3];
        var filters = Gen.Select(branches, Gen.Double[-3, 1],
            Gen.Double[-14, -4].Select(log => log < -9 ? 0 : Math.Exp(log)), Gen.Enum<Walls>());
        var seeds = new PCG(stream: 1, seed: 2026);
        for (int built = 0; built < 150;)
        {
            var (logs, logHeight, radius, walls) = filters.Generate(seeds, null, out _);
            Branch[] table = [.. logs.Select((log, i) => new Branch(
                (i + 0.5) / logs.Length, Math.Exp(log.Item1), Math.Exp(log.Item1 + log.Item2), log.Item3,
                Math.Exp(log.Item4)))];
            var parameters = new FilterParameters
            {
                BranchTable = table,
                Gamma = Math.Exp(logHeight),
                MouthRadius = radius,
                Walls = walls,
            };
            if (Record.Exception(() => new Filter(parameters)) is not InputException)
            {
                AssertCovers(new Filter(parameters));
                built++;
            }
        }
    }

    [Fact]
    public void Cells_grow_as_the_square_of_the_level()
    {
        var filter = new Filter(new FilterParameters { BranchCount = 3 });
        Assert.Equal(9 * new FilterMesh(filter).On(1).CellCount, new FilterMesh(filter).On(3).CellCount);
    }

    [Fact]
    public void A_folded_block_is_found()
    {
        var block = new Block((x, y) => new Vec2(x * (1 - 1.5 * y), y), Spacing.Even(0, 1), Spacing.Even(0, 1))
        {
            South = Boundary.Wall,
            East = Boundary.Wall,
            North = Boundary.Wall,
            West = Boundary.Wall,
        };
        Assert.InRange(MeshQuality.FindFold(new Mesh(new BlockLayout([block]), 4))!.Value.Y, 0.6, 0.7);
    }

    [Fact]
    public void Too_many_cells_are_refused_before_any_is_made() => Assert.Contains(
        "the limit is 30,000,000",
        Assert.Throws<InputException>(() =>
            new FilterMesh(new Filter(new FilterParameters { BranchCount = 200 })).On(32)).Message);

    /// <summary>
    /// The area is the channel's, plus each branch's quadrilateral and what its lips cut off the solid.
    /// </summary>
    private static void AssertCovers(Filter filter)
    {
        double expected = filter.Height, lips = 0;
        foreach (BranchOutline outline in filter.Outlines)
        {
            Vec2[] corners = outline.Cells.Single();
            expected += (corners[2] - corners[0]).Cross(corners[3] - corners[1]) / 2;
            lips += new[] { outline.Upstream, outline.Downstream }
                .Sum(wall =>
                    wall.Lip is { } lip ? lip.Radius * lip.Radius * (Math.Tan(lip.Turn / 2) - lip.Turn / 2) : 0);
        }

        Mesh mesh = new FilterMesh(filter).On(3);
        Assert.Equal(expected + lips, new Metric(mesh).Area, 1e-11 * expected + 1e-3 * lips);
        Assert.Equal(
            Enumerable.Range(0, filter.Branches.Count),
            mesh.BoundarySides.Where(side => side.Label.Kind == BoundaryKind.BranchEnd)
                .Select(side => side.Label.Index).Distinct());
    }
}
