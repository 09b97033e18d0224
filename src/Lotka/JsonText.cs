using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Lotka;

/// <summary>JSON as Lotka writes it: indented, with readable accents, and null for what is unknown.</summary>
internal static class JsonText
{
    private static readonly ConcurrentDictionary<JsonSerializerContext, JsonSerializerOptions> Options = [];

    /// <summary>A record with its properties in snake case, and an estimate as estimate, lower and upper.</summary>
    /// <param name="types">The generated context that knows the record.</param>
    public static string Of<T>(T record, JsonSerializerContext types) =>
        JsonSerializer.Serialize(record, Info<T>(types));

    /// <exception cref="JsonException">The text is no such record, or lacks a required part of it.</exception>
    public static T Read<T>(string text, JsonSerializerContext types) =>
        JsonSerializer.Deserialize(text, Info<T>(types)) ?? throw new JsonException("It is empty.");

    private static JsonTypeInfo<T> Info<T>(JsonSerializerContext types) =>
        (JsonTypeInfo<T>)Options.GetOrAdd(types, resolver => new JsonSerializerOptions
        {
            TypeInfoResolver = resolver.WithAddedModifier(NameEstimates),
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters = { new Numbers() },
        }).GetTypeInfo(typeof(T));

    private static void NameEstimates(JsonTypeInfo info)
    {
        if (info.Type == typeof(Estimate))
            info.Properties.First(property => property.Name == "value").Name = "estimate";
    }

    // JSON has no infinity and no NaN.
    private sealed class Numbers : JsonConverter<double>
    {
        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }

        public override double Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            reader.GetDouble();
    }
}
