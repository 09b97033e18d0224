using Lotka.Data.Words;
using Lotka.Fitting;

namespace Lotka.Forecasting;

/// <summary>A forecast as the terminal and the page show it.</summary>
internal sealed class ForecastText(ForecastResult forecast)
{
    public static readonly string[] ScoreHeadings =
        ["Method", ">WIS", ">vs baseline", ">In 50%", ">In 80%", ">In 95%", ">Forecasts"];

    public string Noun => Phrase.Noun(forecast.Series.Kind);

    public static string[] Headings => ["From", ">Median", ">50% range", ">95% range", ">Threshold", ">Chance above"];

    public IEnumerable<string[]> Rows => forecast.Periods.Select(period => new[]
    {
        Wording.Date(period.Period.Start),
        Wording.Count(period.Cases.Value), Range(period, 0.25, 0.75), Range(period, 0.025, 0.975),
        period.Threshold is { } threshold ? Wording.Count(Math.Floor(threshold)) : "-",
        Wording.Chance(period.OutbreakChance),
    });

    public IEnumerable<string[]> ScoreRows => forecast.Backtest.Select(score => new[]
    {
        score.Method, Wording.Number(score.Wis),
        score.RelativeWis is { } ratio ? FormattableString.Invariant($"{ratio:F2}") : "-",
        Wording.Percent(score.Coverage50), Wording.Percent(score.Coverage80), Wording.Percent(score.Coverage95),
        Wording.Count(score.Hindcasts.Count),
    });

    public string Threshold =>
        forecast.ThresholdIsGiven ? "The threshold is the one that was given."
        : forecast.Periods.Any(period => period.Threshold is not null) ? $"The threshold is {OutbreakThreshold.Rule}; "
            + $"{Advice.Setting("threshold")} sets another."
        : $"An outbreak threshold needs three earlier years; {Advice.Setting("threshold")} sets one.";

    public string Weights =>
        "The ensemble is "
        + string.Join(", ", forecast.Methods.Select(one => $"{Wording.Percent(one.Weight)} {one.Method}")) + ". "
        + (forecast.CalibrationOrigins == 0
            ? "There are no earlier forecasts to calibrate it on."
            : $"Forecasts from {Wording.Count(forecast.CalibrationOrigins, "earlier origin")} set these weights, "
                + $"and made its intervals {Wording.Number(forecast.Widening)} times as wide on the log scale.")
        + (forecast.Periods.Count > forecast.CalibratedPeriods ? $" {Later} are weighted and calibrated apart." : "");

    public string Backtest =>
        $"Forecasts up to {Wording.Count(forecast.Periods.Count, Noun)} ahead from "
        + $"{Wording.Count(forecast.Backtest[0].Hindcasts.DistinctBy(past => past.Origin).Count(), "past origin")}, "
        + "each made with what was "
        + "known then. WIS, the weighted interval score, is an error in cases: lower is better.";

    public View View => View.Join(
        View.Sentences($"{forecast.Series.Label}: {forecast.Series.Extent}."),
        View.Table("", Headings, Rows),
        View.Sentences($"{Threshold} {Weights}"),
        View.Table("", ScoreHeadings, ScoreRows),
        View.Sentences(forecast.Backtest.Count == 0 ? "" : Backtest));

    private string Later => $"The {Noun}s after the first {forecast.CalibratedPeriods}";

    public static string Range(ForecastPeriod period, double lower, double upper) =>
        $"{Wording.Count(period.Quantiles[lower])} to {Wording.Count(period.Quantiles[upper])}";
}
