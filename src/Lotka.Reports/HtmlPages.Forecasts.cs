using Lotka.Fitting;
using Lotka.Reports.Pages;

namespace Lotka.Reports;

/// <summary>Results as pages that need no other file and no network.</summary>
public static partial class HtmlPages
{
    /// <summary>The page of a forecast, its methods and any backtest.</summary>
    /// <param name="forecast">The forecast.</param>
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
}
