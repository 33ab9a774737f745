using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ricochet.Reports;

namespace Ricochet.Cli;

/// <summary>Writes JSON documents. JSON has no infinity or NaN, so those become null.</summary>
internal static class JsonText
{
    public static JsonArray Array(IEnumerable<double> numbers) => [.. numbers.Select(number => (JsonNode)number)];

    public static JsonArray Array(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    /// <summary>An object for each row, keyed by the headers. An empty cell is null.</summary>
    public static JsonArray Rows(Table table) =>
    [
        .. table.Rows.Select(row => new JsonObject(table.Headers.Zip(row, (header, cell) =>
            KeyValuePair.Create(header, (JsonNode?)cell.Value ?? (cell.Text == "" ? null : cell.Text))))),
    ];

    public static string Of(JsonNode document)
    {
        using MemoryStream bytes = new();
        using (Utf8JsonWriter writer = new(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            Write(writer, document);
        }

        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    private static void Write(Utf8JsonWriter writer, JsonNode? node)
    {
        switch (node)
        {
            case JsonObject members:
                writer.WriteStartObject();
                foreach (var (key, member) in members)
                {
                    writer.WritePropertyName(key);
                    Write(writer, member);
                }

                writer.WriteEndObject();
                break;
            case JsonArray items:
                writer.WriteStartArray();
                foreach (JsonNode? item in items)
                {
                    Write(writer, item);
                }

                writer.WriteEndArray();
                break;
            case null:
            case JsonValue value when value.TryGetValue(out double number) && !double.IsFinite(number):
                writer.WriteNullValue();
                break;
            default:
                node.WriteTo(writer);
                break;
        }
    }
}
