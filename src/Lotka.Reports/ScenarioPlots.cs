using Lotka.Fitting;
using Lotka.Scenarios;

namespace Lotka.Reports;

/// <summary>The usual chart of scenarios.</summary>
public static class ScenarioPlots
{
    /// <summary>The median cases through time, of the baseline and of each scenario.</summary>
    public static Chart Plot(this ScenarioComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        var (calendar, starts) = (comparison.File.Calendar, comparison.Periods.Select(period => period.Start));
        Chart Add(Chart chart, ScenarioResult result)
        {
            var cases = result.Course.Select(estimate => estimate?.Value ?? double.NaN);
            return calendar.IsDated ? chart.Line(result.Name, starts, cases) : chart.Line(result.Name, starts.Select(calendar.Day), cases);
        }
        return comparison.Alternatives.Prepend(comparison.Baseline)
            .Aggregate(new Chart(calendar.IsDated ? "" : "Day", ScenarioText.CasesAPeriod(comparison)), Add);
    }
}
