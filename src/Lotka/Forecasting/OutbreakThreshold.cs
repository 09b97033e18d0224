using Lotka.Data;
using Lotka.Numerics;

namespace Lotka.Forecasting;

/// <summary>The count above which a period is unusual for its time of year.</summary>
internal static class OutbreakThreshold
{
    public const string Rule = "the mean plus two standard deviations of the same time of year in the last five years, "
        + "and never less than the noise of counting allows";
    private const int Years = 5, LeastYears = 3;

    // Days each way. Five single days or weeks would give a threshold that jumps about; a month has no neighbour so
    // near its middle.
    private const int Reach = 7;

    /// <summary>By <see cref="Rule"/>; null with fewer than three of those years observed.</summary>
    public static double? Usual(History known, Period period)
    {
        var (middle, span) = (period.Start.AddDays(period.Days / 2), known.Series.Span);
        double[] Near(DateOnly day) => [.. known.Series.Observations.Zip(known.Cases).Where(pair =>
            pair.First.Period.Start <= day.AddDays(Reach) && pair.First.Period.End >= day.AddDays(-Reach))
            .Select(pair => (double?)pair.Second).OfType<double>()];
        double[][] years = [.. Enumerable.Range(1, middle.Year - span.Start.Year).Select(back => middle.AddYears(-back))
            .Where(span.Contains).Take(Years).Select(Near).Where(counts => counts.Length > 0)];
        double[] all = [.. years.SelectMany(counts => counts)];
        return years.Length < LeastYears ? null
            : Math.Max(Math.Floor(Statistics.Mean(all) + 2 * Math.Sqrt(Statistics.Variance(all))), ByChance(all));
    }

    // A few years may agree by luck, but the next count is no steadier than a Poisson count whose mean they estimate.
    // Under Jeffreys' prior it is negative binomial, and this is its quantile two deviations up, with Cornish and
    // Fisher's term for skew.
    private static double ByChance(double[] counts)
    {
        double share = 1.0 / counts.Length, mean = share * (counts.Sum() + 0.5);
        return Math.Round(mean + 2 * Math.Sqrt(mean * (1 + share)) + 0.5 + share);
    }
}
