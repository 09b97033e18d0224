using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Reports.Rendering;

namespace Lotka.Reports.Pages.Sections;

/// <summary>The predictive checks in a fit's report.</summary>
internal static class CheckSection
{
    public static string Of(FitResult fit)
    {
        if (!PredictiveChecks.ApplyTo(fit))
            return "";
        var result = PredictiveChecks.Run(fit);

        // A row for every season would bury the rest.
        var shown = result.Checks.Where(check =>
            check.Season is null || check.Posterior is { Misses: true } || check.Prior is { Misses: true });
        return Html.Section(
            "Predictive checks",
            string.Join(' ', result.Findings),
            Html.Tables(PredictiveCheckResult.Table(shown)),
            Html.Text("p", result.Method, "quiet"));
    }
}
