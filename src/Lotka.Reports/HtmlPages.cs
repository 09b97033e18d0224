using Lotka.Analysis;
using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Reports.Pages;
using Lotka.Results;

namespace Lotka.Reports;

/// <summary>Results as pages that need no other file and no network.</summary>
public static class HtmlPages
{
    /// <summary>
    /// A fit's report. If a saved fit's draws cannot be read, the page says so and leaves out what needs them.
    /// </summary>
    public static string ToHtml(this FitResult fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return FitReport.Page(new(fit));
    }

    /// <summary>The page of each season's rise, and of the relation that turns it into R0.</summary>
    /// <param name="command">What would repeat them, for the page's end.</param>
    public static string ToHtml(this GrowthResult growth, string? command = null)
    {
        ArgumentNullException.ThrowIfNull(growth);
        return GrowthReport.Page(new(growth.Series, growth.Model, growth.Seasons, growth.Rises),
            growth.Warnings, command);
    }

    /// <summary>The intervals, and each profile's curve.</summary>
    public static string ToHtml(this ProfileResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return ProfilePage.Of(result);
    }

    /// <summary>The page of a forecast, its methods and any backtest.</summary>
    /// <param name="command">What would repeat the forecast, for the page's end.</param>
    public static string ToHtml(this ForecastResult forecast, string? command = null)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        return ForecastPage.Of(forecast, command);
    }

    /// <summary>The page that sets scenarios side by side, with their courses, thresholds and costs.</summary>
    public static string ToHtml(this ScenarioComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        return ScenarioPage.Of(comparison);
    }

    /// <summary>A page with the model's flows, every table of the analysis, and their charts.</summary>
    public static string ToHtml(this AnalyzedModel analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        return AnalysisPage.Of(analysis.Result);
    }

    /// <summary>A page with a chart of each compartment and output, and their values at the end.</summary>
    /// <param name="command">The command line that made it, for a reader who would repeat it.</param>
    public static string ToHtml(this SimulationResult simulation, string? command = null)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return SimulationPage.Of(simulation, command);
    }
}
