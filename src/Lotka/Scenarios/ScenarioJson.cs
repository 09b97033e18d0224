using System.Text.Json.Nodes;
using Lotka.Fitting;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Scenarios;

/// <summary>A comparison as <c>lotka scenario --json</c> prints it.</summary>
internal static class ScenarioJson
{
    public static JsonObject Of(ScenarioComparison comparison)
    {
        var (calendar, budget) = (comparison.File.Calendar, comparison.File.Budget);
        var mix = comparison.BestMix is null ? null : Of(comparison.BestMix, calendar);
        mix?.Add("budget", budget!.Total);
        mix?.Add("goal", budget!.AvertsInfections ? "infections" : "cases");
        return new JsonObject
        {
            ["model"] = comparison.BaseCase.Model.Name,
            ["from"] = Date(calendar.Horizon.Start, calendar),
            ["to"] = Date(calendar.Horizon.End, calendar),
            ["days"] = calendar.Horizon.Days,
            ["r0_year"] = comparison.R0Year is { } year
                ? new JsonObject { ["from"] = Wording.Date(year.Start), ["to"] = Wording.Date(year.End) }
                : null,
            ["draws"] = comparison.Draws,
            ["converged"] = comparison.BaseCase.Fit?.Diagnostics.Converged,
            ["flags"] = JsonText.Array(comparison.Flags),
            ["baseline"] = Of(comparison.Baseline, calendar),
            ["scenarios"] = JsonText.Array(comparison.Scenarios.Select(scenario => Of(scenario, calendar))),
            ["best_mix"] = mix,
            ["notes"] = JsonText.Array(comparison.Notes),
            ["warnings"] = JsonText.Array(comparison.Warnings),
        };
    }

    private static JsonObject Of(ScenarioResult result, Calendar calendar) => new()
    {
        ["name"] = result.Name,
        ["cases"] = SummaryJson.Of(result.Cases),
        ["averted"] = SummaryJson.Of(result.Averted),
        ["averted_share"] = SummaryJson.Of(result.AvertedShare),
        ["infections"] = SummaryJson.Of(result.Infections),
        ["infections_averted"] = SummaryJson.Of(result.InfectionsAverted),
        ["r0"] = SummaryJson.Of(result.R0),
        ["verdict"] = Threshold.Word(result.Verdict),
        ["r0_with_assumptions"] = SummaryJson.Of(result.R0WithAssumptions),
        ["chance_r0_below_1"] = result.ChanceBelowOne,
        ["coverage_needed"] = SummaryJson.Of(result.CoverageNeeded),
        ["coverage_needed_with_assumptions"] = SummaryJson.Of(result.CoverageWithAssumptions),
        ["chance_full_coverage_suffices"] = result.Threshold?.ChanceEnough,
        ["cost"] = JsonText.Number(result.Cost),
        ["cost_per_case_averted"] = JsonText.Number(result.CostPerCaseAverted),
        ["interventions"] = JsonText.Array(
            result.Scenario.Deployments.Zip(result.OwnThresholds, (deployment, threshold) => Of(deployment, threshold, calendar))),
    };

    private static JsonObject Of(Deployment deployment, CoverageAnswer? threshold, Calendar calendar) => new()
    {
        ["type"] = deployment.Intervention.Name,
        ["coverage"] = deployment.Intervention.Kind == InterventionKind.Warming ? null : deployment.Coverage,
        ["when"] = ScenarioText.When(deployment.Intervention, calendar),
        ["effect"] = ScenarioText.Effect(deployment.Intervention),
        ["coverage_needed"] = SummaryJson.Of(threshold?.Needed),
        ["cost"] = JsonText.Number(deployment.FullCost * deployment.Coverage),
    };

    private static string? Date(DateOnly day, Calendar calendar) => calendar.IsDated ? Wording.Date(day) : null;
}
