using System.Runtime.Intrinsics;

namespace Ricochet.Solver;

/// <summary>Writes a patch's square matrix, row by row, into zeros. It may be called from several threads at once.</summary>
internal delegate void PatchMatrix(int patch, Span<double> matrix);

/// <summary>
/// The LU factors of a sum of patch matrices, without pivoting: the caller numbers the equations so that the diagonal
/// is strong. The arithmetic does not depend on the number of threads. One instance serves one caller at a time.
/// </summary>
internal sealed class MultifrontalLU
{
    private readonly FrontTree _tree;
    private readonly Subtree[] _subtrees;
    private readonly int[] _crown;
    private readonly double[][] _factors;
    private readonly int[] _factorStart;
    private readonly double[]?[] _handedUp;
    private readonly Workspace?[] _workspaces = new Workspace[Environment.ProcessorCount];
    private readonly double[] _gathered;
    private int _nextSubtree;

    public MultifrontalLU(FrontTree tree)
    {
        _tree = tree;
        Dissection.Part[] parts = tree.Dissection.Parts;
        int mostLeaves = Math.Max(1, tree.Dissection.Patches.Length / 24);
        List<Subtree> subtrees = [];
        List<int> crown = [];
        void Divide(int index)
        {
            int leaves = parts[index].End - parts[index].Start;
            if (leaves <= mostLeaves)
            {
                subtrees.Add(new Subtree(index - 2 * (leaves - 1), index));
                return;
            }

            Divide(parts[index].FirstChild);
            Divide(index - 1);
            crown.Add(index);
        }

        Divide(parts.Length - 1);
        (_subtrees, _crown) = ([.. subtrees], [.. crown]);
        _factors = new double[parts.Length][];
        _factorStart = new int[parts.Length];
        _handedUp = new double[parts.Length][];
        foreach (int index in subtrees.Select(subtree => subtree.Root).Concat(crown))
        {
            _handedUp[index] = new double[tree.Fronts[index].Border * tree.Fronts[index].Border];
        }

        AllocateFactors();
        _gathered = new double[tree.Fronts.Max(front => front.Size)];
    }

    public long FactorLength => _tree.Fronts.Sum(front => (long)front.FactorLength);

    /// <summary>Whether fronts are eliminated with 512-bit registers.</summary>
    public bool UsesWideLanes { get; init; } = Vector512.IsHardwareAccelerated;

    /// <summary>Factorises on every core.</summary>
    public void Factorise(PatchMatrix matrix)
    {
        _nextSubtree = 0;
        Parallel.For(0, Math.Min(_workspaces.Length, _subtrees.Length), worker => FactoriseSubtrees(matrix, worker));
        FactoriseCrown(matrix);
    }

    /// <summary>Factorises on the caller's thread, and allocates nothing after the first time.</summary>
    public void FactoriseInPlace(PatchMatrix matrix)
    {
        _nextSubtree = 0;
        FactoriseSubtrees(matrix, 0);
        FactoriseCrown(matrix);
    }

    /// <summary>Replaces a right-hand side with the solution.</summary>
    public void Solve(Span<double> x)
    {
        for (int index = 0; index < _tree.Fronts.Length; index++)
        {
            Forward(index, x);
        }

        for (int index = _tree.Fronts.Length - 1; index >= 0; index--)
        {
            Backward(index, x);
        }
    }

    private void Forward(int index, Span<double> x)
    {
        Front front = _tree.Fronts[index];
        ReadOnlySpan<int> unknowns = _tree.Unknowns(front);
        ReadOnlySpan<double> factor = _factors[index].AsSpan(_factorStart[index]);
        Span<double> local = Gather(unknowns, x);
        for (int pivot = 0, length = front.Size; pivot < front.Pivots; pivot++, length--)
        {
            Dense.AddScaled(local[(pivot + 1)..], local[pivot], factor.Slice(length, length - 1));
            factor = factor[(2 * length - 1)..];
        }

        for (int k = 0; k < unknowns.Length; k++)
        {
            x[unknowns[k]] = local[k];
        }
    }

