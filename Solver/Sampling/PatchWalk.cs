using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Solver;

/// <summary>
/// The continuous velocity, and its gradient, for a point that moves. Newton's method starts where the point was last
/// found, and walks from patch to patch. Outside the mesh the velocity is that of a point of the boundary nearby.
/// </summary>
internal sealed class PatchWalk
{
    /// <summary>The last step of Newton's method is taken along the gradient, and so errs by its square.</summary>
    private const double LastStep = 2e-3;
    private const int MostSteps = 60;

    private readonly PatchFinder _finder;

    /// <summary>For each patch, the coefficients of xi^i eta^j in (x, y, u, v).</summary>
    private readonly Vector256<double>[] _terms;

    /// <summary>For side s of patch p, at 4 p + s: the same number for the side that it meets, or -1.</summary>
    private readonly int[] _across;

    public PatchWalk(Mesh mesh, PatchFinder finder, double[] u, double[] v)
    {
        (_finder, _terms) = (finder, new Vector256<double>[mesh.PatchCount * Patch.Nodes]);
        _across = [.. Enumerable.Repeat(-1, 4 * mesh.PatchCount)];
        int[] sideAt = [.. Enumerable.Repeat(-1, mesh.Nodes.Length)];
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            Span<Vector256<double>> terms = _terms.AsSpan(patch * Patch.Nodes, Patch.Nodes);
            ReadOnlySpan<int> nodes = mesh.PatchNodes(patch);
            for (int k = 0; k < Patch.Nodes; k++)
            {
                terms[k] = Vector256.Create(mesh.Nodes[nodes[k]].X, mesh.Nodes[nodes[k]].Y, u[nodes[k]], v[nodes[k]]);
            }

            for (int line = 0; line < 2 * Patch.SideNodes; line++)
            {
                (int first, int stride) = line < 3 ? (3 * line, 1) : (line - 3, 3);
                Vector256<double> half = terms[first + stride] - terms[first];
                Vector256<double> whole = terms[first + 2 * stride] - terms[first];
                (terms[first + stride], terms[first + 2 * stride]) = (4 * half - whole, 2 * whole - 4 * half);
            }

            for (Side side = Side.South; side <= (mesh.IsWedgeTip(patch) ? Side.North : Side.West); side++)
            {
                int middle = nodes[Patch.NodeOn(side, 1)], own = 4 * patch + (int)side;
                if (sideAt[middle] is >= 0 and int other)
                {
                    (_across[own], _across[other]) = (other, own);
                }

                sideAt[middle] = own;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LocalFlow At(Vec2 point, ref Cursor cursor)
    {
        LocalFlow flow = default;
        if (cursor.Patch > 0 && Walk(point, ref cursor, out flow))
        {
            return flow;
        }

        // A wall was in the way, or the point is outside.
        for (double slack = 1e-12; slack < (cursor.Patch > 0 ? 1e-11 : 10); slack *= 30)
        {
            if (_finder.Find(point, slack) is { } found)
            {
                cursor = found.Cursor;
                Walk(point, ref cursor, out flow);
            }
        }

        return flow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Walk(Vec2 point, ref Cursor cursor, out LocalFlow flow)
    {
        (int patch, double xi, double eta) = (cursor.Patch - 1, cursor.Xi, cursor.Eta);
        for (int step = 0; ; step++)
        {
            // The map is singular at the tip of a wedge.
            double s = Math.Max(xi, 1e-6);
            ReadOnlySpan<Vector256<double>> c = _terms.AsSpan(patch * Patch.Nodes, Patch.Nodes);
            Vector256<double> c0 = c[0] + eta * (c[3] + eta * c[6]), c1 = c[1] + eta * (c[4] + eta * c[7]);
            Vector256<double> c2 = c[2] + eta * (c[5] + eta * c[8]), at = c0 + s * (c1 + s * c2), a = c1 + 2 * s * c2;
            Vector256<double> b = c[3] + s * (c[4] + s * c[5]) + 2 * eta * (c[6] + s * (c[7] + s * c[8]));
            double inverse = 1 / (a[0] * b[1] - a[1] * b[0]), x = point.X - at[0], y = point.Y - at[1];
            double toXi = s + inverse * (x * b[1] - y * b[0]), toEta = eta + inverse * (y * a[0] - x * a[1]);
            bool isFound = Math.Abs(toXi - s) + Math.Abs(toEta - eta) < LastStep;
            if (!isFound && step < MostSteps)
            {
                // It leaves a patch from the side itself, or when the point is far beyond it.
                double nextXi = Math.Clamp(toXi, 0, 1), nextEta = Math.Clamp(toEta, 0, 1);
                Side? exit = Leaves(toEta, eta, Side.South, Side.North) ?? Leaves(toXi, xi, Side.West, Side.East);
                bool isBlocked = Math.Abs(nextXi - xi) + Math.Abs(nextEta - eta) < LastStep / 4;
                if (exit is { } side)
                {
                    (patch, xi, eta) = Cross(patch, side, side.RunsAlongXi() ? nextXi : nextEta);
                    continue;
                }

                if (!isBlocked)
                {
                    (xi, eta) = (nextXi, nextEta);
                    continue;
                }
            }

            Vector256<double> byX = inverse * (b[1] * a - a[1] * b), byY = inverse * (a[0] * b - b[0] * a);
            at += isFound ? x * byX + y * byY : default;
            flow = new(new(at[2], at[3]), new(byX[2], byX[3]), new(byY[2], byY[3]));
            cursor = new(patch + 1, xi, eta);
            return isFound;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        Side? Leaves(double to, double from, Side low, Side high) =>
            to < -LastStep / 4 && (from == 0 || to < -1) && _across[4 * patch + (int)low] >= 0 ? low
            : to > 1 + LastStep / 4 && (from == 1 || to > 2) && _across[4 * patch + (int)high] >= 0 ? high
            : null;
    }

    /// <summary>The same point of a side, in the patch beyond. Anticlockwise, the two run opposite ways.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Patch, double Xi, double Eta) Cross(int patch, Side side, double along)
    {
        int other = _across[4 * patch + (int)side];
        var entry = (Side)(other % 4);
        double level = entry is Side.East or Side.North ? 1 : 0;
        along = side.Sense() == entry.Sense() ? 1 - along : along;
        return entry.RunsAlongXi() ? (other / 4, along, level) : (other / 4, level, along);
    }
}
