using System.Text.Json.Serialization;

namespace Lotka.Data.Summaries;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(CasesJson))]
[JsonSerializable(typeof(ClimateJson))]
internal sealed partial class DataJson : JsonSerializerContext;

internal sealed record CasesJson(
    string Period, string First, string Last, int Periods, int Missing, long Total, IReadOnlyList<string> Incomplete,
    double? Population, IReadOnlyList<string> Regions, IReadOnlyList<string> Subtotals, IReadOnlyList<string> Notes);

/// <summary>It has a total only where there is one variable.</summary>
internal sealed record ClimateJson(
    string Period, string First, string Last, int Periods, int Missing, double? Total, IReadOnlyList<string> Regions,
    IReadOnlyList<VariableJson> Variables, IReadOnlyList<string> Notes);

internal sealed record VariableJson(string Name, string? Role, int Missing, double? Mean, double? Total);
