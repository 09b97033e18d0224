using Lotka.Data;
using Lotka.Numerics;

namespace Lotka.Tests.Results;

/// <summary>
/// Case series from a known curve. Means are summed numerically, apart from the estimator's closed form.
/// </summary>
internal static class Synthetic
{
    public static DateOnly Start { get; } = new(2001, 1, 1);

    /// <summary>
    /// Each period's expected cases, from cases per day as a function of the days since <see cref="Start"/>.
    /// </summary>
    public static double[] Means(PeriodKind kind, int periods, Func<double, double> rate)
    {
        double[] means = new double[periods];
        var period = Period.Of(kind, Start);
        for (int i = 0; i < periods; i++, period = Period.Of(kind, period.Next))
        {
            // Two-point Gauss quadrature on each day.
            const double Node = 0.28867513459481287;
            means[i] = Enumerable.Range(period.Start.DayNumber - Start.DayNumber, period.Days)
                .Sum(day => (rate(day + 0.5 - Node) + rate(day + 0.5 + Node)) / 2);
        }
        return means;
    }

    public static int PeriodsIn(int years, PeriodKind kind)
    {
        int days = Start.AddYears(years).DayNumber - Start.DayNumber;
        return kind switch { PeriodKind.Month => 12 * years, PeriodKind.Week => days / 7, _ => days };
    }

    public static CaseSeries Rounded(PeriodKind kind, double[] means) =>
        new(kind, Start, means.Select(mean => (long?)Math.Round(mean)));

    public static CaseSeries Noisy(PeriodKind kind, double[] means, double cv, RandomStream random) =>
        new(kind, Start, means.Select(mean => (long?)random.NegativeBinomial(mean, cv)));
}
