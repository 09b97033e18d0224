using Lotka.Data.Words;

namespace Lotka.Data;

internal static class ClimateVariable
{
    public const string Rain = "rain", Temperature = "temperature";

    /// <summary>"rain", "temperature" or "humidity" when a name says so; otherwise null.</summary>
    public static string? RoleOf(string name) => Vocabulary.Of(name) switch
    {
        var meaning when meaning.Has(Meaning.Rain) => Rain,
        var meaning when meaning.Has(Meaning.Humidity) => "humidity",
        var meaning when meaning.Has(Meaning.Temperature) => Temperature,
        _ => null,
    };
}

/// <summary>Weather over consecutive periods, in the file's own units.</summary>
internal sealed class ClimateSeries(PeriodKind kind, IReadOnlyList<Measurements> variables) : StoredColumns(variables)
{
    public PeriodKind Kind => kind;

    public string? Region { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];
}
