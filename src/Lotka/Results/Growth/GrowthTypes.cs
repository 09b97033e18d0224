using System.Text.Json.Serialization;

namespace Lotka.Results;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RisesJson))]
[JsonSerializable(typeof(EulerLotkaJson))]
internal sealed partial class GrowthTypes : JsonSerializerContext;

internal sealed record RisesJson(
    string? Region, string Model, IReadOnlyList<GrowthJson> Seasons, IReadOnlyList<string> Notes);

internal sealed record EulerLotkaJson(double Lambda, double R0);
