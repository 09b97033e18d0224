using System.Text.Json.Serialization;
using Lotka.Fitting;
using Lotka.Results;

namespace Lotka.Interventions;

/// <summary>A comparison for programs. The properties' names are the fields', and are released.</summary>
internal sealed record ScenarioJson(
    string Model, DateOnly? From, DateOnly? To, int Days, ScenarioJson.Dates? R0Year, int Draws, bool? Converged,
    IEnumerable<string> Flags, ScenarioJson.Figures Baseline, IEnumerable<ScenarioJson.Figures> Scenarios,
    ScenarioJson.Figures? BestMix, IEnumerable<string> Notes, IEnumerable<string> Warnings)
{
    public static ScenarioJson Of(ScenarioComparison comparison)
    {
        var (calendar, budget) = (comparison.File.Calendar, comparison.File.Budget);
        var dated = calendar.IsDated ? calendar.Horizon : null;
        return new(
            comparison.BaseCase.Model.Name, dated?.Start, dated?.End, calendar.Horizon.Days,
            comparison.R0Year is { } year ? new(year.Start, year.End) : null,
            comparison.Draws, comparison.BaseCase.Fit?.Diagnostics.Converged, comparison.Flags,
            Of(comparison.Baseline, calendar), comparison.Scenarios.Select(result => Of(result, calendar)),
            comparison.BestMix is { } mix ? Of(mix, calendar, budget) : null,
            comparison.Notes, comparison.Warnings);
    }

    private static Figures Of(ScenarioResult result, Calendar calendar, Budget? budget = null) => new(
        result.Name, result.Cases, result.Averted, result.AvertedShare, result.Infections, result.InfectionsAverted,
        result.R0, Threshold.Word(result.Verdict), result.R0WithAssumptions, result.ChanceBelowOne,
        result.CoverageNeeded, result.CoverageWithAssumptions, result.Threshold?.ChanceEnough,
        result.Cost, result.CostPerCaseAverted,
        result.Scenario.Deployments.Zip(result.OwnThresholds, (deployment, own) => Of(deployment, own, calendar)),
        budget?.Total, budget?.Goal);

    private static Deployed Of(Deployment deployment, CoverageAnswer? threshold, Calendar calendar) => new(
        deployment.Intervention.Name,
        deployment.Intervention.Kind == InterventionKind.Warming ? null : deployment.Coverage,
        ScenarioText.When(deployment.Intervention, calendar), ScenarioText.Effect(deployment.Intervention),
        threshold?.Needed, deployment.Cost);

    internal sealed record Dates(DateOnly From, DateOnly To);

    internal sealed record Figures(
        string Name, Estimate? Cases, Estimate? Averted, Estimate? AvertedShare,
        Estimate? Infections, Estimate? InfectionsAverted, Estimate? R0, string? Verdict, Estimate? R0WithAssumptions,
        [property: JsonPropertyName("chance_r0_below_1")] double? ChanceBelowOne,
        Estimate? CoverageNeeded, Estimate? CoverageNeededWithAssumptions, double? ChanceFullCoverageSuffices,
        double? Cost, double? CostPerCaseAverted, IEnumerable<Deployed> Interventions,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Budget,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Goal);

    internal sealed record Deployed(
        string Type, double? Coverage, string When, string Effect, Estimate? CoverageNeeded, double? Cost);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ScenarioJson))]
internal sealed partial class ScenarioJsonContext : JsonSerializerContext;
