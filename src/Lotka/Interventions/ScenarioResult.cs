using Lotka.Interventions;
using Lotka.Results;

namespace Lotka.Fitting;

/// <summary>
/// One scenario's figures. Each is null if it could not be computed, and has no interval unless it comes
/// from a fit's draws.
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
    /// Annual R0 if the interventions were kept up: lasting ones all the time, and short ones on the same
    /// days of each year.
    /// </summary>
    public Estimate? R0 { get; internal init; }

    /// <summary>
    /// The coverage that, given to each of its interventions, brings <see cref="R0"/> to 1.
    /// It is null when full coverage is more likely than not to fall short, and has no upper end when it may.
    /// It is null too when coverage does not lower R0, and when the fit cannot show that an R0 is under 1:
    /// see <see cref="ScenarioComparison.Warnings"/>.
    /// </summary>
    public Estimate? CoverageNeeded => Threshold?.Needed;

    /// <summary>Null unless some of its interventions have a cost, and all do but for warming.</summary>
    public double? Cost => Scenario.Deployments
        .Where(deployment => deployment.Intervention.Kind != InterventionKind.Warming).ToArray() is [_, ..] paid
        ? paid.Aggregate((double?)0, (sum, deployment) => sum + deployment.Cost)
        : null;

    /// <summary>Each intervention with its coverage, such as "bed nets 80%".</summary>
    public IReadOnlyList<string> Interventions => [.. Scenario.Deployments.Select(deployment => deployment.ToString())];

    internal Scenario Scenario { get; }

    /// <summary>
    /// Where <see cref="R0"/> stands against 1, by the rule for a fit's seasons; null where no verdict may be given.
    /// </summary>
    public SeasonVerdict? Verdict { get; internal init; }

    /// <summary>
    /// The median of <see cref="R0"/>, with the least and the most that it becomes when one assumption of
    /// the fit is moved.
    /// </summary>
    internal Estimate? R0WithAssumptions { get; init; }

    /// <summary>The same for <see cref="CoverageNeeded"/>.</summary>
    internal Estimate? CoverageWithAssumptions { get; init; }

    /// <summary>The draws that could not be solved, and were left out.</summary>
    internal int Unsolved { get; init; }

    internal Estimate? Infections { get; init; }

    /// <summary><see cref="Averted"/> as a share of the baseline's cases.</summary>
    internal Estimate? AvertedShare { get; init; }

    internal double? CostPerCaseAverted => Averted?.Value > 0 ? Cost / Averted.Value : null;

    /// <summary>Null when there is only one draw, or no R0 can be shown to be under 1.</summary>
    internal double? ChanceBelowOne { get; init; }

    /// <summary>The cases of each of the comparison's periods.</summary>
    internal IReadOnlyList<Estimate?> Course { get; init; } = [];

    internal CoverageAnswer? Threshold { get; init; }

    /// <summary>For each intervention: the coverage that it would need, with the others as they are.</summary>
    internal IReadOnlyList<CoverageAnswer?> OwnThresholds { get; init; } = [];
}
