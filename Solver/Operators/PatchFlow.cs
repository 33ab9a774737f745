using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>
/// The flow in one patch, and the vorticity that convection carries there.
/// <para>
/// Central convection lets wiggles run upstream when cells are longer than viscosity / speed. So the vorticity is taken
/// a time tau upstream: omega - tau (s - mean of s), where s = u . grad omega. This acts along streamlines only, does
/// no work, and leaves potential and Poiseuille flow alone. Leaving out the patch's mean spares what the patch
/// resolves. Tau goes by the patch's longer side: by the time to cross a tall, thin patch, suction would leave it
/// undamped.
/// </para>
/// </summary>
internal ref struct PatchFlow
{
    /// <summary>Tau, as a fraction of the time to travel the patch's length, where convection dominates.</summary>
    private const double Upwinding = 0.3;

    /// <summary>The patch Peclet number below which viscosity suffices, and tau fades.</summary>
    private const double ViscousPeclet = 30;

    private readonly ReadOnlySpan<NodeWeight> _weights;
    private readonly double _area;
    private readonly double _squaredSpeed;
    private readonly double _tau;
    private readonly double _meanRate;
    private PerNode<double> _omega;
    private PerNode<double> _rate;
    private PerNode<double> _inverseJacobian;

    /// <summary>The gradient of psi in (xi, eta).</summary>
    public PerNode<Vec2> PsiGradient;

    /// <summary>The gradient of omega in (xi, eta).</summary>
    public PerNode<Vec2> OmegaGradient;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PatchFlow(
        Mesh mesh, Metric metric, int patch, ReadOnlySpan<double> flux, ReadOnlySpan<double> omega, double viscosity)
    {
        mesh.GatherNodes(patch, omega, _omega);
        PatchSlopes.OfFlux(mesh, patch, flux, out PsiGradient);
        PatchSlopes.OfValues(_omega, out OmegaGradient);
        _weights = metric.Of(patch);
        double energy = 0;
        for (int node = 0; node < Patch.Nodes; node++)
        {
            Vec2 g = PsiGradient[node];
            double area = _weights[node].Area, inverseJacobian = area > 0 ? Simpson.Weight(node) / area : 0;
            _inverseJacobian[node] = inverseJacobian;
            _rate[node] = inverseJacobian * OmegaGradient[node].Cross(g);
            _area += area;
            _meanRate += area * _rate[node];
            energy += g.Dot(_weights[node].Times(g));
        }

        // Tau = Upwinding x length / speed x Pe / sqrt(Pe^2 + ViscousPeclet^2), which is smooth through zero speed.
        _meanRate /= _area;
        double length = metric.Length(patch), viscousSpeed = ViscousPeclet * viscosity / length;
        _squaredSpeed = energy / _area + viscousSpeed * viscousSpeed;
        _tau = Upwinding * length / Math.Sqrt(_squaredSpeed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double CarriedVorticity(int node) => _omega[node] - _tau * (_rate[node] - _meanRate);

    /// <summary>The derivative of <see cref="CarriedVorticity"/> at each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void CarriedDerivatives(Stencil unknowns, Span<JacobianRow> ofCarried)
    {
        JacobianRow ofMeanRate = default, ofLogTau = default;
        for (int node = 0; node < Patch.Nodes; node++)
        {
            Vec2 g = PsiGradient[node];
            JacobianRow ofRate = unknowns.OfPsiGradient(node, _inverseJacobian[node] * OmegaGradient[node].Turned)
                - unknowns.OfOmegaGradient(node, _inverseJacobian[node] * g.Turned);
            ofMeanRate += _weights[node].Area / _area * ofRate;
            ofCarried[node] = unknowns.OfOmega(node) - _tau * ofRate;
            ofLogTau -= unknowns.OfPsiGradient(node, _weights[node].Times(g) / (_area * _squaredSpeed));
        }

        for (int node = 0; node < Patch.Nodes; node++)
        {
            ofCarried[node] += _tau * (ofMeanRate - (_rate[node] - _meanRate) * ofLogTau);
        }
    }
}
