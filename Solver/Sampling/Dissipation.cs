using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>Viscous dissipation, which is the viscosity times the integral of the squared vorticity.</summary>
internal static class Dissipation
{
    /// <summary>
    /// The dissipation of the difference between two levels' flows, over that of the finer flow: the part in the wedges
    /// at the corners, and the rest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double InWedges, double Elsewhere) ShareMoved(Flow coarse, Flow fine)
    {
        Mesh mesh = fine.Mesh;
        double[] before = new double[mesh.Nodes.Length];
        new LevelTransfer(coarse.Mesh, mesh).Interpolate(coarse.State.Omega, before);
        Span<Vec2> alongXi = stackalloc Vec2[Patch.Nodes], alongEta = stackalloc Vec2[Patch.Nodes];
        double inWedges = 0, elsewhere = 0, total = 0;
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            mesh.Tangents(patch, alongXi, alongEta);
            ref double moved = ref mesh.Layout.Blocks[mesh.BlockOf(patch)].IsWedge ? ref inWedges : ref elsewhere;
            for (int k = 0; k < Patch.Nodes; k++)
            {
                int node = mesh.PatchNodes(patch)[k];
                double omega = fine.State.Omega[node], area = Simpson.Weight(k) * alongXi[k].Cross(alongEta[k]);
                moved += area * (omega - before[node]) * (omega - before[node]);
                total += area * omega * omega;
            }
        }

        return (inWedges / total, elsewhere / total);
    }
}
