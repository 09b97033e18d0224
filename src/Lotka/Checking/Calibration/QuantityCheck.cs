namespace Lotka.Checking;

/// <summary>How well one quantity is calibrated, over all the converged fits.</summary>
/// <param name="Histogram">The ranks in each tenth of their range. Many in the first mean that the fit is too high.</param>
/// <param name="PValue">Of the test that the ranks are uniform.</param>
/// <param name="Coverage">The share of 95% intervals that held the truth.</param>
internal sealed record QuantityCheck(string Name, int[] Histogram, double PValue, Estimate? Coverage)
{
    // An edge at every 2.5%, so that the ends of a 95% interval are among those tested.
    private const int TestBins = 40, ShownBins = 10;

    public static QuantityCheck Of(string name, IReadOnlyList<Trial> trials)
    {
        Score[][] bySeries = [.. trials.Select(trial => trial.Scores.Where(score => score.Quantity == name).ToArray())];
        Score[] all = [.. bySeries.SelectMany(scores => scores)];

        // Ranks from one series are not independent, so each season or knot is tested alone, with Bonferroni's correction.
        double[] tests = [.. all.GroupBy(score => score.Member).Select(member => RankTest.PValue(Binned(member, TestBins)))];
        return new(name, Binned(all, ShownBins), Math.Min(1, tests.Length * tests.Min()),
            Checking.Coverage.Of(bySeries.Select(scores => scores.Select(score => score.Covered).OfType<bool>().ToArray())));
    }

    private static int[] Binned(IEnumerable<Score> scores, int bins)
    {
        int[] counts = new int[bins];
        foreach (var score in scores)
            counts[score.Rank * bins / (Trial.Draws + 1)]++;
        return counts;
    }
}
