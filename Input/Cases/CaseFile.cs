using System.Text.Json;

namespace Ricochet.Input;

/// <summary>Reads a case: from TOML, or from the JSON document in which a command recorded them.</summary>
public static class CaseFile
{
    /// <summary>A document lists every branch several times.</summary>
    private const int MostJsonMegabytes = 20;

    /// <summary>The case in a file, with any changes laid over it.</summary>
    /// <param name="path">The file; null for the paper's case.</param>
    /// <param name="changes">Each is KEY=VALUE, as the tool's --set takes.</param>
    /// <exception cref="InputException">The file cannot be read, or is no valid case.</exception>
    public static FilterCase Read(string? path, params string[] changes)
    {
        var (keys, name) = Open(path, KeyTable.OfChanges(changes));
        return CaseReader.From(keys, name);
    }

    /// <summary>The changed keys, and a name for a case that gives none: the file's, followed by the changes.</summary>
    internal static (KeyTable Keys, string Name) Open(string? path, KeyTable changes, Action<string>? warn = null) => (
        (path is null ? KeyTable.Empty : KeysIn(path, warn)).Override(changes),
        string.Join(
            ", ", [Path.GetFileNameWithoutExtension(path) ?? "paper", .. changes.Entries.Select(one => $"{one}")]));

    internal static KeyTable KeysIn(string path, Action<string>? warn)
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
        FilterCase plain = CaseReader.From(keys, "device");
        double Unit(string key) => si.Required(key).Positive();
        DeviceScales device = new(Unit("length_unit_m"), Unit("flux_unit_m2_s"), Density: 1);
        device = device with { Density = Unit("pressure_unit_pa") / device.Pressure(plain.Filter.Epsilon) };
        Entry Of(string name, object value) => new(name, value switch
        {
            KeyRows table => table.Rows.Select(row => Of(name, new KeyTable(table.Columns.Zip(row, Of)))).ToArray(),
            KeyTable row => row,
            _ => Invariant($"{value}"),
        }, path);
        return new(plain.With(p => p with { Device = device }).SiKeys().Select(key => Of(key.Name, key.Value))
            .Append(Of("name", plain.Name)));
    }

    private static Entry EntryOf(string name, JsonElement value, string path) => new(name, value.ValueKind switch
    {
        JsonValueKind.Object => new KeyTable(value.EnumerateObject().Select(m => EntryOf(m.Name, m.Value, path))),
        JsonValueKind.Array => value.EnumerateArray().Select(item => EntryOf(name, item, path)).ToArray(),
        _ => value.ToString(),
    }, path, Path.GetDirectoryName(path) ?? "");
}
