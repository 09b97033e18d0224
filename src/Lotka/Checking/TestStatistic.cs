using Lotka.Data;
using Lotka.Fitting;

namespace Lotka.Checking;

/// <summary>A feature of a series that a model should be able to reproduce.</summary>
/// <param name="Of">Its value for the counts of the observed periods; NaN where it has none.</param>
internal sealed record TestStatistic(string Name, string Label, Func<Replicate, double> Of)
{
    /// <summary>Whether it is a number of cases or periods.</summary>
    public bool IsCount { get; private init; }

    public string? Season { get; private init; }

    public static TestStatistic[] For(CaseSeries series, IReadOnlyList<SeasonResult> seasons)
    {
        Period[] periods = [.. series.Observations.Where(observation => observation.Cases is not null)
            .Select(observation => observation.Period)];

        // Only neighbours that were both observed form a pair.
        int[] pairs = [.. Enumerable.Range(1, periods.Length - 1)
            .Where(index => periods[index - 1].Next == periods[index].Start)];
        var totals = seasons.Where(_ => seasons.Count > 1)
            .Select(season => (season.Name, First: periods.Count(period => period.Start < season.Span.Start),
                End: periods.Count(period => period.Start < season.Span.Next)))
            .Where(season => season.End > season.First).Select(season => new TestStatistic("season_total",
                $"Cases in {season.Name}", counts => Sum(counts.Cases.AsSpan(season.First..season.End)))
            {
                IsCount = true,
                Season = season.Name,
            });
        return
        [
            new("total", "Cases in all", counts => Sum(counts.Cases)) { IsCount = true },
            new("largest", "Largest count", counts => counts.Cases.Max()) { IsCount = true },
            new("smallest", "Smallest count", counts => counts.Cases.Min()) { IsCount = true },
            new("zeros", "Counts of zero", counts => counts.Cases.AsSpan().Count(0)) { IsCount = true },
            new("autocorrelation", "Autocorrelation", counts => Autocorrelation(counts.Logs, pairs)),
            new("largest_jump", "Largest jump factor", counts => LargestJump(counts.Logs, pairs)),
            .. totals,
        ];
    }

    private static double Sum(ReadOnlySpan<double> cases) => Math.Round(Numerics.Statistics.Mean(cases) * cases.Length);

    private static double Autocorrelation(double[] logs, int[] pairs)
    {
        double centre = Numerics.Statistics.Mean(logs), products = 0;
        foreach (int index in pairs)
            products += (logs[index - 1] - centre) * (logs[index] - centre);
        return Numerics.Statistics.Variance(logs) is > 1e-12 and var variance
            ? products / pairs.Length / variance
            : double.NaN;
    }

    private static double LargestJump(double[] logs, int[] pairs)
    {
        double largest = pairs.Length > 0 ? 0 : double.NaN;
        foreach (int index in pairs)
            largest = Math.Max(largest, Math.Abs(logs[index] - logs[index - 1]));
        return Math.Exp(largest);
    }
}

/// <summary>The counts of a series' observed periods, real or simulated.</summary>
internal sealed record Replicate(double[] Cases)
{
    /// <summary>log(count + ½).</summary>
    public double[] Logs { get; } = Array.ConvertAll(Cases, cases => Math.Log(cases + 0.5));
}
