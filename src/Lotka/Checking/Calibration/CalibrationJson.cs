using System.Text.Json.Nodes;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Checking;

/// <summary>What <c>lotka calibrate --json</c> prints.</summary>
internal static class CalibrationJson
{
    public static JsonObject Of(Calibration calibration)
    {
        var rejected = calibration.Simulated.Rejected;
        return new()
        {
            ["passed"] = calibration.Passed,
            ["faults"] = JsonText.Array(calibration.Faults),
            ["runs"] = calibration.Replications.Count,
            ["converged"] = calibration.Converged,
            ["coverage_95"] = SummaryJson.Of(calibration.Headline?.Coverage),
            ["design"] = Of(calibration.Design),
            ["rejected"] = new JsonObject
            {
                ["died_out"] = rejected.DiedOut,
                ["exploded"] = rejected.Exploded,
                ["unsolvable"] = rejected.Unsolvable,
            },
            ["unconverged"] = JsonText.Array(calibration.Replications.Index().Where(entry => entry.Item.Failure is not null).Select(entry =>
                new JsonObject
                {
                    ["run"] = entry.Index + 1,
                    ["cases"] = calibration.Simulated.Kept[entry.Index].Series.Total,
                    ["reason"] = entry.Item.Failure,
                })),
            ["quantities"] = JsonText.Array(calibration.Quantities.Select(check => new JsonObject
            {
                ["name"] = check.Name,
                ["uniform"] = calibration.IsUniform(check),
                ["p_value"] = check.PValue,
                ["coverage_95"] = SummaryJson.Of(check.Coverage),
                ["rank_histogram"] = JsonText.Array(check.Histogram.Select(count => JsonValue.Create(count))),
            })),
        };
    }

    private static JsonObject Of(FitPlan design) => new()
    {
        ["model"] = design.Problem.Model.Name,
        ["method"] = Wording.Word(design.Settings.Method),
        ["period"] = design.Series.Kind.ToString().ToLowerInvariant(),
        ["periods"] = design.Problem.Series.Observations.Count,
        ["population"] = design.Settings.Population < PopulationSize.Unlimited ? design.Settings.Population : null,
        ["first_cases_per_day"] = design.Problem.StartRates.Month,
        ["seed"] = design.Settings.Seed,
    };
}
