using Ricochet.Meshes;
using Ricochet.Model;

namespace Ricochet.Solver;

/// <summary>The fields at the nodes that follow from the fluxes and the head.</summary>
internal static class NodeFields
{
    /// <summary>Sums the fluxes outwards from the start of the boundary loop, where psi is zero.</summary>
    public static double[] StreamFunction(Operators operators, double[] flux)
    {
        double[] psi = new double[operators.Mesh.Nodes.Length];
        psi.AsSpan().Fill(double.NaN);
        BoundaryFace[] loop = operators.Boundary.Faces;
        psi[loop[0].From] = 0;
        foreach (BoundaryFace face in loop.AsSpan(..^1))
        {
            psi[face.To] = psi[face.From] + face.Sign * flux[face.Face];
        }

        // Faces are numbered block by block, so a few sweeps reach every node.
        (int[] from, int[] to) = (operators.Incidence.From, operators.Incidence.To);
        for (bool spreading = true; spreading;)
        {
            spreading = false;
            for (int face = 0; face < flux.Length; face++)
            {
                double start = psi[from[face]], end = psi[to[face]];
                if (double.IsNaN(start) != double.IsNaN(end))
                {
                    (psi[from[face]], psi[to[face]]) = double.IsNaN(end) ? (start, start + flux[face]) : (end - flux[face], end);
                    spreading = true;
                }
            }
        }

        return psi;
    }

    /// <summary>
    /// p = H - |u|^2 / 2. A cell's head is a weighted mean, whose centroid is a sixth of the patch in from each side;
    /// the same mean of the kinetic head is taken off, and the four results define a bilinear pressure.
    /// </summary>
    public static double[] Pressure(Mesh mesh, double[] flux, double[] head)
    {
        double[] pressure = new double[mesh.Nodes.Length];
        int[] counts = new int[pressure.Length];
        double[][] cellWeights = [.. Enumerable.Range(0, Patch.SideNodes).Select(Simpson.SlopeFromRises)];
        Span<double> inCell = stackalloc double[Patch.Cells];
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            head.AsSpan(patch * Patch.Cells, Patch.Cells).CopyTo(inCell);
            for (int node = 0; node < Patch.Nodes; node++)
            {
                Vec2 u = At(mesh, patch, node).Velocity(flux);
                for (int cell = 0; cell < Patch.Cells; cell++)
                {
                    inCell[cell] -= Simpson.Weight(node) * u.Dot(u) / 2
                        * cellWeights[node % Patch.SideNodes][cell % Patch.Size] * cellWeights[node / Patch.SideNodes][cell / Patch.Size];
                }
            }

            for (int node = 0; node < Patch.Nodes; node++)
            {
                double s = (6 * Patch.Fractions[node % Patch.SideNodes] - 1) / 4, t = (6 * Patch.Fractions[node / Patch.SideNodes] - 1) / 4;
                int global = mesh.PatchNodes(patch)[node];
                double value = double.Lerp(double.Lerp(inCell[0], inCell[1], s), double.Lerp(inCell[2], inCell[3], s), t);
                pressure[global] += (value - pressure[global]) / ++counts[global];
            }
        }

        return pressure;
    }

    /// <summary>The mean of what the patches that meet at each node give.</summary>
    public static Vec2[] Velocity(Mesh mesh, double[] flux)
    {
        var velocity = new Vec2[mesh.Nodes.Length];
        int[] counts = new int[velocity.Length];
        for (int patch = 0; patch < mesh.PatchCount; patch++)
        {
            for (int node = 0; node < Patch.Nodes; node++)
            {
                int global = mesh.PatchNodes(patch)[node];
                velocity[global] += (At(mesh, patch, node).Velocity(flux) - velocity[global]) / ++counts[global];
            }
        }

        return velocity;
    }

    private static PatchPoint At(Mesh mesh, int patch, int node) =>
        new(mesh, patch, Patch.Fractions[node % Patch.SideNodes], Patch.Fractions[node / Patch.SideNodes]);
}
