using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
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
            TypeInfoResolver = resolver,
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters = { new Numbers(), new Estimates() },
        }).GetTypeInfo(typeof(T));

    // JSON has no infinity and no NaN.
    private sealed class Numbers : JsonConverter<double>
    {
        public static void Write(Utf8JsonWriter writer, double? value)
        {
            if (value is { } number && double.IsFinite(number))
                writer.WriteNumberValue(number);
            else
                writer.WriteNullValue();
        }

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            Write(writer, value);

        public override double Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            reader.GetDouble();
    }

    private sealed class Estimates : JsonConverter<Estimate>
    {
        private static readonly string[] Names = ["estimate", "lower", "upper"];

        public override void Write(Utf8JsonWriter writer, Estimate value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            double?[] parts = [value.Value, value.Lower, value.Upper];
            for (int part = 0; part < parts.Length; part++)
            {
                writer.WritePropertyName(Names[part]);
                Numbers.Write(writer, parts[part]);
            }
            writer.WriteEndObject();
        }

        public override Estimate Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options)
        {
            var json = JsonNode.Parse(ref reader);
            double?[] parts = Array.ConvertAll(Names, name => (double?)json?[name]);
            return new(parts[0] ?? throw new JsonException("An estimate has no value."), parts[1], parts[2]);
        }
    }
}
