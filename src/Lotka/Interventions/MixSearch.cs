namespace Lotka.Interventions;

/// <summary>
/// Spreads a budget over interventions whose cost is in proportion to their coverage. Near the threshold the gain
/// is not concave, so a coarse grid of all the ways to split the money comes first. Money then moves between pairs,
/// in smaller and smaller sums.
/// </summary>
/// <param name="gains">What each of several mixes averts. A mix is a coverage for each option.</param>
internal sealed class MixSearch(Budget budget, Func<IReadOnlyList<double[]>, double[]> gains)
{
    private const int MostGridPoints = 130, Starts = 2;
    private const double Precision = 5e-4;

    private readonly double[] prices = [.. budget.Options.Select(option => option.FullCost!.Value)];

    // The most that each place can take. The last place holds what is not spent, since an option may do harm.
    private readonly double[] room = [.. budget.Options.Select(option => option.FullCost!.Value * option.MostCoverage),
        double.PositiveInfinity];
    private readonly Dictionary<string, double> known = [];

    public double[] Best()
    {
        double money = Math.Min(budget.Total, room[..^1].Sum());
        int parts = 1;
        while (parts < 20 && Splits(parts + 1, room.Length).Count() <= MostGridPoints)
            parts++;
        double[][] grid = [.. Splits(parts, room.Length)
            .Select(split => Capped([.. split.Select(share => money * share / parts)])).DistinctBy(Key)];
        return Mix(Ranked([.. Ranked(grid).Take(Starts).Select(start => Improved(start, money / parts / 2))]).First());
    }

    // Every way to put so many parts in so many places.
    private static IEnumerable<int[]> Splits(int parts, int places) => places == 1 ? [[parts]]
        : Enumerable.Range(0, parts + 1)
            .SelectMany(first => Splits(parts - first, places - 1).Select(rest => (int[])[first, .. rest]));

    private double[] Capped(double[] spending)
    {
        double[] capped = [.. spending.Zip(room, Math.Min)];
        capped[^1] += spending.Sum() - capped.Sum();
        return capped;
    }

    private double[] Improved(double[] spending, double sum)
    {
        double least = Precision * prices.Where(price => price > 0).Append(budget.Total).Min();
        while (sum > least)
        {
            var moves = from giver in Enumerable.Range(0, room.Length)
                        from taker in Enumerable.Range(0, room.Length)
                        let moved = Math.Min(sum, Math.Min(spending[giver], room[taker] - spending[taker]))
                        where giver != taker && moved > 0
                        select spending.Select((spent, place) =>
                            place == giver ? spent - moved : place == taker ? spent + moved : spent).ToArray();
            double[] best = Ranked([spending, .. moves]).First();
            (spending, sum) = (best, best == spending ? sum / 2 : sum);
        }
        return spending;
    }

    // Best first; of equals, the earlier.
    private IEnumerable<double[]> Ranked(double[][] spendings)
    {
        double[][] fresh = [.. spendings.DistinctBy(Key).Where(spending => !known.ContainsKey(Key(spending)))];
        foreach (var (spending, gain) in fresh.Zip(gains([.. fresh.Select(Mix)])))
            known[Key(spending)] = gain;
        return spendings.OrderByDescending(spending => known[Key(spending)]);
    }

    // What costs nothing is taken in full.
    private double[] Mix(double[] spending) =>
        [.. budget.Options.Select((option, place) =>
            spending[place] < room[place] ? spending[place] / prices[place] : option.MostCoverage)];

    private string Key(double[] spending) =>
        string.Join(' ', Mix(spending).Select(coverage => Wording.Exact(Math.Round(coverage, 9))));
}
