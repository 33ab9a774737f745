using Ricochet.Meshes;
using Ricochet.Model;

namespace Ricochet.Solver;

/// <summary>
/// Takes a patch's unknowns to the gradient of psi in (xi, eta) at each of its nodes. That gradient, turned through a
/// right angle, is the flux density, so face fluxes define it whether or not they have a stream function.
/// </summary>
internal sealed class Stencil
{
    private readonly Term[][] _alongXi = new Term[Patch.Nodes][];
    private readonly Term[][] _alongEta = new Term[Patch.Nodes][];

    private Stencil(int count, Func<int, double[]> slope, Func<int, int, int> alongXi, Func<int, int, int> alongEta)
    {
        Count = count;
        for (int node = 0; node < Patch.Nodes; node++)
        {
            int i = node % Patch.SideNodes, j = node / Patch.SideNodes;
            double[] inXi = slope(i), inEta = slope(j);
            (_alongXi[node], _alongEta[node]) = (new Term[inXi.Length], new Term[inEta.Length]);
            for (int k = 0; k < inXi.Length; k++)
            {
                _alongXi[node][k] = new Term(alongXi(k, j), inXi[k]);
                _alongEta[node][k] = new Term(alongEta(i, k), inEta[k]);
            }
        }
    }

    /// <summary>For unknowns that are values at the nodes.</summary>
    public static Stencil OfNodes { get; } = new(Patch.Nodes, Simpson.SlopeFromValues, Patch.Node, Patch.Node);

    /// <summary>For unknowns that are fluxes through the faces.</summary>
    public static Stencil OfFaces { get; } = new(Patch.Faces, Simpson.SlopeFromRises, Patch.FaceAlongXi, Patch.FaceAlongEta);

    /// <summary>The number of unknowns in a patch.</summary>
    public int Count { get; }

    public Vec2 Gradient(int node, ReadOnlySpan<double> unknowns)
    {
        Term[] alongXi = _alongXi[node], alongEta = _alongEta[node];
        double xi = 0, eta = 0;
        for (int k = 0; k < alongXi.Length; k++)
        {
            xi += alongXi[k].Weight * unknowns[alongXi[k].Index];
            eta += alongEta[k].Weight * unknowns[alongEta[k].Index];
        }

        return new Vec2(xi, eta);
    }

    /// <summary>The transpose of <see cref="Gradient"/>: adds the derivative of weight . gradient by each unknown.</summary>
    public void Spread(int node, Vec2 weight, Span<double> unknowns)
    {
        Term[] alongXi = _alongXi[node], alongEta = _alongEta[node];
        for (int k = 0; k < alongXi.Length; k++)
        {
            unknowns[alongXi[k].Index] += alongXi[k].Weight * weight.X;
            unknowns[alongEta[k].Index] += alongEta[k].Weight * weight.Y;
        }
    }

    /// <summary><see cref="Spread"/> for a weight whose two components are rows of derivatives, into a matrix's rows.</summary>
    public void SpreadRows(int node, ReadOnlySpan<double> xiRow, ReadOnlySpan<double> etaRow, Span<double> matrix)
    {
        Term[] alongXi = _alongXi[node], alongEta = _alongEta[node];
        int width = xiRow.Length;
        for (int k = 0; k < alongXi.Length; k++)
        {
            Dense.AddScaled(matrix.Slice(alongXi[k].Index * width, width), alongXi[k].Weight, xiRow);
            Dense.AddScaled(matrix.Slice(alongEta[k].Index * width, width), alongEta[k].Weight, etaRow);
        }
    }

    private readonly record struct Term(int Index, double Weight);
}
