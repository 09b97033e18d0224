using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Reports.Charts;

namespace Lotka.Reports;

/// <summary>The charts of a forecast.</summary>
public static class ForecastPlots
{
    /// <summary>The recent counts, then the ensemble's median and 95% range, and the outbreak threshold.</summary>
    public static Chart Plot(this ForecastResult forecast)
    {
        var recent = ForecastCharts.Recent(forecast);
        var marked = forecast.Periods.Where(next => next.Threshold is not null);
        var chart = Cases(forecast)
            .Line("Reported", recent.Select(seen => seen.Period.Start), recent.Select(seen => seen.Cases ?? double.NaN))
            .Intervals("Forecast", forecast.Periods.Select(next => next.Period.Start), forecast.Periods.Select(next => next.Cases));
        return marked.Any()
            ? chart.Points("Outbreak threshold", marked.Select(next => next.Period.Start), marked.Select(next => next.Threshold!.Value))
            : chart;
    }

    /// <summary>A method's past forecasts at the longest horizon, with the counts that came.</summary>
    /// <exception cref="InputException">There was no backtest, or it has no such method.</exception>
    public static Chart PlotBacktest(this ForecastResult forecast, string method = "ensemble")
    {
        var score = forecast.Backtest.FirstOrDefault(score => score.Method == method)
            ?? throw new InputException(forecast.Backtest.Count == 0
            ? "This forecast has no backtest. Set Backtest in its settings."
            : $"The backtest has no method \"{method}\". {Wording.Suggest(method, forecast.Backtest.Select(score => score.Method))}");
        Hindcast[] furthest = [.. score.Hindcasts.GroupBy(past => past.Step).MaxBy(group => group.Key)!];
        var dates = furthest.Select(past => past.Period.Start);
        IEnumerable<double> At(double level) => furthest.Select(past => past.Forecast.Count(level));
        return Cases(forecast).Band("95% range", dates, At(0.025), At(0.975))
            .Line($"{method}, {Wording.Count(furthest[0].Step + 1, Phrase.Noun(forecast.Series.Kind))} ahead", dates, At(0.5))
            .Points("Reported", dates, furthest.Select(past => (double)past.Cases));
    }

    private static Chart Cases(ForecastResult forecast) => new("", $"Cases a {Phrase.Noun(forecast.Series.Kind)}");
}
