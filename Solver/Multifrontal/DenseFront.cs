using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ricochet.Solver;

/// <summary>
/// Room to sum one front and eliminate its pivots, eight at a time. Rows are padded with zeros to whole registers and
/// start on cache lines, so no loop has a remainder.
/// </summary>
internal sealed class DenseFront
{
    /// <summary>How far a loop over whole registers may run past the end of its data.</summary>
    public const int Overrun = 8;

    private const int Panel = 8;

    private readonly double[] _store;
    private readonly int _origin;
    private int _size;
    private int _stride;

    public DenseFront(int largestSize)
    {
        int stride = Padded(largestSize);
        _store = GC.AllocateArray<double>((largestSize + 2 * Panel) * stride + Panel + Overrun, pinned: true);
        _origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_store, 0) & 63) / sizeof(double);
    }

    /// <summary>Starts a front of zeros.</summary>
    public void Reset(int size)
    {
        (_size, _stride) = (size, Padded(size));
        _store.AsSpan(_origin, size * _stride).Clear();
    }

    /// <summary>Adds a square matrix whose rows and columns go to the given places. Those at -1 are dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> matrix, int rowLength, ReadOnlySpan<short> places)
    {
        // The panel's scratch lies after the last row, and takes what is dropped. Two rows share each look-up.
        for (int i = 0; i < places.Length; i += 2)
        {
            int next = Math.Min(i + 1, places.Length - 1);
            ref double row = ref RowStart(places[i] < 0 ? _size : places[i]);
            ref double nextRow = ref RowStart(places[next] < 0 || next == i ? _size : places[next]);
            ReadOnlySpan<double> source = matrix.Slice(i * rowLength, places.Length);
            ReadOnlySpan<double> nextSource = matrix.Slice(next * rowLength, places.Length);
            for (int j = 0; j < places.Length; j++)
            {
                if (places[j] is >= 0 and var column)
                {
                    Unsafe.Add(ref row, column) += source[j];
                    Unsafe.Add(ref nextRow, column) += nextSource[j];
                }
            }
        }
    }

    /// <summary>Copies out what elimination leaves for the parent: the Schur complement on the border.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyBorder(int pivots, Span<double> border)
    {
        int count = _size - pivots;
        ref double target = ref MemoryMarshal.GetReference(border[..(count * count + Overrun)]);
        for (int i = 0; i < count; i++)
        {
            ref double row = ref RowStart(pivots + i);
            for (int j = 0; j < count; j += PortableLanes.Count)
            {
                PortableLanes.Load(ref row, pivots + j).Store(ref target, i * count + j);
            }
        }
    }

    /// <summary>
    /// Eliminates the first unknowns in order. For each, stores its column of -L and its row of -U as lines of a
    /// <see cref="Triangle"/>. A zero pivot leaves infinities, which show in any solution.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Eliminate<T>(ref float lowerLine, Span<double> inversePivots, ref float upperLine)
        where T : struct, ILanes<T>
    {
        int n = _size, stride = _stride, pivots = inversePivots.Length;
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

                double scale = -(inversePivots[pivot] = 1 / upper[pivot]);
                int length = n - pivot - 1;
                Triangle.Store(ref lowerLine, scale, ref Unsafe.Add(ref lower[pivot], 1), length);
                Triangle.Store(ref upperLine, scale, ref Unsafe.Add(ref upper[pivot], 1), length);
                lowerLine = ref Unsafe.Add(ref lowerLine, length);
                upperLine = ref Unsafe.Add(ref upperLine, length);
                for (int j = first; j < stride; j += T.Count)
                {
                    default(T).Plus(scale, T.Load(ref lower[0], j)).Store(ref lower[0], j);
                }
            }

            int used = width <= Panel / 2 ? Panel / 2 : Panel;
            uppers[(width * stride)..(used * stride)].Clear();
            lowers[(width * stride)..(used * stride)].Clear();
            UpdateTrailing<T>(ref matrix, ref uppers[0], ref lowers[0], first + width, isHalf: used < Panel);
        }
    }

    private static int Padded(int size) => (size + Panel - 1) / Panel * Panel;

    private ref double RowStart(int i) => ref _store[_origin + i * _stride];

    /// <summary>A -= L U for one panel: nearly all the flops. Eight registers hold a strip of U.</summary>
    /// <param name="isHalf">Whether it has four pivots at most, as the many smallest fronts do.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateTrailing<T>(ref double matrix, ref double uppers, ref double lowers, int from, bool isHalf)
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
                T sum = T.Load(ref entry, 0)
                    .Plus(l0, u0).Plus(Unsafe.Add(ref l0, s1), u1)
                    .Plus(Unsafe.Add(ref l0, s2), u2).Plus(Unsafe.Add(ref l0, s3), u3);
                sum = isHalf ? sum : sum
                    .Plus(l4, u4).Plus(Unsafe.Add(ref l4, s1), u5)
                    .Plus(Unsafe.Add(ref l4, s2), u6).Plus(Unsafe.Add(ref l4, s3), u7);
                sum.Store(ref entry, 0);
            }
        }
    }
}
