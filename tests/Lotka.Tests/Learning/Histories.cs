using Lotka.Data;
using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Tests.Learning;

/// <summary>Synthetic series for the forecasting methods.</summary>
internal static class Histories
{
    public const double Persistence = 0.7, Noise = 0.2;

    public static History Known(this CaseSeries series, FitSettings? settings = null) =>
        History.Of(new FitPlan(series, settings ?? new()));

    /// <summary>In a monthly series that starts in January.</summary>
    public static double MonthEffect(int period) =>
        2 + 0.4 * Math.Sin(2 * Math.PI * period / 12) + (period % 12 == 3 ? 0.5 : 0);

    /// <summary>
    /// Monthly counts in which log(count + 1) is a month's effect plus an autoregression of order one.
    /// </summary>
    public static CaseSeries Autoregressive(int months)
    {
        var (random, log) = (new RandomStream(1), 6.0);
        return new(PeriodKind.Month, new(1900, 1, 1), Enumerable.Range(0, months).Select(period =>
            (long?)Math.Round(Math.Exp(log = MonthEffect(period) + Persistence * log + Noise * random.Normal()) - 1)));
    }

    /// <summary>A file of monthly counts that follow the rain of two months before, in a growing population.</summary>
    /// <param name="changedFrom">
    /// The first month in which the counts, the rain and the population are all other than usual.
    /// </param>
    public static string Rainy(int months, int changedFrom = int.MaxValue)
    {
        var random = new RandomStream(2);
        double[] wet = [.. Enumerable.Range(0, months + 2).Select(_ => random.Normal())];
        return "date,cases,rain,population\n" + string.Concat(Enumerable.Range(0, months).Select(month =>
        {
            long cases = random.NegativeBinomial(
                200 * Math.Exp(0.6 * Math.Sin(2 * Math.PI * month / 12) + 0.3 * wet[month]), 0.1);
            int factor = month >= changedFrom ? 3 : 1, rain = (int)(150 + 30 * wet[month + 2]),
                people = 40_000 + 100 * month;
            return $"{Wording.Date(new DateOnly(2000, 1, 1).AddMonths(month))},"
                + $"{factor * cases},{factor * rain},{factor * people}\n";
        }));
    }
}
