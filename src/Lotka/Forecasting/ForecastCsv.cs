using Lotka.Fitting;

namespace Lotka.Forecasting;

internal static class ForecastCsv
{
    public static string Of(ForecastResult result)
    {
        string levels = string.Join(',', Predictive.Reported.Select(level => $"q{Cell(level)}"));
        var ahead = from method in result.Methods.Prepend(new(ForecastResult.Ensemble, 1, result.Periods))
                    from next in method.Periods.Index()
                    select Row(method.Method, next.Index, next.Item, null);
        var scored = from score in result.Backtest
                     from past in score.Hindcasts
                     select Row(score.Method, past.Step, new(past.Period, past.Forecast, null), past.Cases);
        return string.Concat([$"method,date,ahead,cases,{levels},threshold,outbreak_chance\n", .. ahead, .. scored]);
    }

    private static string Row(string method, int step, ForecastPeriod period, long? cases) => string.Join(',',
    [
        method, Wording.Date(period.Period.Start), Cell(step + 1), Cell(cases),
        .. period.Quantiles.Values.Select(count => Cell(count)), Cell(period.Threshold), Cell(period.RoundedChance),
    ]) + "\n";

    private static string Cell(double? value) => value is { } x ? Wording.Exact(x) : "";
}
