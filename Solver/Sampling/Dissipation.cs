namespace Ricochet.Solver;

/// <summary>Viscous dissipation, which is the viscosity times the integral of the squared vorticity.</summary>
internal static class Dissipation
{
    /// <summary>The dissipation of the difference between two levels' flows, over that of the finer flow.</summary>
    public static double ShareMoved(Flow coarse, Flow fine)
    {
        Mesh mesh = fine.Mesh;
        double[] before = new double[mesh.Nodes.Length];
        new LevelTransfer(coarse.Mesh, mesh).Interpolate(coarse.State.Omega, before);
        var metric = new Metric(mesh);
        double moved = 0, total = 0;
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            for (int k = 0; k < Patch.Nodes; k++)
            {
                int node = mesh.PatchNodes(patch)[k];
                double omega = fine.State.Omega[node], area = metric.Of(patch)[k].Area;
                moved += area * (omega - before[node]) * (omega - before[node]);
                total += area * omega * omega;
            }
        }

        return moved / total;
    }
}
