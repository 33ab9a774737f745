using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ricochet.Solver;

/// <summary>
/// Room to sum one front and eliminate its pivots, eight at a time. Rows are padded with zeros to whole registers and
/// start on cache lines, so no loop has a remainder.
/// </summary>
internal sealed class DenseFront
{
    private const int Panel = 8;

    private readonly double[] _store;
    private readonly int _origin;
    private int _size;
    private int _stride;

    public DenseFront(int largestSize)
    {
        int stride = Padded(largestSize);
        _store = GC.AllocateArray<double>((largestSize + 2 * Panel) * stride + Panel, pinned: true);
        _origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_store, 0) & 63) / sizeof(double);
    }

    /// <summary>Starts a front of zeros.</summary>
    public void Reset(int size)
    {
        (_size, _stride) = (size, Padded(size));
        _store.AsSpan(_origin, size * _stride).Clear();
    }

    /// <summary>Adds a square matrix whose rows and columns go to the given places. Those at -1 are dropped.</summary>
    public void Add(ReadOnlySpan<double> matrix, ReadOnlySpan<int> places)
    {
        for (int i = 0; i < places.Length; i++)
        {
            if (places[i] >= 0)
            {
                ref double row = ref MemoryMarshal.GetReference(Row(places[i]));
                ReadOnlySpan<double> source = matrix.Slice(i * places.Length, places.Length);
                for (int j = 0; j < places.Length; j++)
                {
                    if (places[j] >= 0)
                    {
                        Unsafe.Add(ref row, places[j]) += source[j];
                    }
                }
            }
        }
    }

    /// <summary>Copies out what elimination leaves for the parent: the Schur complement on the border.</summary>
    public void CopyBorder(int pivots, Span<double> border)
    {
        int count = _size - pivots;
        for (int i = 0; i < count; i++)
        {
            Row(pivots + i).Slice(pivots, count).CopyTo(border.Slice(i * count, count));
        }
    }

    /// <summary>
    /// Eliminates the first unknowns in order. For each, stores its row of U from the diagonal on, and then its column
    /// of -L below the diagonal. A zero pivot leaves infinities, which show in any solution.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Eliminate<T>(int pivots, Span<double> factor)
        where T : struct, ILanes<T>
    {
        int n = _size, stride = _stride;
        Span<double> uppers = _store.AsSpan(_origin + n * stride, Panel * stride);
        Span<double> lowers = _store.AsSpan(_origin + (n + Panel) * stride, Panel * stride);
        ref double matrix = ref _store[_origin];
        for (int first = 0; first < pivots; first += Panel)
        {
            int width = Math.Min(Panel, pivots - first);
            for (int k = 0; k < width; k++)
            {
                // Bring the pivot's row and column up to date with the earlier pivots of this panel.
                int pivot = first + k;
                Span<double> upper = uppers.Slice(k * stride, stride), lower = lowers.Slice(k * stride, stride);
                for (int i = first; i < stride; i++)
                {
                    lower[i] = i < n ? Unsafe.Add(ref matrix, i * stride + pivot) : 0;
                }

                for (int j = first; j < stride; j += T.Count)
                {
                    T row = T.Load(ref matrix, pivot * stride + j), column = T.Load(ref lower[0], j);
                    for (int earlier = 0; earlier < k * stride; earlier += stride)
                    {
                        row = row.Plus(lowers[earlier + pivot], T.Load(ref uppers[0], earlier + j));
                        column = column.Plus(uppers[earlier + pivot], T.Load(ref lowers[0], earlier + j));
                    }

                    row.Store(ref upper[0], j);
                    column.Store(ref lower[0], j);
                }

                double scale = -1 / upper[pivot];
                for (int j = first; j < stride; j += T.Count)
                {
                    default(T).Plus(scale, T.Load(ref lower[0], j)).Store(ref lower[0], j);
                }

                upper[pivot..n].CopyTo(factor);
                lower[(pivot + 1)..n].CopyTo(factor[(n - pivot)..]);
                factor = factor[(2 * (n - pivot) - 1)..];
            }

            uppers[(width * stride)..].Clear();
            lowers[(width * stride)..].Clear();
            UpdateTrailing<T>(ref matrix, ref uppers[0], ref lowers[0], first + width);
        }
    }

    private static int Padded(int size) => (size + Panel - 1) / Panel * Panel;

    private Span<double> Row(int i) => _store.AsSpan(_origin + i * _stride, _stride);

    /// <summary>A -= L U for one panel. Eight registers hold a strip of U while the rows go by: nearly all the flops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateTrailing<T>(ref double matrix, ref double uppers, ref double lowers, int from)
        where T : struct, ILanes<T>
    {
        int n = _size, s = _stride;
        nint s1 = s, s2 = 2 * s1, s3 = 3 * s1;
        for (int j = from / T.Count * T.Count; j < n; j += T.Count)
        {
            T u0 = T.Load(ref uppers, j), u1 = T.Load(ref uppers, s + j);
            T u2 = T.Load(ref uppers, 2 * s + j), u3 = T.Load(ref uppers, 3 * s + j);
            T u4 = T.Load(ref uppers, 4 * s + j), u5 = T.Load(ref uppers, 5 * s + j);
            T u6 = T.Load(ref uppers, 6 * s + j), u7 = T.Load(ref uppers, 7 * s + j);
            ref double entry = ref Unsafe.Add(ref matrix, from * s + j);
            for (int i = from; i < n; i++, entry = ref Unsafe.Add(ref entry, s1))
            {
                ref double l0 = ref Unsafe.Add(ref lowers, i), l4 = ref Unsafe.Add(ref l0, 4 * s1);
                T.Load(ref entry, 0)
                    .Plus(l0, u0).Plus(Unsafe.Add(ref l0, s1), u1).Plus(Unsafe.Add(ref l0, s2), u2).Plus(Unsafe.Add(ref l0, s3), u3)
                    .Plus(l4, u4).Plus(Unsafe.Add(ref l4, s1), u5).Plus(Unsafe.Add(ref l4, s2), u6).Plus(Unsafe.Add(ref l4, s3), u7)
                    .Store(ref entry, 0);
            }
        }
    }
}
