using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>Reads the points of a CSV with columns x and y. Other columns are ignored.</summary>
internal static class ProbeFile
{
    public const int MostPoints = 1_000_000;

    public static Vec2[] Read(string path, DeviceScales? device)
    {
        CsvFile file = CsvFile.Read(path, ["x", "y"], MostPoints);
        CsvColumn x = file.Require("x"), y = file.Require("y");
        Vec2 unit = new(x.Factor("m", device?.Length, path), y.Factor("m", device?.Length, path));
        return [.. file.Rows.Select(row => new Vec2(unit.X * file.Number(row, x), unit.Y * file.Number(row, y)))];
    }
}
