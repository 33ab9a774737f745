namespace Ricochet.Solver;

/// <summary>
/// The velocity at the nodes. Psi is far more accurate there than the slope of one patch's parabola is, so it is
/// differentiated afresh along the grid lines of each block, through five nodes at a time.
/// </summary>
internal static class NodeVelocity
{
    private const int Window = 5;

    /// <summary>Nodes between blocks take the mean of what each block gives. The tip of a wedge is at rest.</summary>
    public static (double[] U, double[] V) Of(Mesh mesh, double[] psi)
    {
        double[] u = new double[psi.Length], v = new double[psi.Length];
        int[] counts = new int[psi.Length];
        for (int block = 0; block < mesh.Layout.Blocks.Count; block++)
        {
            Difference[] alongXi = Slopes(mesh.Layout.Blocks[block].Xi.Lines(mesh.Level));
            Difference[] alongEta = Slopes(mesh.Layout.Blocks[block].Eta.Lines(mesh.Level));
            int firstColumn = mesh.IsWedgeTip(mesh.PatchAt(block, 0, 0)) ? 1 : 0;
            for (int j = 0; j < alongEta.Length; j++)
            {
                for (int i = firstColumn; i < alongXi.Length; i++)
                {
                    int node = mesh.NodeAt(block, i, j);
                    (Vec2 a, double psiXi) = Differentiate(alongXi[i], k => mesh.NodeAt(block, k, j), node);
                    (Vec2 b, double psiEta) = Differentiate(alongEta[j], k => mesh.NodeAt(block, i, k), node);
                    Vec2 velocity = (psiEta * a - psiXi * b) / a.Cross(b);
                    counts[node]++;
                    u[node] += (velocity.X - u[node]) / counts[node];
                    v[node] += (velocity.Y - v[node]) / counts[node];
                }
            }
        }

        return (u, v);

        (Vec2 Position, double Psi) Differentiate(Difference slope, Func<int, int> nodeAt, int centre)
        {
            (Vec2 Position, double Psi) sum = default;
            for (int k = 0; k < slope.Weights.Length; k++)
            {
                int node = nodeAt(slope.First + k);
                sum.Position += slope.Weights[k] * (mesh.Nodes[node] - mesh.Nodes[centre]);
                sum.Psi += slope.Weights[k] * (psi[node] - psi[centre]);
            }

            return sum;
        }
    }

    /// <summary>The slope at each line of the Lagrange polynomial through the lines about it.</summary>
    private static Difference[] Slopes(double[] lines)
    {
        int count = Math.Min(Window, lines.Length);
        var slopes = new Difference[lines.Length];
        for (int at = 0; at < lines.Length; at++)
        {
            int first = Math.Clamp(at - count / 2, 0, lines.Length - count);
            slopes[at] = new Difference(first, new double[count]);
            for (int m = first; m < first + count; m++)
            {
                double weight = m == at ? 0 : 1 / (lines[m] - lines[at]);
                for (int k = first; k < first + count; k++)
                {
                    weight *= k == m || k == at ? 1 : (lines[at] - lines[k]) / (lines[m] - lines[k]);
                }

                slopes[at].Weights[m - first] = weight;
            }
        }

        return slopes;
    }

    /// <summary>Weights for the differences from the value at one line, for the lines from First on.</summary>
    private sealed record Difference(int First, double[] Weights);
}
