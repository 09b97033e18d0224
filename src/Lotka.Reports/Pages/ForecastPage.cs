using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;

namespace Lotka.Reports.Pages;

internal static class ForecastPage
{
    public static string Of(ForecastResult forecast, string? command)
    {
        var (text, charts) = (new ForecastText(forecast), new ForecastCharts(forecast));
        return Html.Page(SeriesText.Title("Malaria forecast", forecast.Series),
        [
            Html.Text("p", $"After {forecast.Series.Extent}.", "caption"),
            Html.Box(Headline(forecast, text)),
            Html.Box(forecast.Warnings, warns: true),
            Html.Section("The next periods", $"A count should fall in its 95% range 19 times in 20. {text.Threshold}",
                Html.Chart("forecast", charts.Fan()), Html.Table(ForecastText.Headings, text.Rows)),
            Html.Section("The methods", text.Weights, Html.Chart("methods", charts.Methods()), Html.Terms(Meanings)),
            forecast.Backtest.Count == 0 ? "" : Backtest(forecast, text, charts),
            Html.Section("Limits", "", Html.List(
            [
                "The forecast assumes that control, care and reporting go on as they have. "
                    + "It cannot foresee a change in them.",
                "Weather after the last count is taken to be usual for the time of year.",
                "Each range and each chance is for one period alone. Ranges do not add up to the range of a total.",
            ])),
            forecast.Notes.Count == 0 ? "" : Html.Section("How the file was read", "", Html.List(forecast.Notes)),
            command is null ? "" : Html.Section("To repeat this", "", Html.Command(command)),
        ]);
    }

    private static IEnumerable<(string, string)> Meanings =>
    [
        (ForecastResult.Mechanistic,
            $"The transmission model, fitted to the last {ForecastProblem.Years} years at most."),
        (ForecastResult.Trees, "Boosted trees on recent counts, the season, and any weather that was given."),
        (ForecastResult.Baseline, "An effect for each calendar month, plus an autoregression on log(count + 1)."),
        (ForecastResult.Average,
            "Where cases are few, and in place of the model: their recent mean, with no growth or season."),
    ];

    private static IEnumerable<string> Headline(ForecastResult forecast, ForecastText text)
    {
        var next = forecast.Periods[0];
        yield return $"For the {text.Noun} from {Wording.Date(next.Period.Start)}, "
            + $"expect about {Wording.Count((long)next.Cases.Value, "case")}; "
            + $"the 95% range is {ForecastText.Range(next, 0.025, 0.975)}.";
        if (forecast.Periods.MaxBy(period => period.OutbreakChance) is { Threshold: { } threshold } worst)
            yield return $"The chance of an outbreak is highest in the {text.Noun} "
                + $"from {Wording.Date(worst.Period.Start)}: {Wording.Chance(worst.OutbreakChance)}, "
                + $"for more than {Wording.Count((long)threshold, "case")}.";
    }

    private static string Backtest(ForecastResult forecast, ForecastText text, ForecastCharts charts)
    {
        Panel Past(Chart chart, string method) => new(chart.Heading, Html.Chart($"past-{method}", chart));
        return Html.Section("How well it would have done", text.Backtest,
            Html.Table(ForecastText.ScoreHeadings, text.ScoreRows),
            Html.Panels(
            [
                new Panel("Score by horizon", Html.Chart("scores", charts.Scores()), "Lower is better."),
                new Panel("Coverage", Html.Chart("coverage", charts.Coverage()),
                    "Below the grey line, intervals are too narrow."),
            ]),
            Html.Panels(forecast.Backtest.Select(score => Past(charts.Past(score), score.Method))));
    }
}
