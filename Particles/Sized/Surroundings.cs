namespace Ricochet.Particles;

/// <summary>The walls and gates that a particle with a size can meet, in a tree of boxes.</summary>
internal sealed class Surroundings
{
    /// <summary>Floor and roof run on this far past both ends, for what bounces or reaches there.</summary>
    private const double Overrun = 100;

    private readonly Facet[] _facets;

    /// <summary>Box k holds boxes 2k and 2k + 1, and the second half are those of the facets.</summary>
    private readonly Box[] _boxes;

    /// <param name="facets">Neighbours in the list should be near each other.</param>
    public Surroundings(IEnumerable<Facet> facets, double scale)
    {
        (_facets, Scale) = ([.. facets], scale);
        _boxes = [.. new Box[_facets.Length], .. _facets.Select(facet => facet.Box)];
        for (int k = _facets.Length - 1; k > 0; k--)
        {
            _boxes[k] = _boxes[2 * k].Union(_boxes[2 * k + 1]);
        }
    }

    /// <summary>The size of the least thing in the flow that a path must not miss.</summary>
    public double Scale { get; }

    public static Surroundings Of(Filter filter, double diameter)
    {
        List<Facet> facets = [];
        IEnumerable<Vec2> wall = [new(-Overrun, 0)];
        foreach (BranchOutline branch in filter.Outlines)
        {
            facets.AddRange([.. Facet.Through([.. wall, .. branch.Upstream.Points]), GateOf(branch, diameter)]);
            wall = branch.Downstream.Points.Reverse();
        }

        Vec2 inlet = new(0, filter.Height), outlet = new(1, filter.OutletHeight), overrun = new(Overrun, 0);
        return new(
        [
            .. facets, .. Facet.Through([.. wall, overrun]), Facet.Between(new(1, 0), outlet, Fate.Passed),
            .. Facet.Through([outlet + overrun, outlet, inlet, inlet - overrun]),
        ], Math.Min(filter.Outlines.Min(branch => Math.Min(branch.Hole, branch.Width)), filter.LeastHeight));
    }

    /// <summary>The least gap between a branch's walls.</summary>
    private static double ThroatOf(BranchOutline branch) => Math.Min(
        branch.Upstream.Points.Min(point => (branch.Downstream.Nearest(point) - point).Length),
        branch.Downstream.Points.Min(point => (branch.Upstream.Nearest(point) - point).Length));

    /// <summary>Adds the facets whose boxes meet a given one.</summary>
    public void Gather(in Box box, List<Facet> found, int part = 1)
    {
        if (part < _boxes.Length && _boxes[part].Meets(box))
        {
            if (part >= _facets.Length)
            {
                found.Add(_facets[part - _facets.Length]);
            }

            Gather(box, found, 2 * part);
            Gather(box, found, 2 * part + 1);
        }
    }

    /// <summary>Half-way down; but at the end of a branch that the particle cannot get through.</summary>
    private static Facet GateOf(BranchOutline branch, double diameter)
    {
        var (upstream, downstream) = ThroatOf(branch) <= diameter * (1 + Contacts.Slack)
            ? (branch.Upstream.Length, branch.Downstream.Length)
            : branch.FeetAt(Math.Min(Math.Max(branch.Length / 2, branch.EntranceDepth), branch.Length));
        return Facet.Between(branch.Upstream.At(upstream), branch.Downstream.At(downstream), Fate.Lost);
    }
}
