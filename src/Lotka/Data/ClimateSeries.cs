using Lotka.Data.Words;

namespace Lotka.Data;

/// <summary>One weather variable.</summary>
/// <param name="Name">As the file spells it.</param>
/// <param name="Values">One for each period, null where it is missing.</param>
internal sealed record ClimateVariable(string Name, IReadOnlyList<double?> Values)
{
    public const string Rain = "rain", Temperature = "temperature";

    public string? Role => RoleOf(Name);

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
internal sealed record ClimateSeries(PeriodKind Kind, IReadOnlyList<Period> Periods,
    IReadOnlyList<ClimateVariable> Variables) : IColumns
{
    public string? Region { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Names => [.. Variables.Select(variable => variable.Name)];

    public Measurements Read(string name, bool adds) =>
        new(name, Periods, Variables.First(variable => variable.Name == name).Values);
}
