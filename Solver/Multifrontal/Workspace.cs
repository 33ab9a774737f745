using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>
/// One thread's scratch. What passes between a front and its parent waits on a stack, or in a letter box of that
/// front's own where it may pass between threads.
/// </summary>
internal sealed class Workspace(FrontTree tree, double[]?[] letterBoxes)
{
    private double[] _stack = [];
    private int _top;

    public DenseFront Front { get; } = new(tree.LargestFront);

    public JacobianRow[] Patch { get; } = new JacobianRow[tree.PatchSize];

    /// <summary>One value for each unknown of a front.</summary>
    public double[] Values { get; } = new double[tree.LargestFront + DenseFront.Overrun];

    /// <summary>Room for a message to or from a front, followed by some that may be overrun.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Send(int front, int length)
    {
        if (letterBoxes[front] is { } box)
        {
            return box;
        }

        if (_top + length + DenseFront.Overrun > _stack.Length)
        {
            Array.Resize(ref _stack, 2 * (_top + length + DenseFront.Overrun));
        }

        return _stack.AsSpan((_top += length) - length);
    }

    /// <summary>Messages must be received in the opposite order to that of their sending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Receive(int front, int length) =>
        letterBoxes[front] is { } box ? box.AsSpan(0, length) : _stack.AsSpan(_top -= length, length);
}
