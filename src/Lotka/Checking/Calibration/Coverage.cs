using MathNet.Numerics.Distributions;

namespace Lotka.Checking;

/// <summary>The share of intervals that hold the truth.</summary>
internal static class Coverage
{
    /// <summary>
    /// The seasons of one series tend to miss together. The spread between series says how many independent intervals
    /// they are worth, and Wilson's interval is taken for that many. Null when there are none.
    /// </summary>
    /// <param name="bySeries">For each series, whether each of its intervals held the truth.</param>
    public static Estimate? Of(IEnumerable<bool[]> bySeries)
    {
        bool[][] series = [.. bySeries.Where(intervals => intervals.Length > 0)];
        if (series.Length == 0)
            return null;
        double intervals = series.Sum(one => one.Length),
            share = series.Sum(one => one.Count(held => held)) / intervals;
        if (series.Length == 1)
            return new Estimate(share, null, null);
        double variance = series.Sum(one => Math.Pow(one.Count(held => held) - share * one.Length, 2))
            * series.Length / (series.Length - 1) / (intervals * intervals);

        // With no spread to judge by, a series counts as one interval.
        double worth = variance > 0 ? Math.Min(intervals, share * (1 - share) / variance) : series.Length;
        double t = StudentT.InvCDF(0, 1, series.Length - 1, 0.975), pull = t * t / worth;
        double centre = (share + pull / 2) / (1 + pull),
            reach = Math.Sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
        return new Estimate(share, Math.Clamp(centre - reach, 0, share), Math.Clamp(centre + reach, share, 1));
    }
}
