namespace Ricochet.Reference;

/// <summary>The fluxes on one mesh, before any extrapolation.</summary>
/// <param name="BranchFlux">The flux down each branch, inlet first.</param>
/// <param name="Iterations">Factorisations for the steady driver, and time steps for a march.</param>
internal sealed record MeshResult(int Level, int Cells, double[] BranchFlux, int Iterations)
{
    public double TotalFlux { get; } = BranchFlux.Sum();
}
