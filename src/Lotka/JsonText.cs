using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Lotka;

/// <summary>JSON as Lotka writes it: indented, with readable accents, and null for what is unknown.</summary>
internal static class JsonText
{
    public static string Of(JsonNode node)
    {
        using var bytes = new MemoryStream();
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(bytes, options))
            node.WriteTo(writer);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public static JsonNode? Number(double? value) => value is { } x && double.IsFinite(x) ? JsonValue.Create(x) : null;

    public static JsonArray Array(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static JsonArray Array(IEnumerable<JsonNode> nodes) => new([.. nodes]);
}
