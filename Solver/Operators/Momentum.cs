using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>
/// The momentum balance of each face, in rotational form, with H = p + |u|^2 / 2 the total head:
/// <code>M dF/dt + R(F) - D^T H = 0,   R = omega x u + viscosity M C omega + the head at the openings - f.</code>
/// Where omega = 0 the first two terms vanish exactly, so potential flow stays free of vorticity on any cells.
/// </summary>
internal sealed class Momentum(FlowProblem problem, Metric metric, Openings openings)
{
    private readonly Mesh _mesh = problem.Mesh;

    /// <summary>The problem's, except while a continuation approaches that.</summary>
    public double Viscosity { get; set; } = problem.Viscosity;

    /// <summary>residual = R(state).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Residual(FlowState state, double time, Span<double> residual)
    {
        residual.Clear();
        PerNode<Vec2> local = default;
        for (int patch = 0; patch < _mesh.PatchCount; patch++)
        {
            var flow = new PatchFlow(_mesh, metric, patch, state.Flux, state.Omega, Viscosity);
            ReadOnlySpan<NodeWeight> weights = metric.Of(patch);
            for (int node = 0; node < Patch.Nodes; node++)
            {
                // A cross product of fluxes needs no metric.
                Vec2 convection = Simpson.Weight(node) * flow.CarriedVorticity(node) * flow.PsiGradient[node].Turned;
                Vec2 diffusion = Viscosity * weights[node].Times(flow.OmegaGradient[node]);
                local[node] = convection + diffusion;
            }

            if (problem.BodyForce is { } force)
            {
                SubtractBodyForce(patch, force, time, local);
            }

            PatchSlopes.Spread(_mesh, patch, local, residual);
        }

        openings.AddForce(state, residual);
    }

    /// <summary>Adds a patch's part of inertia x M + the derivative of R: a row for each flux unknown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddDerivative(int patch, FlowState state, double inertia, Stencil unknowns, Span<JacobianRow> rows)
    {
        var flow = new PatchFlow(_mesh, metric, patch, state.Flux, state.Omega, Viscosity);
        Span<JacobianRow> ofCarried = stackalloc JacobianRow[Patch.Nodes], ofForce = stackalloc JacobianRow[2];
        flow.CarriedDerivatives(unknowns, ofCarried);
        for (int node = 0; node < Patch.Nodes; node++)
        {
            double weight = Simpson.Weight(node), carried = flow.CarriedVorticity(node);
            for (int k = 0; k < 2; k++)
            {
                Vec2 direction = new(1 - k, k), mass = metric.Of(patch)[node].Times(direction);
                ofForce[k] = weight * direction.Dot(flow.PsiGradient[node].Turned) * ofCarried[node]
                    + unknowns.OfPsiGradient(node, inertia * mass - weight * carried * direction.Turned)
                    + unknowns.OfOmegaGradient(node, Viscosity * mass);
            }

            unknowns.Spread(node, ofForce[0], ofForce[1], rows);
        }

        openings.AddDerivative(patch, state, flow.PsiGradient, unknowns, rows);
    }

    private void SubtractBodyForce(int patch, Func<Vec2, double, Vec2> force, double time, Span<Vec2> local)
    {
        Span<Vec2> alongXi = stackalloc Vec2[Patch.Nodes], alongEta = stackalloc Vec2[Patch.Nodes];
        _mesh.Tangents(patch, alongXi, alongEta);
        for (int node = 0; node < Patch.Nodes; node++)
        {
            Vec2 f = Simpson.Weight(node) * force(_mesh.Nodes[_mesh.PatchNodes(patch)[node]], time);
            local[node] += new Vec2(f.Dot(alongEta[node]), -f.Dot(alongXi[node]));
        }
    }
}
