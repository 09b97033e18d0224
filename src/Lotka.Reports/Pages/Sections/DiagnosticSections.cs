using Lotka.Checking;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;
using Lotka.Sampling;

namespace Lotka.Reports.Pages.Sections;

/// <summary>Whether the computation worked, and whether the model describes the counts.</summary>
internal static class DiagnosticSections
{
    public static string Summary(FitView view)
    {
        var (fit, found) = (view.Fit, view.Fit.Diagnostics);
        List<string[]> rows = [];
        if (ParameterSections.IsSampled(fit))
        {
            rows.Add(["Highest R-hat, knots included", Wording.Number(found.MaxRhat, 4),
                $"at most {Wording.Exact(McmcSample.MostRhat)}"]);
            rows.Add(["Lowest bulk ESS", Wording.Count(Math.Floor(found.MinEss ?? 0)),
                $"at least {Wording.Exact(McmcSample.LeastEss)}"]);
        }
        if (found.Divergences is { } divergences)
            rows.Add(["Divergent transitions", Wording.Count(divergences),
                $"at most {Wording.Count(Math.Floor(McmcSample.MostDivergentShare * found.Draws))}"]);
        if (found.Draws > 0)
            rows.Add(["Draws", Wording.Count(found.Draws), ""]);
        rows.Add(["Counts in their 95% range", $"{Wording.Count(100 * fit.Checks.Coverage95)}%", "near 95%"]);
        rows.Add(["Lag-1 autocorrelation of log residuals",
            Wording.Number(fit.Checks.ResidualAutocorrelation, 2), "near 0"]);
        return Html.Section("Diagnostics", DiagnosticText.Of(found, fit.Settings.Method),
            Html.Table(["~Check", ">Found", "Wanted"], rows));
    }

    public static string Residuals(FitView view)
    {
        if (view.Residuals is not { } residuals)
            return "";
        return Html.Section(
            "Residuals", "Randomised quantile residuals at the fitted mean. "
                + "If the model is right they are independent and standard normal, or a little narrower, "
                + "since the curve was fitted to these counts. About 95% should lie between the dashed lines.",
            Html.Chart("residuals", DiagnosticCharts.ThroughTime(view.Fit, residuals), height: 240), Html.Panels(
            [
                new("Against the normal", Html.Chart("quantiles", DiagnosticCharts.Quantiles(view.Fit, residuals))),
                new("Autocorrelation", Html.Chart("lags", DiagnosticCharts.Autocorrelation(view.Fit, residuals))),
            ]));
    }

    public static string Predictive(FitView view)
    {
        if (view.DrawsFault is not null || !PredictiveChecks.ApplyTo(view.Fit))
            return "";
        var result = PredictiveChecks.Run(view.Fit);

        // A row for every season would bury the rest.
        var shown = result.Checks.Where(check =>
            check.Season is null || check.Posterior is { Misses: true } || check.Prior is { Misses: true });
        return Html.Section("Predictive checks", string.Join(' ', result.Findings),
            Html.Tables(PredictiveCheckResult.Table(shown)), Html.Text("p", result.Method, "quiet"));
    }
}
