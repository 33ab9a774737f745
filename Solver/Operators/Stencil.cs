using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>
/// Takes a patch's unknowns to the gradient of psi in (xi, eta) at each of its nodes. That gradient, turned through a
/// right angle, is the flux density, so face fluxes define it whether or not they have a stream function.
/// In a <see cref="JacobianRow"/>, these unknowns come first and the nodes' vorticities follow.
/// </summary>
internal sealed class Stencil
{
    private readonly Slopes[] _slopes = new Slopes[Patch.Nodes];
    private readonly NodeRows[] _rows = new NodeRows[Patch.Nodes];

    private Stencil(int count, Func<int, int, LineDerivative> alongXi, Func<int, int, LineDerivative> alongEta)
    {
        Count = count;
        for (int node = 0; node < Patch.Nodes; node++)
        {
            (int j, int i) = Math.DivRem(node, Patch.SideNodes);
            _slopes[node] = new Slopes(alongXi(i, j), alongEta(i, j));
            _rows[node] = new NodeRows(
                alongXi(i, j).AsRow(0),
                alongEta(i, j).AsRow(0),
                new LineDerivative(node, node, node, 1, 0, 0).AsRow(count),
                ValuesAlongXi(i, j).AsRow(count),
                ValuesAlongEta(i, j).AsRow(count));
        }
    }

    /// <summary>For unknowns that are values at the nodes.</summary>
    public static Stencil OfNodes { get; } = new(Patch.Nodes, ValuesAlongXi, ValuesAlongEta);

    /// <summary>For unknowns that are fluxes through the faces.</summary>
    public static Stencil OfFaces { get; } = new(
        Patch.Faces,
        (i, j) => LineDerivative.FromRises(Patch.FaceAlongXi(0, j), at: i),
        (i, j) => LineDerivative.FromRises(Patch.FaceAlongEta(i, 0), at: j));

    /// <summary>The number of unknowns in a patch.</summary>
    public int Count { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec2 Gradient(int node, ReadOnlySpan<double> unknowns)
    {
        ref readonly Slopes slopes = ref _slopes[node];
        return new Vec2(slopes.Xi.Of(unknowns), slopes.Eta.Of(unknowns));
    }

    /// <summary>The transpose of <see cref="Gradient"/>: adds the derivative of weight . gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spread(int node, Vec2 weight, Span<double> unknowns)
    {
        ref readonly Slopes slopes = ref _slopes[node];
        slopes.Xi.Spread(weight.X, unknowns);
        slopes.Eta.Spread(weight.Y, unknowns);
    }

    /// <summary>The same for a weight whose two components are rows of derivatives, into a matrix's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spread(int node, in JacobianRow xi, in JacobianRow eta, Span<JacobianRow> matrix)
    {
        ref readonly Slopes slopes = ref _slopes[node];
        slopes.Xi.Spread(xi, matrix);
        slopes.Eta.Spread(eta, matrix);
    }

    /// <summary>The derivative of weight . the gradient of psi at a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JacobianRow OfPsiGradient(int node, Vec2 weight) =>
        weight.X * _rows[node].PsiXi + weight.Y * _rows[node].PsiEta;

    /// <summary>The derivative of weight . the gradient of omega at a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JacobianRow OfOmegaGradient(int node, Vec2 weight) =>
        weight.X * _rows[node].OmegaXi + weight.Y * _rows[node].OmegaEta;

    /// <summary>The derivative of omega at a node.</summary>
    public ref readonly JacobianRow OfOmega(int node) => ref _rows[node].Omega;

    private static LineDerivative ValuesAlongXi(int i, int j) => LineDerivative.FromValues(Patch.Node(0, j), 1, at: i);

    private static LineDerivative ValuesAlongEta(int i, int j) =>
        LineDerivative.FromValues(Patch.Node(i, 0), Patch.SideNodes, at: j);

    private readonly struct Slopes(LineDerivative xi, LineDerivative eta)
    {
        public readonly LineDerivative Xi = xi, Eta = eta;
    }

    private readonly struct NodeRows(
        JacobianRow psiXi, JacobianRow psiEta, JacobianRow omega, JacobianRow omegaXi, JacobianRow omegaEta)
    {
        public readonly JacobianRow PsiXi = psiXi, PsiEta = psiEta, Omega = omega, OmegaXi = omegaXi,
            OmegaEta = omegaEta;
    }
}
