using System.Text.Json.Serialization;

namespace Lotka.Checking;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ProfileResult.Json), TypeInfoPropertyName = "Profiles")]
[JsonSerializable(typeof(ComparisonResult.Json), TypeInfoPropertyName = "Comparison")]
[JsonSerializable(typeof(PredictiveCheckResult.Json), TypeInfoPropertyName = "Checks")]
[JsonSerializable(typeof(CalibrationJson))]
internal sealed partial class CheckingJson : JsonSerializerContext;
