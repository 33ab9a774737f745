using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ricochet.Solver;

/// <summary>
/// Psi over each patch as a Hermite polynomial, quartic each way, with the nodes' values and the slopes that their
/// velocities give. Two patches agree on the side between them, and a wall has one value, so its curl neither makes nor
/// loses water. That velocity is of third order, and continuous at the nodes.
/// </summary>
internal sealed class QuarticStream
{
    /// <summary>The data of one line: its three values, then the slopes at its two ends.</summary>
    private const int Order = 5, FirstSlope = Patch.SideNodes;

    /// <summary>For each patch, the coefficient of xi^i eta^j at 5 j + i.</summary>
    private readonly double[] _terms;

    public QuarticStream(Mesh mesh, double[] flux, double[] u, double[] v)
    {
        _terms = new double[mesh.PatchCount * Order * Order];
        Parallel.For(0, mesh.PatchCount, patch =>
        {
            Span<double> terms = _terms.AsSpan(patch * Order * Order, Order * Order);
            Gather(mesh, patch, flux, u, v, terms);
            for (int row = 0; row < Order; row++)
            {
                ToPowers(terms[(Order * row)..], stride: 1);
            }

            for (int column = 0; column < Order; column++)
            {
                ToPowers(terms[column..], stride: Order);
            }
        });
    }

    /// <summary>The first and second derivatives of psi by xi and eta.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Derivatives<double> At(int patch, double xi, double eta)
    {
        // The lanes hold a power of xi and its two derivatives. Horner's rule then gives those by eta.
        Vector256<double> one = Vector256.Create(1.0, 0, 0, 0), first = Vector256.Create(xi, 1, 0, 0);
        Vector256<double> second = Vector256.Create(xi * xi, 2 * xi, 2, 0);
        Vector256<double> third = xi * Vector256.Create(xi * xi, 3 * xi, 6, 0);
        Vector256<double> fourth = xi * xi * Vector256.Create(xi * xi, 4 * xi, 12, 0);
        Vector256<double> value = default, slope = default, halfBend = default;
        for (int row = Order - 1; row >= 0; row--)
        {
            ReadOnlySpan<double> c = _terms.AsSpan((patch * Order + row) * Order, Order);
            halfBend = eta * halfBend + slope;
            slope = eta * slope + value;
            value = eta * value + (c[0] * one + c[1] * first + c[2] * second + (c[3] * third + c[4] * fourth));
        }

        return new(value[1], slope[0], value[2], slope[1], 2 * halfBend[0]);
    }

    private static void Gather(Mesh mesh, int patch, double[] flux, double[] u, double[] v, Span<double> data)
    {
        PerNode<double> psi = PatchPoint.StreamFunction(mesh, patch, flux), byXi = default, byEta = default;
        for (int node = 0; node < Patch.Nodes; node++)
        {
            var at = PatchPoint.AtNode(mesh, patch, node);
            Vec2 velocity = new(u[mesh.PatchNodes(patch)[node]], v[mesh.PatchNodes(patch)[node]]);
            byXi[node] = velocity.Cross(at.AlongXi);
            byEta[node] = velocity.Cross(at.AlongEta);
        }

        Span<double> faces = stackalloc double[Patch.Faces];
        mesh.GatherFaces(patch, flux, faces);
        Span<bool> isWall = stackalloc bool[4];
        for (Side side = Side.South; side <= Side.West; side++)
        {
            isWall[(int)side] = faces[Patch.FaceOn(side, 0)] == 0 && faces[Patch.FaceOn(side, 1)] == 0;
            ref PerNode<double> along = ref side.RunsAlongXi() ? ref byXi : ref byEta;
            for (int k = 0; isWall[(int)side] && k < Patch.SideNodes; k++)
            {
                along[Patch.NodeOn(side, k)] = 0;
            }
        }

        for (int k = 0; k < Patch.SideNodes; k++)
        {
            psi[Patch.Node(0, k)..Patch.Node(Patch.SideNodes, k)].CopyTo(data[(Order * k)..]);
            for (int end = 0; end < 2; end++)
            {
                data[Order * k + FirstSlope + end] = byXi[Patch.Node(Patch.Size * end, k)];
                data[Order * (FirstSlope + end) + k] = byEta[Patch.Node(k, Patch.Size * end)];
            }
        }

        // The twist at a corner is the change of either slope along the other's line. A wall's own is the better.
        for (int corner = 0; corner < 4; corner++)
        {
            (int i, int j) = (corner % 2, corner / 2);
            (Side level, Side upright) = (j == 0 ? Side.South : Side.North, i == 0 ? Side.West : Side.East);
            double alongXi = SlopeOn(level, byEta, i), alongEta = SlopeOn(upright, byXi, j);
            double weight = isWall[(int)level] == isWall[(int)upright] ? 0.5 : isWall[(int)level] ? 1 : 0;
            data[Order * (FirstSlope + j) + FirstSlope + i] = double.Lerp(alongEta, alongXi, weight);
        }
    }

    private static double SlopeOn(Side side, in PerNode<double> values, double t) => Simpson.Parabola(
        values[Patch.NodeOn(side, 0)], values[Patch.NodeOn(side, 1)], values[Patch.NodeOn(side, 2)], t).Slope;

    /// <summary>Turns f(0), f(1/2), f(1), f'(0) and f'(1) into the coefficients of the quartic that has them.</summary>
    private static void ToPowers(Span<double> line, int stride)
    {
        double start = line[0], slope = line[3 * stride];
        double atEnd = line[2 * stride] - start - slope, atMiddle = line[stride] - start - slope / 2;
        double turn = line[4 * stride] - slope;
        double fourth = 2 * turn + 16 * atMiddle - 8 * atEnd, third = turn - 2 * atEnd - 2 * fourth;
        line[stride] = slope;
        line[2 * stride] = atEnd - third - fourth;
        line[3 * stride] = third;
        line[4 * stride] = fourth;
    }
}

/// <summary>The first and second derivatives of something by a patch's coordinates.</summary>
internal readonly record struct Derivatives<T>(T Xi, T Eta, T XiXi, T XiEta, T EtaEta);
