using System.Text.Json.Nodes;
using Lotka.Fitting;

namespace Lotka.Forecasting;

/// <summary>A forecast as JSON and as CSV.</summary>
internal static class ForecastFiles
{
    public static JsonObject Json(ForecastResult result) => new()
    {
        ["method"] = ForecastResult.Ensemble,
        ["forecast"] = JsonText.Array(result.Periods.Select(Json)),
        ["methods"] = JsonText.Array(result.Methods.Select(method => new JsonObject
        {
            ["method"] = method.Method,
            ["weight"] = method.Weight,
            ["forecast"] = JsonText.Array(method.Periods.Select(Json)),
        })),
        ["calibration"] = new JsonObject { ["origins"] = result.CalibrationOrigins, ["widening"] = result.Widening },
        ["backtest"] = JsonText.Array(result.Backtest.Select(score => new JsonObject
        {
            ["method"] = score.Method,
            ["wis"] = score.Wis,
            ["relative_wis"] = JsonText.Number(score.RelativeWis),
            ["coverage_50"] = score.Coverage50,
            ["coverage_80"] = score.Coverage80,
            ["coverage_95"] = score.Coverage95,
            ["forecasts"] = score.Hindcasts.Count,
            ["wis_by_horizon"] = new JsonArray([.. result.Periods.Select((_, step) => JsonText.Number(score.WisAt(step)))]),
        })),
        ["warnings"] = JsonText.Array(result.Warnings),
        ["notes"] = JsonText.Array(result.Notes),
    };

    /// <summary>A row for each method and period: the forecast first, then the backtest's with the counts that came.</summary>
    public static void WriteCsv(ForecastResult result, TextWriter writer)
    {
        static string Cell(double? value) => value is { } x ? Wording.Exact(x) : "";
        void Row(string method, int step, ForecastPeriod period, long? cases) => writer.Write(string.Join(',',
        [
            method, Wording.Date(period.Period.Start), Cell(step + 1), Cell(cases),
            .. Predictive.Reported.Select(level => Cell(period.Quantiles[level])),
            Cell(period.Threshold), Cell(Rounded(period.OutbreakChance)),
        ]) + "\n");

        string levels = string.Join(',', Predictive.Reported.Select(level => $"q{Cell(level)}"));
        writer.Write($"method,date,ahead,cases,{levels},threshold,outbreak_chance\n");
        foreach (var method in result.Methods.Prepend(new(ForecastResult.Ensemble, 1, result.Periods)))
        {
            foreach (var (step, period) in method.Periods.Index())
                Row(method.Method, step, period, null);
        }
        foreach (var score in result.Backtest)
        {
            foreach (var past in score.Hindcasts)
                Row(score.Method, past.Step, new ForecastPeriod(past.Period, past.Forecast, null), past.Cases);
        }
    }

    private static JsonObject Json(ForecastPeriod period) => new()
    {
        ["date"] = Wording.Date(period.Period.Start),
        ["quantiles"] = new JsonObject(Predictive.Reported.Select(level =>
            KeyValuePair.Create(Wording.Exact(level), JsonText.Number(period.Quantiles[level])))),
        ["threshold"] = JsonText.Number(period.Threshold),
        ["outbreak_chance"] = JsonText.Number(Rounded(period.OutbreakChance)),
    };

    private static double? Rounded(double? chance) => chance is { } x ? Math.Round(x, 3) : null;
}
