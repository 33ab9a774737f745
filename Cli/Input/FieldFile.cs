using Ricochet.Comparison;
using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>Reads another code's samples of x, y, u, v and perhaps p, as COMSOL and ParaView export them.</summary>
internal static class FieldFile
{
    private const string ValidityMask = "vtkvalidpointmask";

    private static readonly string[] X = ["x", "points:0", "points_0", "points_x"];
    private static readonly string[] Y = ["y", "points:1", "points_1", "points_y"];
    private static readonly string[] U = ["u", "comp1.u", .. Component(0, 'x')];
    private static readonly string[] V = ["v", "comp1.v", .. Component(1, 'y')];
    private static readonly string[] P = ["p", "comp1.p", "pressure", "p_pa"];

    /// <summary>
    /// The samples in the paper's units, and how many rows the other code marked as outside its mesh.
    /// </summary>
    public static (ExternalSample[] Samples, int Skipped) Read(string path, Filter filter)
    {
        string[] known = ["x", "y", "u", "v", .. X, .. Y, .. U, .. V, .. P, "x_m", "y_m", "u_m_s", "v_m_s"];
        CsvFile file = CsvFile.Read(path, known, ProbeFile.MostPoints);
        DeviceScales? device = filter.Parameters.Device;
        var x = file.Quantity(X, "m", device?.Length);
        var y = file.Quantity(Y, "m", device?.Length);
        var u = file.Quantity(U, "m/s", device?.Speed);
        var v = file.Quantity(V, "m/s", device?.Speed);
        var p = file.Find(P) is null ? null : file.Quantity(P, "Pa", device?.Pressure(filter.Epsilon));

        // Outside its mesh COMSOL writes NaN, and ParaView's probes write a mask of 0.
        CsvColumn speed = file.Require([.. U, "u_m_s"]);
        CsvColumn? mask = file.Find(ValidityMask);
        ExternalSample[] samples =
        [
            .. from row in file.Rows
               where !row[speed].Equals("nan", StringComparison.OrdinalIgnoreCase) && (mask is null || row[mask] != "0")
               select new ExternalSample(new Vec2(x(row), y(row)), new Vec2(u(row), v(row)), p?.Invoke(row)),
        ];
        return samples.Length > 0
            ? (samples, file.Rows.Count - samples.Length)
            : throw new InputException($"{path}: every row is NaN or masked, so there is nothing to compare");
    }

    private static string[] Component(int index, char axis) =>
    [
        $"velocity:{index}", $"velocity_{index}", $"velocity_{axis}", $"{axis}_velocity",
        $"u:{index}", $"u_{index}", $"u_{axis}", $"u{axis}", $"velocity_field,_{axis}_component",
    ];
}
