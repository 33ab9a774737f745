namespace Ricochet.Solver;

/// <summary>|u|^2 / 2: the difference between the total head, which the solver works with, and the pressure.</summary>
internal static class KineticHead
{
    /// <summary>
    /// The pressure in each cell. A cell's head is a mean over its patch, weighted as the divergence of a unit outflow
    /// from that cell is spread, so the same mean of the kinetic head is taken off.
    /// </summary>
    public static double[] Remove(Mesh mesh, double[] flux, double[] head)
    {
        double[] pressure = [.. head];
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            for (int node = 0; node < Patch.Nodes; node++)
            {
                (int j, int i) = Math.DivRem(node, Patch.SideNodes);
                Vec2 u = PatchPoint.AtNode(mesh, patch, node).Velocity(flux);
                for (int cell = 0; cell < Patch.Cells; cell++)
                {
                    double share = Simpson.Weight(node)
                        * Simpson.SlopeOfRise(cell % Patch.Size, i) * Simpson.SlopeOfRise(cell / Patch.Size, j);
                    pressure[patch * Patch.Cells + cell] -= share * u.Dot(u) / 2;
                }
            }
        }

        return pressure;
    }
}
