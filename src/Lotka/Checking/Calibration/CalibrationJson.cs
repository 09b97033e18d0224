using System.Text.Json.Serialization;
using Lotka.Planning;

namespace Lotka.Checking;

internal sealed record CalibrationJson(
    bool Passed, IEnumerable<string> Faults, int Runs, int Converged,
    [property: JsonPropertyName("coverage_95")] Estimate? Coverage,
    DesignJson Design, Rejections Rejected, IEnumerable<UnconvergedRun> Unconverged,
    IEnumerable<QuantityCalibration> Quantities)
{
    public static CalibrationJson Of(CalibrationResult result) => new(
        result.Passed, result.Faults, result.Runs, result.Converged, result.Coverage, Of(result.Design),
        result.Simulated.Rejected, result.Unconverged, result.Quantities);

    private static DesignJson Of(FitPlan design) => new(
        design.Problem.Model.Name, Wording.Word(design.Settings.Method), Wording.Word(design.Series.Kind),
        design.Problem.Series.Observations.Count,
        design.Settings.Population < PopulationSize.Unlimited ? design.Settings.Population : null,
        design.Problem.StartRates.Month, design.Settings.Seed);
}

internal sealed record DesignJson(
    string Model, string Method, string Period, int Periods, double? Population, double FirstCasesPerDay, long Seed);
