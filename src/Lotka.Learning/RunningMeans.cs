namespace Lotka.Learning;

/// <summary>Means over any stretch of a series with gaps.</summary>
internal sealed class RunningMeans
{
    private readonly List<(double Sum, int Count)> totals = [default];

    public RunningMeans(IEnumerable<double?> values)
    {
        foreach (double? value in values)
            totals.Add(value is { } x ? (totals[^1].Sum + x, totals[^1].Count + 1) : totals[^1]);
    }

    /// <summary>Of so many periods before <paramref name="end"/>; null when none of them was observed.</summary>
    public double? Before(int end, int periods)
    {
        var (from, to) = (totals[Math.Max(end - periods, 0)], totals[end]);
        return to.Count > from.Count ? (to.Sum - from.Sum) / (to.Count - from.Count) : null;
    }
}
