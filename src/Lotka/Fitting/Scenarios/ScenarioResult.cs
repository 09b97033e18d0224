namespace Lotka.Fitting;

/// <summary>
/// One scenario's figures. Each is null if it could not be computed, and has no interval unless it comes from a fit's draws.
/// </summary>
public sealed record ScenarioResult
{
    internal ScenarioResult(Scenario scenario) => Scenario = scenario;

    /// <summary>The name that its file gives it, or else a list of its interventions.</summary>
    public string Name => Scenario.Name;

    /// <summary>The expected reported cases over the whole comparison.</summary>
    public Estimate? Cases { get; internal init; }

    /// <summary>The baseline's cases less these, draw by draw. It is negative where there are more.</summary>
    public Estimate? Averted { get; internal init; }

    /// <summary>The same for new infections, reported or not.</summary>
    public Estimate? InfectionsAverted { get; internal init; }

    /// <summary>
    /// Annual R0 if the interventions were kept up: lasting ones all the time, and short ones on the same days of each year.
    /// </summary>
    public Estimate? R0 { get; internal init; }

    /// <summary>
    /// The coverage that, given to each of its interventions, brings <see cref="R0"/> to 1. It is null when full coverage is
    /// more likely than not to fall short, and has no upper end when it may.
    /// </summary>
    public Estimate? CoverageNeeded => Threshold?.Needed;

    /// <summary>Null unless some of its interventions have a cost, and all do but for warming.</summary>
    public double? Cost => Scenario.Efforts.Where(effort => effort.Intervention.Kind != InterventionKind.Warming).ToArray() is [_, ..] paid
        ? paid.Aggregate((double?)0, (sum, effort) => sum + effort.FullCost * effort.Coverage)
        : null;

    /// <summary>Each intervention with its coverage, such as "bed nets 80%".</summary>
    public IReadOnlyList<string> Interventions => [.. Scenario.Efforts.Select(effort => effort.ToString())];

    internal Scenario Scenario { get; }

    internal Estimate? Infections { get; init; }

    /// <summary><see cref="Averted"/> as a share of the baseline's cases.</summary>
    internal Estimate? AvertedShare { get; init; }

    internal double? CostPerCaseAverted => Averted?.Value > 0 ? Cost / Averted.Value : null;

    /// <summary>Null when there is only one draw.</summary>
    internal double? ChanceBelowOne { get; init; }

    /// <summary>The cases of each of the comparison's periods.</summary>
    internal IReadOnlyList<Estimate?> Course { get; init; } = [];

    internal CoverageAnswer? Threshold { get; init; }

    /// <summary>For each intervention: the coverage that it would need, with the others as they are.</summary>
    internal IReadOnlyList<CoverageAnswer?> OwnThresholds { get; init; } = [];
}
