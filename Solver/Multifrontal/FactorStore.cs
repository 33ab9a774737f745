using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>
/// Where each front's factors are kept. Two subtrees of one run, with like patches in the same pattern, have the same
/// factors: the later is then a copy, which is neither eliminated nor stored.
/// </summary>
internal sealed class FactorStore(FrontTree tree, FrontSchedule schedule)
{
    /// <summary>A smaller subtree is not worth looking up.</summary>
    private const int LeastLeaves = 4;

    private readonly FrontSchedule.Subtree[] _runs = [.. schedule.Runs];
    private readonly Place[] _places = new Place[tree.Fronts.Length];
    private readonly float[]?[] _lines = new float[schedule.Runs.Count()][];
    private Dictionary<int, double[]>[] _borders = [];
    private bool _isPlain;

    /// <summary>The front whose factors it has: itself, unless it is a copy.</summary>
    public int ModelOf(int index) => _places[index].Model;

    /// <summary>Room for the Schur complement of a model, if it heads a subtree that has a copy.</summary>
    public double[]? BorderOf(int model) => _places[model].IsCopied ? _borders[_places[model].Run][model] : null;

    /// <summary>Whether it heads a subtree that is a copy.</summary>
    public bool HeadsCopy(int index) => _places[index].HeadsCopy;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Lower(int index) => ref _lines[_places[index].Run]![_places[index].Start];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Upper(int index) => ref Unsafe.Add(ref Lower(index), _lines[_places[index].Run]!.Length / 2);

    /// <param name="kinds">For each patch, a number that like ones share; null if none is to be taken as alike.</param>
    public void Arrange(int[]? kinds)
    {
        if (kinds is not null || !_isPlain)
        {
            ArrangeAll(kinds);
        }
    }

    private void ArrangeAll(int[]? kinds)
    {
        (_isPlain, _borders) = (kinds is null, [.. _runs.Select(_ => new Dictionary<int, double[]>())]);
        Parallel.For(0, _runs.Length, run => Arrange(run, kinds));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrange(int run, int[]? kinds)
    {
        var (first, root) = _runs[run];
        for (int index = first; index <= root; index++)
        {
            _places[index] = new Place { Model = index, Run = (short)run };
        }

        if (kinds is not null && root > first)
        {
            FindCopies(first, root, kinds, _borders[run]);
        }

        // Both ends of both factors have a margin. The lines are not cleared, so that each thread first touches its
        // own.
        int length = DenseFront.Overrun;
        for (int index = first; index <= root; index++)
        {
            ref Place place = ref _places[index];
            place.Start = place.Model == index ? length : _places[place.Model].Start;
            length = checked(length + (place.Model == index ? tree.Fronts[index].TriangleLength : 0));
        }

        if (!(_lines[run]?.Length >= 2L * (length + DenseFront.Overrun)))
        {
            _lines[run] =
                HugePages.Advised(GC.AllocateUninitializedArray<float>(checked(2 * (length + DenseFront.Overrun))));
        }

        _lines[run].AsSpan(_lines[run]!.Length / 2, DenseFront.Overrun).Clear();
    }

    /// <summary>A front is known by a hash of its children's, and of where their borders go in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCopies(int first, int root, int[] kinds, Dictionary<int, double[]> borders)
    {
        static ulong Mixed(ulong hash, int item, ReadOnlySpan<short> places)
        {
            foreach (short place in places)
            {
                hash = (ulong.RotateLeft(hash, 27) + (ushort)place) * 0x9E3779B97F4A7C15;
            }

            return (ulong.RotateLeft(hash, 27) + (uint)item) * 0x9E3779B97F4A7C15;
        }

        Dissection.Part[] parts = tree.Dissection.Parts;
        ulong[] hashes = new ulong[root - first + 1];
        Dictionary<ulong, int> earliest = [];
        for (int index = first; index <= root; index++)
        {
            var (part, patch) = (parts[index], tree.Dissection.Patches[parts[index].Start]);
            ulong hash = hashes[index - first] = Mixed(
                part.IsLeaf ? Mixed(1, kinds[patch], tree.PatchPlaces(patch))
                    : Mixed(hashes[part.FirstChild - first], 0,
                        tree.BorderPlaces(part.FirstChild)) ^ hashes[index - 1 - first],
                tree.Fronts[index].Pivots, part.IsLeaf ? [] : tree.BorderPlaces(index - 1));
            if (part.End - part.Start >= LeastLeaves && !earliest.TryAdd(hash, index))
            {
                _places[index].Model = earliest[hash];
            }
        }

        // From the root down, the first copy met is a whole subtree. Its model may have copies within it.
        List<int> heads = [];
        for (int index = root; index >= first; index--)
        {
            if (_places[index].Model != index)
            {
                heads.Add(index);
                index -= 2 * (parts[index].End - parts[index].Start - 1);
            }
        }

        foreach (int head in Enumerable.Reverse(heads))
        {
            int model = _places[head].Model;
            (_places[head].HeadsCopy, _places[model].IsCopied) = (true, true);
            borders[model] =
                borders.GetValueOrDefault(model) ?? new double[tree.Fronts[model].Border * tree.Fronts[model].Border];
            for (int back = 2 * (parts[head].End - parts[head].Start - 1); back > 0; back--)
            {
                _places[head - back].Model = _places[model - back].Model;
            }
        }
    }

    private struct Place
    {
        public int Model, Start;
        public short Run;
        public bool HeadsCopy, IsCopied;
    }
}
