using Ricochet.Meshes;

namespace Ricochet.Solver;

/// <summary>
/// The implicit step with the projection built in: the exact fractional step of Chang, Giraldo and Perot (2002).
/// The change of flux is sought as C psi and the momentum balance is summed by C^T, which removes the pressure:
/// <code>C^T (M / dt + R') C psi = -C^T R.</code>
/// With an infinite dt this is Newton's method.
/// </summary>
internal sealed class ProjectedStep
{
    private const int Width = 2 * Patch.Nodes;

    private readonly Operators _operators;
    private readonly MultifrontalLU _factors;
    private readonly int[] _psiUnknown;
    private readonly int[] _omegaUnknown;
    private readonly int _firstShared;
    private readonly double[] _solution;
    private readonly double[] _residual;
    private readonly double[] _atNodes;

    public ProjectedStep(Operators operators, Dissection dissection)
    {
        _operators = operators;
        Mesh mesh = operators.Mesh;
        var stream = new StreamUnknowns(mesh, operators.Boundary);
        (_psiUnknown, _omegaUnknown) = (new int[mesh.Nodes.Length], new int[mesh.Nodes.Length]);
        for (int node = 0; node < mesh.Nodes.Length; node++)
        {
            _psiUnknown[node] = stream.OfNode[node] >= 0 && stream.OfNode[node] < stream.NodeCount ? _firstShared++ : -1;
            _omegaUnknown[node] = operators.Vorticity.IsZero(node) ? -1 : _firstShared++;
        }

        // A stretch of wall gets its diagonal only as its neighbours are eliminated, so it is numbered after them.
        for (int node = 0; node < mesh.Nodes.Length; node++)
        {
            int stretch = stream.OfNode[node] - stream.NodeCount;
            _psiUnknown[node] = stretch >= 0 ? _firstShared + stretch : _psiUnknown[node];
        }

        int[] patchUnknowns = new int[mesh.PatchCount * Width];
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            for (int k = 0; k < Patch.Nodes; k++)
            {
                patchUnknowns[patch * Width + k] = _psiUnknown[mesh.PatchNodes(patch)[k]];
                patchUnknowns[patch * Width + Patch.Nodes + k] = _omegaUnknown[mesh.PatchNodes(patch)[k]];
            }
        }

        _solution = new double[_firstShared + stream.Count - stream.NodeCount];
        _factors = new MultifrontalLU(new FrontTree(dissection, patchUnknowns, _solution.Length));
        _residual = new double[mesh.FaceCount];
        _atNodes = new double[mesh.Nodes.Length];
    }

    /// <summary>Linearises about a state, for steps of length 1 / inertia.</summary>
    public void Factorise(FlowState state, double inertia) => _factors.Factorise((patch, matrix) =>
    {
        _operators.StepMatrix(patch, state.Flux, state.Omega, inertia, Stencil.OfNodes, matrix);
        Span<double> spare = stackalloc double[Width];
        for (int k = 0; k < Patch.Nodes; k++)
        {
            if (IsCrossed(_operators.Mesh.PatchNodes(patch)[k]))
            {
                Span<double> momentum = matrix.Slice(k * Width, Width), definition = matrix.Slice((Patch.Nodes + k) * Width, Width);
                momentum.CopyTo(spare);
                definition.CopyTo(momentum);
                spare.CopyTo(definition);
            }
        }
    });

    /// <summary>
    /// The change over one step from a state, by the last linearisation. Given the origin and inertia of the step that
    /// led to the state, it is instead the correction that that step still needs.
    /// </summary>
    public void Take(FlowState state, FlowState change, FlowState? origin = null, double inertia = 0)
    {
        _solution.AsSpan().Clear();
        _operators.Momentum.Residual(state.Flux, state.Omega, time: 0, _residual);
        if (origin is not null)
        {
            _operators.Metric.Mass(state.Flux, change.Flux);
            Dense.AddScaled(_residual, inertia, change.Flux);
            _operators.Metric.Mass(origin.Flux, change.Flux);
            Dense.AddScaled(_residual, -inertia, change.Flux);
        }

        _operators.Incidence.Circulation(_residual, _atNodes);
        _operators.Vorticity.Compute(state.Flux, change.Omega);
        for (int node = 0; node < _atNodes.Length; node++)
        {
            (int momentum, int definition) = IsCrossed(node)
                ? (_omegaUnknown[node], _psiUnknown[node])
                : (_psiUnknown[node], _omegaUnknown[node]);
            if (momentum >= 0)
            {
                _solution[momentum] -= _atNodes[node];
            }

            if (definition >= 0)
            {
                _solution[definition] = _operators.Vorticity.Area(node) * (state.Omega[node] - change.Omega[node]);
            }
        }

        _factors.Solve(_solution);
        for (int node = 0; node < _atNodes.Length; node++)
        {
            _atNodes[node] = _psiUnknown[node] < 0 ? 0 : _solution[_psiUnknown[node]];
            change.Omega[node] = _omegaUnknown[node] < 0 ? 0 : _solution[_omegaUnknown[node]];
        }

        _operators.Incidence.Curl(_atNodes, change.Flux);
    }

    /// <summary>
    /// A node with both unknowns has its equations crossed over: the definition of omega is solved for psi, and the
    /// momentum balance for omega. Both diagonals are then Laplacians, and elimination needs no pivoting.
    /// </summary>
    private bool IsCrossed(int node) => _psiUnknown[node] >= 0 && _psiUnknown[node] < _firstShared;
}
