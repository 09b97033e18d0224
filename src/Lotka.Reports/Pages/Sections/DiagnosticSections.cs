using Lotka.Data;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;
using Lotka.Sampling;
using static Lotka.Reports.Charts.Palette;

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
            rows.Add(["Highest R-hat, knots included", Wording.Number(found.MaxRhat, 4), $"at most {Wording.Exact(Sample.MostRhat)}"]);
            rows.Add(["Lowest bulk ESS", Wording.Count(Math.Floor(found.MinEss ?? 0)), $"at least {Wording.Exact(Sample.LeastEss)}"]);
        }
        if (found.Divergences is { } divergences)
            rows.Add(["Divergent transitions", Wording.Count(divergences),
                $"at most {Wording.Count(Math.Floor(Sample.MostDivergentShare * found.Draws))}"]);
        if (found.Draws > 0)
            rows.Add(["Draws", Wording.Count(found.Draws), ""]);
        rows.Add(["Counts in their 95% range", $"{Wording.Count(100 * fit.Checks.Coverage95)}%", "near 95%"]);
        rows.Add(["Lag-1 autocorrelation of log residuals", Wording.Number(fit.Checks.ResidualAutocorrelation, 2), "near 0"]);
        return Html.Section("Diagnostics", DiagnosticText.Of(found, fit.Settings.Method),
            Html.Table(["~Check", ">Found", "Wanted"], rows.Select(row => (row, (string?)null))));
    }

    public static string Residuals(FitView view)
    {
        if (view.Residuals is not { } residuals)
            return "";
        var (fit, colour) = (view.Fit, CourseSections.ColourOf(view.Fit));
        var (expected, found) = residuals.Quantiles();
        var (guide, size) = (new Pen(DarkGrey, "dash", 1), CourseSections.DotSize(found.Length));
        string inTime = new Figure("residuals", "Residuals through time") { Height = 240 }
            .Points(null, fit.Fitted.Select(period => SeriesText.Middle(period.Period)), residuals.Values, colour, size)
            .Rule(-1.96, guide).Rule(1.96, guide).Markup(CourseSections.Dates(fit), Axes.Linear("Residual"));
        double[] ends = [expected[0], expected[^1]];
        string normal = new Figure("quantiles", "Residuals against normal quantiles")
            .Line(null, ends, ends, guide).Points(null, expected, found, colour, size)
            .Markup(Axes.Linear("Standard normal quantile"), Axes.Linear("Residual"));

        int[] lags = [.. Enumerable.Range(1, Math.Clamp(found.Length / 3, 1, fit.Series.Kind == PeriodKind.Month ? 24 : 60))];
        double chance = 1.96 / Math.Sqrt(found.Length);
        double?[] correlations = Array.ConvertAll(lags, residuals.Autocorrelation);
        string lagged = correlations.All(value => value is null) ? "" : new Figure("lags", "Autocorrelation of the residuals")
            .Bars(null, lags, correlations, colour).Rule(-chance, guide).Rule(chance, guide)
            .Markup(Axes.Linear($"Lag, in {SeriesText.Unit(fit.Series)}s"), Axes.Linear("Autocorrelation"));
        return Html.Section("Residuals",
            "Randomised quantile residuals at the fitted mean. If the model is right they are independent and standard normal, "
            + "or a little narrower, since the curve was fitted to these counts. About 95% should lie between the dashed lines.",
            inTime, Html.Panels([new("Against the normal", normal), new("Autocorrelation", lagged)]));
    }
}
