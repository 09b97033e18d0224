using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Planning;

namespace Lotka.Learning;

/// <summary>Warns of the wild, incomplete or empty periods behind a forecast, and of what they do to it.</summary>
internal static class SuspectCounts
{
    public static string[] Warnings(ForecastPlan plan, ForecastPeriod next, RunContext context)
    {
        // Earlier years reach neither the model nor the threshold, and count for little in the regressions.
        var since = plan.History.Series.Span.End.AddYears(-ForecastProblem.Years);
        SuspectPeriod[] suspects =
            [.. SuspectPeriods.Of(plan.Series, plan.Settings.Fit).Where(suspect => suspect.Span.End > since)];
        if (suspects.Length == 0)
            return [];
        string effect = Effect(plan, suspects, next, context);
        return suspects is [var only]
            ? [$"{only.Finding} {effect} {only.Advice}"]
            : [.. suspects.Select(suspect => $"{suspect.Finding} {suspect.Advice}"), effect];
    }

    private static string Effect(ForecastPlan plan, SuspectPeriod[] suspects, ForecastPeriod next, RunContext context)
    {
        string without = $"With {string.Join(", ", suspects.Select(suspect => suspect.Name))} left out";
        try
        {
            var cleaned = new ForecastPlan(
                SuspectPeriods.Without(plan.Series, suspects), plan.Settings with { Ahead = 1, Backtest = null });
            var other = new ForecastRun(cleaned, context).Periods(ForecastResult.Ensemble)[0];
            return $"{without}, the forecast for the {Phrase.Noun(plan.Series.Kind)} from "
                + $"{Wording.Date(next.Period.Start)} is {Figures(other)}, in place of {Figures(next)}.";
        }
        catch (InputException)
        {
            return $"{without}, too little remains for any forecast.";
        }
    }

    private static string Figures(ForecastPeriod period) =>
        $"{Wording.Count(period.Cases.Value)} (95% range {ForecastText.Range(period, 0.025, 0.975)}"
        + (period.OutbreakChance is { } chance ? $"; chance of an outbreak {Wording.Chance(chance)})" : ")");
}
