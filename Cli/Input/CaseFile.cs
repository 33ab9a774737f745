using System.Text.Json;
using Ricochet.Model;

namespace Ricochet.Cli;

/// <summary>Reads the keys of a case: from TOML, or from the JSON document in which a command recorded them.</summary>
internal static class CaseFile
{
    /// <summary>A document lists every branch several times.</summary>
    private const int MostJsonMegabytes = 20;

    public static KeyTable Read(string path, Action<string>? warn = null)
    {
        bool isJson = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
        string text = TextFile.Read(path, isJson ? MostJsonMegabytes : TomlFile.MostMegabytes);
        KeyTable keys = text.AsSpan().TrimStart() is ['{', ..]
            ? Recorded(text, path)
            : TomlFile.Parse(text, path, Path.GetDirectoryName(path) ?? "");
        if (keys.Entries is [])
        {
            warn?.Invoke($"{path}: has no keys, so it stands for the paper's case");
        }

        return keys["case"] is { Value: Entry[] } cases
            ? throw cases.Error("[[case]] tables make a suite, not a case; run it with ricochet validate")
            : keys;
    }

    private static KeyTable Recorded(string text, string path)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            KeyTable document = EntryOf("", json.RootElement, path).Table();
            KeyTable keys = document["case"]?.Table()
                ?? throw new InputException($"{path}: records no single case; give a file such as solve.json");
            return document["si"] is not { } si ? keys : si.Table()["case"]?.Table() ?? InSi(keys, si, path);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException($"{path} line {(error as JsonException)?.LineNumber + 1 ?? 1}: is not whole JSON");
        }
    }

    /// <summary>Release 0.1 recorded only a device's units, from which its keys follow.</summary>
    private static KeyTable InSi(KeyTable keys, Entry si, string path)
    {
        FilterCase plain = CaseReader.From(keys, "");
        double Unit(string key) => si.Required(key).Positive();
        DeviceScales device = new(Unit("length_unit_m"), Unit("flux_unit_m2_s"), Density: 1);
        device = device with { Density = Unit("pressure_unit_pa") / device.Pressure(plain.Filter.Epsilon) };
        using var json = JsonDocument.Parse(JsonText.Of(CaseJson.SiKeys(plain.With(p => p with { Device = device }))));
        return EntryOf("", json.RootElement, path).Table();
    }

    private static Entry EntryOf(string name, JsonElement value, string path) => new(name, value.ValueKind switch
    {
        JsonValueKind.Object => new KeyTable(value.EnumerateObject().Select(m => EntryOf(m.Name, m.Value, path))),
        JsonValueKind.Array => value.EnumerateArray().Select(item => EntryOf(name, item, path)).ToArray(),
        _ => value.ToString(),
    }, path, Path.GetDirectoryName(path) ?? "");
}
