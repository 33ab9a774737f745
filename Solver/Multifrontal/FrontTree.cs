using System.Runtime.InteropServices;

namespace Ricochet.Solver;

/// <summary>A dense submatrix in which the first unknowns, the pivots, are complete and can be eliminated.</summary>
/// <param name="Start">Where its unknowns are listed.</param>
/// <param name="Size">How many unknowns it has.</param>
/// <param name="Pivots">How many of them are eliminated here. The rest pass to the parent.</param>
internal readonly record struct Front(int Start, int Size, int Pivots)
{
    public int Border => Size - Pivots;

    /// <summary>The length of the pivots' rows of U and columns of L together.</summary>
    public int FactorLength => Pivots * (2 * Size - Pivots);
}

/// <summary>
/// The symbolic half of the multifrontal method (Duff and Reid, 1983): the unknowns of each front of a dissection.
/// An unknown is a pivot of the smallest part that holds every patch that it touches.
/// </summary>
internal sealed class FrontTree
{
    private readonly List<int> _unknowns;
    private readonly List<int> _places;
    private readonly int[] _patchPlaces;

    /// <param name="dissection">The order of elimination.</param>
    /// <param name="patchUnknowns">For each patch in turn, the unknown of each of its rows, or -1 for none.</param>
    /// <param name="count">The number of unknowns. Within a front, lower numbers are eliminated first.</param>
    public FrontTree(Dissection dissection, int[] patchUnknowns, int count)
    {
        (Dissection, Count) = (dissection, count);
        PatchSize = patchUnknowns.Length / dissection.Patches.Length;
        Fronts = new Front[dissection.Parts.Length];
        _unknowns = new List<int>(3 * patchUnknowns.Length);
        _places = new List<int>(3 * patchUnknowns.Length);
        _patchPlaces = patchUnknowns;
        int[] firstLeaf = new int[count], lastLeaf = new int[count];
        for (int leaf = dissection.Patches.Length - 1; leaf >= 0; leaf--)
        {
            foreach (int unknown in PatchPlaces(dissection.Patches[leaf]))
            {
                if (unknown >= 0)
                {
                    (firstLeaf[unknown], lastLeaf[unknown]) = (leaf, Math.Max(lastLeaf[unknown], leaf));
                }
            }
        }

        int[] place = new int[count], seenIn = new int[count];
        List<int> pivots = [], border = [];
        for (int index = 0; index < Fronts.Length; index++)
        {
            Dissection.Part part = dissection.Parts[index];
            void Meet(ReadOnlySpan<int> unknowns)
            {
                foreach (int unknown in unknowns)
                {
                    if (unknown >= 0 && seenIn[unknown] != index + 1)
                    {
                        seenIn[unknown] = index + 1;
                        (firstLeaf[unknown] >= part.Start && lastLeaf[unknown] < part.End ? pivots : border).Add(unknown);
                    }
                }
            }

            Meet(Input(index, first: true));
            Meet(Input(index, first: false));
            AddFront(index, pivots, border, place);
        }
    }

    public Dissection Dissection { get; }

    public int Count { get; }

    /// <summary>The number of rows and columns of a patch's matrix.</summary>
    public int PatchSize { get; }

    /// <summary>One for each part of the dissection.</summary>
    public Front[] Fronts { get; }

    public ReadOnlySpan<int> Unknowns(in Front front) => CollectionsMarshal.AsSpan(_unknowns).Slice(front.Start, front.Size);

    /// <summary>Where each unknown of a front's border lies in its parent's front.</summary>
    public Span<int> BorderPlaces(in Front front) => CollectionsMarshal.AsSpan(_places).Slice(front.Start + front.Pivots, front.Border);

    /// <summary>Where each row of a patch's matrix lies in its leaf's front, or -1.</summary>
    public Span<int> PatchPlaces(int patch) => _patchPlaces.AsSpan(patch * PatchSize, PatchSize);

    /// <summary>What a front is summed from. These lists hold unknowns until the front is made, and then places in it.</summary>
    private Span<int> Input(int index, bool first)
    {
        Dissection.Part part = Dissection.Parts[index];
        return !part.IsLeaf ? BorderPlaces(Fronts[first ? part.FirstChild : index - 1])
            : first ? PatchPlaces(Dissection.Patches[part.Start])
            : [];
    }

    private void AddFront(int index, List<int> pivots, List<int> border, int[] place)
    {
        pivots.Sort();
        Fronts[index] = new Front(_unknowns.Count, pivots.Count + border.Count, pivots.Count);
        _unknowns.AddRange(pivots);
        _unknowns.AddRange(border);
        pivots.Clear();
        border.Clear();
        ReadOnlySpan<int> unknowns = Unknowns(Fronts[index]);
        _places.AddRange(unknowns);
        for (int k = 0; k < unknowns.Length; k++)
        {
            place[unknowns[k]] = k;
        }

        for (int child = 0; child < 2; child++)
        {
            foreach (ref int entry in Input(index, first: child == 0))
            {
                entry = entry < 0 ? entry : place[entry];
            }
        }
    }
}
