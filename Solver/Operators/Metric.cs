using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>
/// A node's share of a patch: its area, and the quadratic form that turns the gradient g of psi in (xi, eta) into that
/// area times the squared speed.
/// </summary>
internal readonly record struct NodeWeight(double Area, double XiXi, double XiEta, double EtaEta)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec2 Times(Vec2 g) => new(XiXi * g.X + XiEta * g.Y, XiEta * g.X + EtaEta * g.Y);

    /// <summary>Adds the node's part of C^T M to a matrix with a row for each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddMass(int node, Stencil columns, Span<JacobianRow> rows) => Stencil.OfNodes.Spread(
        node, columns.OfPsiGradient(node, new Vec2(XiXi, XiEta)),
        columns.OfPsiGradient(node, new Vec2(XiEta, EtaEta)), rows);
}

/// <summary>The mesh's geometry, all of which lies in the mass matrix M: F . M F is the integral of |u|^2.</summary>
internal sealed class Metric
{
    private readonly Mesh _mesh;
    private readonly NodeWeight[] _weights;

    public Metric(Mesh mesh)
    {
        _mesh = mesh;
        _weights = new NodeWeight[mesh.PatchCount * Patch.Nodes];
        Span<Vec2> alongXi = stackalloc Vec2[Patch.Nodes], alongEta = stackalloc Vec2[Patch.Nodes];
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            mesh.Tangents(patch, alongXi, alongEta);
            bool isTip = mesh.IsWedgeTip(patch);
            for (int node = 0; node < Patch.Nodes; node++)
            {
                // u = (x_xi g_eta - x_eta g_xi) / J. The tip of a wedge has no area, and so no weight.
                Vec2 a = alongXi[node], b = alongEta[node];
                double jacobian = a.Cross(b), w = Simpson.Weight(node), scale = w / jacobian;
                _weights[patch * Patch.Nodes + node] = isTip && node % Patch.SideNodes == 0
                    ? default
                    : new NodeWeight(w * jacobian, scale * b.Dot(b), -scale * a.Dot(b), scale * a.Dot(a));
                Area += w * jacobian;
            }
        }
    }

    /// <summary>The area of the domain.</summary>
    public double Area { get; }

    /// <summary>Nearly the area of a cell: that of the patch, at its middle node's Jacobian, shared equally.</summary>
    public double CellArea(int cell) =>
        Of(cell / Patch.Cells)[Patch.Nodes / 2].Area / Simpson.Weight(Patch.Nodes / 2) / Patch.Cells;

    /// <summary>The length of a patch's longer middle line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Length(int patch)
    {
        NodeWeight middle = Of(patch)[Patch.Nodes / 2];
        return Math.Sqrt(Math.Max(middle.XiXi, middle.EtaEta) * middle.Area) / Simpson.Weight(Patch.Nodes / 2);
    }

    public ReadOnlySpan<NodeWeight> Of(int patch) => _weights.AsSpan(patch * Patch.Nodes, Patch.Nodes);

    /// <summary>momentum = M flux.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mass(ReadOnlySpan<double> flux, Span<double> momentum)
    {
        momentum.Clear();
        for (int patch = 0; patch < _mesh.PatchCount; patch++)
        {
            PatchSlopes.OfFlux(_mesh, patch, flux, out PerNode<Vec2> g);
            ReadOnlySpan<NodeWeight> weights = Of(patch);
            for (int node = 0; node < Patch.Nodes; node++)
            {
                g[node] = weights[node].Times(g[node]);
            }

            PatchSlopes.Spread(_mesh, patch, g, momentum);
        }
    }

    /// <summary>The square root of the integral of |u|^2.</summary>
    public double Norm(ReadOnlySpan<double> flux)
    {
        double sum = 0;
        for (int patch = 0; patch < _mesh.PatchCount; patch++)
        {
            sum += SquaredNorm(patch, flux);
        }

        return Math.Sqrt(sum);
    }

    /// <summary>The middle of the patch in which a flux has the most kinetic energy.</summary>
    public Vec2 FastestPoint(ReadOnlySpan<double> flux)
    {
        int fastest = 0;
        for (int patch = 1; patch < _mesh.PatchCount; patch++)
        {
            fastest = SquaredNorm(patch, flux) > SquaredNorm(fastest, flux) ? patch : fastest;
        }

        return _mesh.Nodes[_mesh.PatchNodes(fastest)[Patch.Nodes / 2]];
    }

    /// <summary>Adds one patch's part of C^T M, with a row for each node, to a matrix.</summary>
    public void AddMass(int patch, Stencil columns, Span<JacobianRow> rows)
    {
        for (int node = 0; node < Patch.Nodes; node++)
        {
            Of(patch)[node].AddMass(node, columns, rows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SquaredNorm(int patch, ReadOnlySpan<double> flux)
    {
        PatchSlopes.OfFlux(_mesh, patch, flux, out PerNode<Vec2> g);
        ReadOnlySpan<NodeWeight> weights = Of(patch);
        double sum = 0;
        for (int node = 0; node < Patch.Nodes; node++)
        {
            sum += g[node].Dot(weights[node].Times(g[node]));
        }

        return sum;
    }
}
