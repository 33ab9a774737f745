namespace Ricochet.Solver;

/// <summary>
/// Face fluxes and node vorticities. While a driver iterates, the vorticity may differ from that of the fluxes: the
/// curl of an interpolated velocity is rough, and the interpolated vorticity is a far better place to linearise.
/// </summary>
internal sealed class FlowState(Mesh mesh)
{
    public double[] Flux { get; } = new double[mesh.FaceCount];

    public double[] Omega { get; } = new double[mesh.Nodes.Length];

    public void Add(double factor, FlowState change)
    {
        Dense.AddScaled(Flux, factor, change.Flux);
        Dense.AddScaled(Omega, factor, change.Omega);
    }

    public void CopyTo(FlowState other)
    {
        Flux.CopyTo(other.Flux, 0);
        Omega.CopyTo(other.Omega, 0);
    }
}
