using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Ricochet.Reports;

/// <summary>The solved fields at the mesh's nodes, for other programs. A device's are in SI units too.</summary>
internal static class FieldFiles
{
    private const int VtkTriangle = 5;
    private const int VtkQuadrilateral = 9;
    private const int LongestVtkTitle = 255;

    public static readonly string[] Names = ["flow.vtk", "flow.csv", .. FloorReport.FileNames];

    public static IReadOnlyList<Artifact> Of(ReferenceSolution solution, Provenance provenance)
    {
        Mesh mesh = solution.Flow.Mesh;
        FlowSample[] flow = solution.AtNodes();
        Boundary?[] labels = solution.Flow.NodeLabels();
        List<(string Name, Func<int, double> At)> columns =
        [
            ("x", i => mesh.Nodes[i].X), ("y", i => mesh.Nodes[i].Y),
            ("u", i => flow[i].Velocity.X), ("v", i => flow[i].Velocity.Y), ("p", i => flow[i].Pressure),
            ("stream_function", i => flow[i].StreamFunction),
            ("vorticity", i => labels[i] is not null && solution.Corners.Holds(mesh.Nodes[i])
                ? double.NaN
                : flow[i].Vorticity),
        ];
        if (solution.Filter.Parameters.Device is { } device)
        {
            double pascals = device.Pressure(solution.Filter.Epsilon);
            columns.AddRange(
                ("x_m", i => device.Length * mesh.Nodes[i].X), ("y_m", i => device.Length * mesh.Nodes[i].Y),
                ("u_m_s", i => device.Speed * flow[i].Velocity.X), ("v_m_s", i => device.Speed * flow[i].Velocity.Y),
                ("p_pa", i => pascals * flow[i].Pressure));
        }

        return [new("flow.vtk", Vtk(mesh, flow, columns[2..], provenance)), new("flow.csv", Csv(columns, labels)),
            .. FloorReport.Files(solution)];
    }

    /// <summary>No comment line, which ParaView would take for the header. The VTK file has the provenance.</summary>
    private static byte[] Csv(List<(string Name, Func<int, double> At)> columns, Boundary?[] labels)
    {
        using var file = new MemoryStream();
        file.Write(Encoding.ASCII.GetBytes(string.Join(',', columns.Select(column => column.Name)) + ",boundary\n"));
        Span<byte> text = stackalloc byte[32];
        for (int row = 0; row < labels.Length; row++)
        {
            for (int k = 0; k < columns.Count; k++)
            {
                columns[k].At(row).TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
                file.Write(text[..length]);
                file.WriteByte((byte)',');
            }

            file.Write(labels[row] is { } label ? Encoding.ASCII.GetBytes($"{CaseKey.Written(label.Kind)}\n") : "\n"u8);
        }

        return file.ToArray();
    }

    /// <summary>An unstructured grid in VTK's legacy format: ASCII lines, and big-endian numbers.</summary>
    private static byte[] Vtk(
        Mesh mesh, FlowSample[] flow, List<(string Name, Func<int, double> At)> scalars, Provenance provenance)
    {
        using var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        void Whole(string header, IEnumerable<int> numbers) =>
            Part(header, numbers, number => writer.Write(BinaryPrimitives.ReverseEndianness(number)));
        void Real(string header, IEnumerable<double> numbers) =>
            Part(header, numbers,
                number => writer.Write(BinaryPrimitives.ReverseEndianness(BitConverter.DoubleToInt64Bits(number))));
        void Part<T>(string header, IEnumerable<T> numbers, Action<T> write)
        {
            writer.Write(Encoding.ASCII.GetBytes(header + "\n"));
            foreach (T number in numbers)
            {
                write(number);
            }

            writer.Write((byte)'\n');
        }

        string title = string.Concat(Escape.Line($"{provenance}").Take(LongestVtkTitle));
        int[][] cells = [.. Enumerable.Range(0, mesh.CellCount).Select(mesh.CellNodes)
            .Select(nodes => nodes[..(nodes[3] == nodes[0] ? 3 : 4)].ToArray())];
        Real($"# vtk DataFile Version 3.0\n{title}\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS {flow.Length} double",
            mesh.Nodes.SelectMany(InSpace));
        Whole($"CELLS {cells.Length} {cells.Sum(cell => cell.Length + 1)}",
            cells.SelectMany(cell => cell.Prepend(cell.Length)));
        Whole($"CELL_TYPES {cells.Length}", cells.Select(cell => cell.Length == 3 ? VtkTriangle : VtkQuadrilateral));
        Real($"POINT_DATA {flow.Length}\nVECTORS velocity double", flow.SelectMany(sample => InSpace(sample.Velocity)));
        writer.Write(Encoding.ASCII.GetBytes($"FIELD fields {scalars.Count}\n"));
        foreach (var (name, at) in scalars)
        {
            Real($"{name} 1 {flow.Length} double", Enumerable.Range(0, flow.Length).Select(at));
        }

        return file.ToArray();
    }

    private static double[] InSpace(Vec2 vector) => [vector.X, vector.Y, 0];
}
