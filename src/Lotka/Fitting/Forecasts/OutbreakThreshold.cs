using Lotka.Data;
using Lotka.Numerics;

namespace Lotka.Fitting;

/// <summary>The count above which a period is unusual for its time of year.</summary>
internal static class OutbreakThreshold
{
    public const string Rule = "the mean plus two standard deviations of the same time of year in the last five years";
    private const int Years = 5, LeastYears = 3;

    /// <summary>By <see cref="Rule"/>; null with fewer than three of those years observed.</summary>
    public static double? Usual(History known, Period period)
    {
        var (middle, span) = (period.Start.AddDays(period.Days / 2), known.Series.Span);
        double[] earlier = [.. Enumerable.Range(1, middle.Year - span.Start.Year).Select(back => middle.AddYears(-back))
            .Where(span.Contains).Take(Years)
            .Select(day => known.Cases[known.Series.Observations.Count(seen => seen.Period.End < day)]).OfType<long>()
            .Select(cases => (double)cases)];
        return earlier.Length < LeastYears ? null : Math.Floor(Statistics.Mean(earlier) + 2 * Math.Sqrt(Statistics.Variance(earlier)));
    }
}
