using System.Runtime.CompilerServices;
using Ricochet.Meshes;
using Ricochet.Model;

namespace Ricochet.Solver;

/// <summary>One value for each node of a patch.</summary>
[InlineArray(Patch.Nodes)]
internal struct PerNode<T>
{
    private T _first;
}

/// <summary>
/// The flow in one patch, and the vorticity that convection carries there.
/// <para>
/// Central convection lets wiggles run upstream when cells are longer than viscosity / speed. So the vorticity is taken
/// a time tau upstream: omega - tau (s - mean of s), where s = u . grad omega. This acts along streamlines only, does no
/// work, and leaves potential and Poiseuille flow alone. Leaving out the patch's mean spares what the patch resolves.
/// </para>
/// </summary>
internal ref struct PatchFlow
{
    /// <summary>Tau, as a fraction of the time to cross the patch, where convection dominates.</summary>
    private const double Upwinding = 0.5;

    /// <summary>The patch Peclet number below which viscosity suffices, and tau fades.</summary>
    private const double ViscousPeclet = 30;

    private readonly ReadOnlySpan<NodeWeight> _weights;
    private readonly double _area;
    private readonly double _energy;
    private readonly double _crossing;
    private readonly double _fading;
    private readonly double _tau;
    private readonly double _meanRate;
    private PerNode<double> _omega;
    private PerNode<double> _rate;

    /// <summary>The gradient of psi in (xi, eta).</summary>
    public PerNode<Vec2> Stream;

    /// <summary>The gradient of omega in (xi, eta).</summary>
    public PerNode<Vec2> OmegaSlope;

    public PatchFlow(Mesh mesh, Metric metric, int patch, ReadOnlySpan<double> flux, ReadOnlySpan<double> omega, double viscosity)
    {
        Span<double> local = stackalloc double[Patch.Faces];
        mesh.GatherFaces(patch, flux, local);
        mesh.GatherNodes(patch, omega, _omega);
        _weights = metric.Of(patch);
        for (int node = 0; node < Patch.Nodes; node++)
        {
            Vec2 g = Stream[node] = Stencil.OfFaces.Gradient(node, local);
            OmegaSlope[node] = Stencil.OfNodes.Gradient(node, _omega);
            double area = _weights[node].Area, inverseJacobian = InverseJacobian(node);
            _rate[node] = inverseJacobian * OmegaSlope[node].Cross(g);
            _area += area;
            _meanRate += area * _rate[node];
            _energy += g.Dot(_weights[node].Times(g));
            _crossing += area * inverseJacobian * inverseJacobian * g.Dot(g);
        }

        // _energy / _area is the mean squared speed; _crossing / _area is the mean squared number of patches crossed
        // in unit time.
        _meanRate /= _area;
        if (_crossing > 0)
        {
            double peclet = _energy / (viscosity * Math.Sqrt(_area * _crossing));
            _fading = ViscousPeclet * ViscousPeclet / (peclet * peclet + ViscousPeclet * ViscousPeclet);
            _tau = Upwinding * Math.Sqrt(_area / _crossing * (1 - _fading));
        }
    }

    public readonly double CarriedVorticity(int node) => _omega[node] - _tau * (_rate[node] - _meanRate);

    /// <summary>The derivatives of the mean rate and of log tau, by the flux unknowns and then the vorticities.</summary>
    public readonly void SharedDerivatives(Stencil unknowns, Span<double> ofMeanRate, Span<double> ofLogTau)
    {
        ofMeanRate.Clear();
        ofLogTau.Clear();
        for (int node = 0; _tau > 0 && node < Patch.Nodes; node++)
        {
            AddRateDerivative(node, _weights[node].Area / _area, unknowns, ofMeanRate);
            Vec2 halfOfEnergy = _weights[node].Times(Stream[node]);
            Vec2 halfOfCrossing = Simpson.Weight(node) * InverseJacobian(node) * Stream[node];
            unknowns.Spread(node, 2 * _fading / _energy * halfOfEnergy - (1 + _fading) / _crossing * halfOfCrossing, ofLogTau);
        }
    }

    /// <summary>The derivative of <see cref="CarriedVorticity"/>, given the <see cref="SharedDerivatives"/>.</summary>
    public readonly void CarriedDerivative(
        int node, Stencil unknowns, ReadOnlySpan<double> ofMeanRate, ReadOnlySpan<double> ofLogTau, Span<double> row)
    {
        row.Clear();
        row[unknowns.Count + node] = 1;
        AddRateDerivative(node, -_tau, unknowns, row);
        Dense.AddScaled(row, _tau, ofMeanRate);
        Dense.AddScaled(row, -_tau * (_rate[node] - _meanRate), ofLogTau);
    }

    private readonly void AddRateDerivative(int node, double factor, Stencil unknowns, Span<double> row)
    {
        Vec2 g = Stream[node], slope = OmegaSlope[node];
        factor *= InverseJacobian(node);
        unknowns.Spread(node, factor * new Vec2(-slope.Y, slope.X), row);
        Stencil.OfNodes.Spread(node, factor * new Vec2(g.Y, -g.X), row[unknowns.Count..]);
    }

    private readonly double InverseJacobian(int node) =>
        _weights[node].Area > 0 ? Simpson.Weight(node) / _weights[node].Area : 0;
}
