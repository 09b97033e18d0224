namespace Lotka.Checking;

/// <summary>How well one quantity is calibrated, over all the converged fits.</summary>
/// <param name="Histogram">The ranks in each tenth of their range. Many in the first mean that the fit is too high.</param>
/// <param name="PValue">Of the test that the ranks are uniform.</param>
/// <param name="Coverage">The share of 95% intervals that held the truth.</param>
internal sealed record QuantityCalibration(string Name, int[] Histogram, double PValue, Estimate? Coverage)
{
    // An edge at every 2.5%, so that the ends of a 95% interval are among those tested.
    private const int TestBins = 40, ShownBins = 10;

    public static QuantityCalibration Of(string name, IReadOnlyList<Replication> replications)
    {
        RankStatistic[][] bySeries = [.. replications.Select(replication => replication.Ranks.Where(rank => rank.Quantity == name).ToArray())];
        RankStatistic[] all = [.. bySeries.SelectMany(ranks => ranks)];

        // Ranks from one series are not independent, so each season or knot is tested alone, with Bonferroni's correction.
        double[] tests = [.. all.GroupBy(rank => rank.Member).Select(member => RankTest.PValue(Binned(member, TestBins)))];
        return new(name, Binned(all, ShownBins), Math.Min(1, tests.Length * tests.Min()),
            Checking.Coverage.Of(bySeries.Select(ranks => ranks.Select(rank => rank.Covered).OfType<bool>().ToArray())));
    }

    private static int[] Binned(IEnumerable<RankStatistic> ranks, int bins)
    {
        int[] counts = new int[bins];
        foreach (var rank in ranks)
            counts[rank.Rank * bins / (Replication.Draws + 1)]++;
        return counts;
    }
}
