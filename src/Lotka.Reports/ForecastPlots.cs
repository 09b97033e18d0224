using Lotka.Fitting;
using Lotka.Reports.Charts;

namespace Lotka.Reports;

/// <summary>The charts of a forecast.</summary>
public static class ForecastPlots
{
    /// <summary>
    /// The recent counts, then the ensemble's median and its 50% and 95% ranges, and the outbreak threshold.
    /// </summary>
    public static Chart Plot(this ForecastResult forecast) => new ForecastCharts(forecast).Fan();

    /// <summary>A method's past forecasts at the longest horizon, with the counts that came.</summary>
    /// <exception cref="InputException">There was no backtest, or it has no such method.</exception>
    public static Chart PlotBacktest(this ForecastResult forecast, string method = "ensemble")
    {
        var score = forecast.Backtest.FirstOrDefault(score => score.Method == method)
            ?? throw new InputException(forecast.Backtest.Count == 0
                ? "This forecast has no backtest. Set Backtest in its settings."
                : $"The backtest has no method \"{method}\". "
                    + $"{Wording.Suggest(method, forecast.Backtest.Select(score => score.Method))}");
        return new ForecastCharts(forecast).Past(score);
    }
}
