using Ricochet.Meshes;
using Ricochet.Model;

namespace Ricochet.Solver;

/// <summary>
/// The momentum balance of each face, in rotational form, with H = p + |u|^2 / 2 the total head:
/// <code>M dF/dt + R(F) - D^T H = 0,   R = omega x u + viscosity M C omega + the head at the openings - f.</code>
/// Where omega = 0 the first two terms vanish exactly, so potential flow stays free of vorticity on any cells.
/// </summary>
internal sealed class Momentum(FlowProblem problem, Metric metric, Openings openings)
{
    private readonly Mesh _mesh = problem.Mesh;
    private readonly double _viscosity = problem.Viscosity;

    /// <summary>residual = R(flux), given the vorticity of that flux.</summary>
    public void Residual(ReadOnlySpan<double> flux, ReadOnlySpan<double> omega, double time, Span<double> residual)
    {
        residual.Clear();
        Span<double> local = stackalloc double[Patch.Faces];
        for (int patch = 0; patch < _mesh.PatchCount; patch++)
        {
            var flow = new PatchFlow(_mesh, metric, patch, flux, omega, _viscosity);
            ReadOnlySpan<NodeWeight> weights = metric.Of(patch);
            local.Clear();
            for (int node = 0; node < Patch.Nodes; node++)
            {
                Vec2 convection = Simpson.Weight(node) * flow.CarriedVorticity(node) * Turned(flow.Stream[node]);
                Vec2 diffusion = _viscosity * weights[node].Times(flow.OmegaSlope[node]);
                Stencil.OfFaces.Spread(node, convection + diffusion, local);
            }

            if (problem.BodyForce is { } force)
            {
                SubtractBodyForce(patch, force, time, local);
            }

            _mesh.AddToFaces(patch, local, residual);
        }

        openings.AddForce(flux, residual);
    }

    /// <summary>
    /// One patch's part of inertia x M + the derivative of R: a row for each unknown of the flux, and columns for those
    /// unknowns followed by the vorticities. The rows must start at zero.
    /// </summary>
    public void Derivative(
        int patch, ReadOnlySpan<double> flux, ReadOnlySpan<double> omega, double inertia, Stencil unknowns, Span<double> rows)
    {
        int width = unknowns.Count + Patch.Nodes;
        Span<double> ofMeanRate = stackalloc double[width], ofLogTau = stackalloc double[width];
        Span<double> ofCarried = stackalloc double[width], xiRow = stackalloc double[width], etaRow = stackalloc double[width];
        var flow = new PatchFlow(_mesh, metric, patch, flux, omega, _viscosity);
        flow.SharedDerivatives(unknowns, ofMeanRate, ofLogTau);
        for (int node = 0; node < Patch.Nodes; node++)
        {
            flow.CarriedDerivative(node, unknowns, ofMeanRate, ofLogTau, ofCarried);
            Component(node, new Vec2(1, 0), in flow, ofCarried, xiRow);
            Component(node, new Vec2(0, 1), in flow, ofCarried, etaRow);
            unknowns.SpreadRows(node, xiRow, etaRow, rows);
        }

        openings.AddDerivative(patch, flow.Stream, unknowns, rows, width);

        // The derivative of one component of the force at a node.
        void Component(int node, Vec2 direction, in PatchFlow flow, ReadOnlySpan<double> ofCarried, Span<double> row)
        {
            double weight = Simpson.Weight(node);
            Vec2 mass = metric.Of(patch)[node].Times(direction);
            row.Clear();
            Dense.AddScaled(row, weight * direction.Dot(Turned(flow.Stream[node])), ofCarried);
            unknowns.Spread(node, inertia * mass - weight * flow.CarriedVorticity(node) * Turned(direction), row);
            Stencil.OfNodes.Spread(node, _viscosity * mass, row[unknowns.Count..]);
        }
    }

    /// <summary>A quarter turn anticlockwise. A cross product of fluxes needs no metric.</summary>
    private static Vec2 Turned(Vec2 a) => new(-a.Y, a.X);

    private void SubtractBodyForce(int patch, Func<Vec2, double, Vec2> force, double time, Span<double> local)
    {
        Span<Vec2> alongXi = stackalloc Vec2[Patch.Nodes], alongEta = stackalloc Vec2[Patch.Nodes];
        _mesh.Tangents(patch, alongXi, alongEta);
        for (int node = 0; node < Patch.Nodes; node++)
        {
            Vec2 f = Simpson.Weight(node) * force(_mesh.Nodes[_mesh.PatchNodes(patch)[node]], time);
            Stencil.OfFaces.Spread(node, new Vec2(f.Dot(alongEta[node]), -f.Dot(alongXi[node])), local);
        }
    }
}
