using Lotka.Fitting;
using Lotka.Reports.Charts;

namespace Lotka.Reports;

/// <summary>The usual chart of scenarios.</summary>
public static class ScenarioPlots
{
    /// <summary>The median cases through time, of the baseline and of each scenario.</summary>
    public static Chart Plot(this ScenarioComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        return ScenarioCharts.Medians(comparison);
    }
}
