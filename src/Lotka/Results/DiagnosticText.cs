using Lotka.Fitting;
using Lotka.Inference;

namespace Lotka.Results;

/// <summary>A fit's diagnostics and checks in plain sentences.</summary>
internal static class DiagnosticText
{
    private const int SmallSeason = 150;

    public static string Of(FitDiagnostics diagnostics, FitMethod method) =>
        IInferenceMethod.For(method).Describe(diagnostics);

    public static IEnumerable<string> OfFall(SeasonResult first, FitSettings settings) =>
        settings.Transmission == Transmission.Constant && first.Flags.Contains(SeasonFlags.OutOfRange)
            ? [$"Cases fall faster than {settings.Model!.Name} allows even with no transmission. "
                + "The outbreak's R0 is then set by its prior, and its λ by the model's limit: neither is an estimate."]
            : [];

    /// <summary>
    /// Warns when half or more of the seasons that have figures are so small that chance drives their course.
    /// </summary>
    public static IEnumerable<string> OfChance(IEnumerable<SeasonResult> seasons, FitSettings settings)
    {
        long[] cases = [.. seasons
            .Where(season => !season.HasFewCases && (season.Complete || settings.Transmission == Transmission.Constant))
            .Select(season => season.Cases)];
        if (!settings.AllowsForChance && cases.Length > 0
            && 2 * cases.Count(count => count < SmallSeason) >= cases.Length)
        {
            yield return $"With under {SmallSeason} cases in a season, chance matters in who is infected, "
                + "and this fit leaves it out. Its intervals are probably too narrow, and a chain "
                + $"that died out by luck looks like a low R0. {Advice.Setting("dynamics", "chance")} allows for it.";
        }
    }

    public static IEnumerable<string> Warnings(InferenceResult inference, FitChecks checks, double stepError,
        FitSettings settings)
    {
        if (inference.Sample is { Converged: false } sample)
            yield return "The fit did not converge, so do not rely on its figures: "
                + $"{string.Join("; ", sample.Obstacles())}.";
        else if (!inference.Diagnostics.Converged)
            yield return "No clear mode was found, so do not rely on the figures."
                + (inference.IsCutShort ? "" : $" {LaplaceMethod.SampleInstead}");
        if (inference.IsCutShort)
            yield return WorkBound.Reached(settings);
        if (!(stepError <= ModeSearch.StepTolerance))
            yield return "Halving the solver's step still changes an expected count by "
                + $"{Wording.Number(100 * stepError, 2)}%. The model has a rate that is too fast to solve accurately.";
        if (checks.Coverage95 < 0.85)
            yield return $"Only {Wording.Count(100 * checks.Coverage95)}% of the counts lie in their 95% predictive "
                + "intervals. The model describes this series poorly.";
        if (checks.ResidualAutocorrelation > 0.5)
        {
            yield return $"The counts stay above or below the fitted curve for long runs (residual autocorrelation "
                + $"{Wording.Number(checks.ResidualAutocorrelation, 2)}). "
                + "The model misses part of the pattern, so the intervals are probably too narrow.";
        }
    }
}
