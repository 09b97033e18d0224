using System.Text.Json.Serialization;

namespace Lotka.Checking;

/// <summary>The records that this folder's results are written as.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ProfileResult.Json), TypeInfoPropertyName = "Profiles")]
[JsonSerializable(typeof(ComparisonResult.Json), TypeInfoPropertyName = "Comparison")]
[JsonSerializable(typeof(PredictiveCheckResult.Json), TypeInfoPropertyName = "Checks")]
[JsonSerializable(typeof(CalibrationJson))]
internal sealed partial class CheckingJson : JsonSerializerContext;
