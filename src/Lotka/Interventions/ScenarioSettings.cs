namespace Lotka.Interventions;

/// <summary>The choices of a comparison that its file of scenarios does not hold.</summary>
public sealed record ScenarioSettings
{
    /// <summary>Values for a bare model's parameters, by name. Those of a finished fit cannot be changed.</summary>
    [Setting("set", "NAME=VALUE", "Change a parameter. Repeatable.")]
    public IReadOnlyDictionary<string, double> Set { get; init; } = new Dictionary<string, double>();

    /// <summary>Fixes the transmission that is drawn for the years after the data. By default the fit's seed.</summary>
    [Setting("seed", "N", "Fixes every random number. Default: 1.")]
    public long? Seed { get; init; }
}
