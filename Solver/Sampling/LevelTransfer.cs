using System.Runtime.CompilerServices;

namespace Ricochet.Solver;

/// <summary>Interpolates node values to any level of the same blocks, or of their pieces.</summary>
internal sealed class LevelTransfer
{
    private readonly Mesh _from;
    private readonly Mesh _to;
    private readonly Dictionary<(Spacing, Spacing), Line[]> _lines = [];

    public LevelTransfer(Mesh from, Mesh to)
    {
        if (from.Layout != to.Layout && from.Layout != to.Layout.CutFrom?.Layout)
        {
            throw new ArgumentException("The meshes are not levels of one layout.", nameof(to));
        }

        (_from, _to) = (from, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Interpolate(ReadOnlySpan<double> source, Span<double> target)
    {
        Span<double> across = stackalloc double[Patch.SideNodes];
        for (int block = 0; block < _to.Layout.Blocks.Count; block++)
        {
            int whole = _from.Layout == _to.Layout ? block : _to.Layout.CutFrom!.Value.Blocks[block];
            Block from = _from.Layout.Blocks[whole], to = _to.Layout.Blocks[block];
            Line[] columns = Lines(from.Xi, to.Xi), rows = Lines(from.Eta, to.Eta);
            for (int i = 0; i < columns.Length; i++)
            {
                for (int j = 0, patch = -1; j < rows.Length; j++)
                {
                    ReadOnlySpan<int> nodes = _from.PatchNodes(_from.PatchAt(whole, columns[i].Patch, rows[j].Patch));
                    for (int k = 0; k < Patch.SideNodes && patch != rows[j].Patch; k++)
                    {
                        ReadOnlySpan<int> line = nodes[Patch.Node(0, k)..];
                        across[k] =
                            Simpson.Parabola(
                                source[line[0]], source[line[1]], source[line[2]], columns[i].Fraction).Value;
                    }

                    patch = rows[j].Patch;
                    target[_to.NodeAt(block, i, j)] =
                        Simpson.Parabola(across[0], across[1], across[2], rows[j].Fraction).Value;
                }
            }
        }
    }

    private Line[] Lines(Spacing from, Spacing to)
    {
        if (_lines.TryGetValue((from, to), out Line[]? known))
        {
            return known;
        }

        double[] source = from.Lines(_from.Level), target = to.Lines(_to.Level);
        var lines = new Line[target.Length];
        for (int k = 0, patch = 0; k < lines.Length; k++)
        {
            double Fraction() => (target[k] - source[patch * Patch.Size])
                / (source[(patch + 1) * Patch.Size] - source[patch * Patch.Size]);
            while (Fraction() > 1 && patch < _from.Level - 1)
            {
                patch++;
            }

            lines[k] = new Line(patch, Fraction());
        }

        return _lines[(from, to)] = lines;
    }

    /// <summary>A grid line of the target: the source patch that it crosses, and where.</summary>
    private readonly record struct Line(int Patch, double Fraction);
}
