using System.Text.Json.Serialization;

namespace Lotka.Checking;

/// <summary>How well one quantity is calibrated, over all the converged fits.</summary>
public sealed class QuantityCalibration
{
    // An edge at every 2.5%, so that the ends of a 95% interval are among those tested.
    private const int TestBins = 40, ShownBins = 10;

    /// <param name="level">The least p-value that passes.</param>
    internal QuantityCalibration(string name, IEnumerable<Replication> replications, double level)
    {
        var bySeries = replications.Select(one => one.Ranks.Where(rank => rank.Quantity == name).ToArray()).ToArray();
        RankStatistic[] all = [.. bySeries.SelectMany(ranks => ranks)];

        // One series' ranks are dependent, so each season or knot is tested alone, with Bonferroni's correction.
        double[] tests = [.. all.GroupBy(rank => rank.Member)
            .Select(member => RankTest.PValue(Binned(member, TestBins)))];
        (Name, RankHistogram) = (name, Binned(all, ShownBins));
        PValue = Math.Min(1, tests.Length * tests.Min());
        Uniform = PValue >= level;
        Coverage = Checking.Coverage.Of(
            bySeries.Select(ranks => ranks.Select(rank => rank.Covered).OfType<bool>().ToArray()));
    }

    /// <summary>A parameter, a figure such as <c>r0_annual</c>, <c>knots</c> or <c>log_likelihood</c>.</summary>
    public string Name { get; }

    /// <summary>Whether the ranks pass the test of being uniform, at 1% over all the quantities together.</summary>
    public bool Uniform { get; }

    /// <summary>Of that test.</summary>
    public double PValue { get; }

    /// <summary>The share of 95% intervals that held the truth; null for a quantity that has no interval.</summary>
    [JsonPropertyName("coverage_95")]
    public Estimate? Coverage { get; }

    /// <summary>The truth's ranks, by tenths of their range. Many in the first mean that the fit is too high.</summary>
    public IReadOnlyList<int> RankHistogram { get; }

    private static int[] Binned(IEnumerable<RankStatistic> ranks, int bins)
    {
        int[] counts = new int[bins];
        foreach (var rank in ranks)
            counts[rank.Rank * bins / (Replication.Draws + 1)]++;
        return counts;
    }
}