    private void Backward(int index, Span<double> x)
    {
        Front front = _tree.Fronts[index];
        ReadOnlySpan<int> unknowns = _tree.Unknowns(front);
        Span<double> local = Gather(unknowns, x);
        for (int pivot = front.Pivots - 1; pivot >= 0; pivot--)
        {
            int start = _factorStart[index] + (front with { Pivots = pivot }).FactorLength;
            ReadOnlySpan<double> upper = _factors[index].AsSpan(start, front.Size - pivot);
            x[unknowns[pivot]] = local[pivot] = (local[pivot] - Dense.Dot(upper[1..], local[(pivot + 1)..])) / upper[0];
        }
    }

    private Span<double> Gather(ReadOnlySpan<int> unknowns, ReadOnlySpan<double> x)
    {
        Span<double> local = _gathered.AsSpan(0, unknowns.Length);
        for (int k = 0; k < unknowns.Length; k++)
        {
            local[k] = x[unknowns[k]];
        }

        return local;
    }

    /// <summary>In as few arrays as their greatest length allows.</summary>
    private void AllocateFactors()
    {
        for (int first = 0, index = 0; first < _factors.Length; first = index)
        {
            int length = 0;
            for (; index < _factors.Length && length < 1 << 30; index++)
            {
                _factorStart[index] = length;
                length += _tree.Fronts[index].FactorLength;
            }

            Array.Fill(_factors, HugePages.Allocate<double>(length), first, index - first);
        }
    }

    private void FactoriseSubtrees(PatchMatrix matrix, int worker)
    {
        Workspace workspace = _workspaces[worker] ??= new Workspace(_gathered.Length, _tree.PatchSize);
        for (int next; (next = Interlocked.Increment(ref _nextSubtree) - 1) < _subtrees.Length;)
        {
            for (int index = _subtrees[next].First; index <= _subtrees[next].Root; index++)
            {
                FactoriseFront(index, matrix, workspace);
            }
        }
    }

    private void FactoriseCrown(PatchMatrix matrix)
    {
        foreach (int index in _crown)
        {
            FactoriseFront(index, matrix, _workspaces[0]!);
        }
    }

    private void FactoriseFront(int index, PatchMatrix matrix, Workspace workspace)
    {
        Dissection.Part part = _tree.Dissection.Parts[index];
        Front front = _tree.Fronts[index];
        workspace.Front.Reset(front.Size);
        if (part.IsLeaf)
        {
            int patch = _tree.Dissection.Patches[part.Start];
            workspace.Patch.AsSpan().Clear();
            matrix(patch, workspace.Patch);
            workspace.Front.Add(workspace.Patch, _tree.PatchPlaces(patch));
        }
        else
        {
            foreach (int child in (ReadOnlySpan<int>)[index - 1, part.FirstChild])
            {
                ReadOnlySpan<int> places = _tree.BorderPlaces(_tree.Fronts[child]);
                workspace.Front.Add(_handedUp[child] ?? workspace.Pop(places.Length * places.Length), places);
            }
        }

        Span<double> factor = _factors[index].AsSpan(_factorStart[index], front.FactorLength);
        if (UsesWideLanes)
        {
            workspace.Front.Eliminate<WideLanes>(front.Pivots, factor);
        }
        else
        {
            workspace.Front.Eliminate<PortableLanes>(front.Pivots, factor);
        }

        workspace.Front.CopyBorder(front.Pivots, _handedUp[index] ?? workspace.Push(front.Border * front.Border));
    }

    /// <summary>A run of fronts that needs nothing from outside it: one thread's task. The crown is what lies above.</summary>
    private sealed record Subtree(int First, int Root);

    /// <summary>One thread's scratch. Within a subtree, Schur complements wait for their parent on a stack.</summary>
    private sealed class Workspace(int largestFront, int patchSize)
    {
        private double[] _stack = [];
        private int _top;

        public DenseFront Front { get; } = new(largestFront);

        public double[] Patch { get; } = new double[patchSize * patchSize];

        public Span<double> Push(int length)
        {
            if (_top + length > _stack.Length)
            {
                Array.Resize(ref _stack, 2 * (_top + length));
            }

            return _stack.AsSpan((_top += length) - length, length);
        }

        public Span<double> Pop(int length) => _stack.AsSpan(_top -= length, length);
    }
}
