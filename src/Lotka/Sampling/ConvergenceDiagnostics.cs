using Lotka.Numerics;
using MathNet.Numerics.Distributions;

namespace Lotka.Sampling;

/// <summary>How well sequences of draws agree on one quantity.</summary>
/// <param name="Rhat">Rank-normalised split R-hat: the larger of those for location and for scale.</param>
/// <param name="Ess">Bulk effective sample size.</param>
/// <param name="TailEss">The lesser effective sample size of the 5% and 95% quantiles.</param>
internal sealed record Convergence(double Rhat, double Ess, double TailEss);

/// <summary>
/// The diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), for sequences of one even length.
/// </summary>
internal sealed class ConvergenceDiagnostics(int sequences, int length)
{
    // The normal score of each rank from 1 up, in halves for ties.
    private readonly double[] scores =
        [.. Enumerable.Range(0, 2 * sequences * length - 1)
            .Select(half => Normal.InvCDF(0, 1, (half / 2.0 + 0.625) / (sequences * length + 0.25)))];

    private readonly int halves = 2 * sequences, n = length / 2;

    /// <param name="draws">The sequences, one after another.</param>
    public Convergence Of(double[] draws)
    {
        double[] sorted = [.. draws];
        int[] order = [.. Enumerable.Range(0, draws.Length)];
        Array.Sort(sorted, order);
        if (!(sorted[0] < sorted[^1]))
            return new Convergence(double.PositiveInfinity, 0, 0);
        double[] bulk = Scores(sorted, order);
        var (distances, byDistance) = Fold(sorted, order);
        return new Convergence(Math.Max(Rhat(bulk), Rhat(Scores(distances, byDistance))), Ess(bulk),
            Math.Min(Ess(Below(draws, Statistics.Quantile(sorted, 0.05))),
                Ess(Below(draws, Statistics.Quantile(sorted, 0.95)))));
    }

    private static double[] Below(double[] draws, double quantile) =>
        Array.ConvertAll(draws, draw => draw <= quantile ? 1.0 : 0);

    // Distances from the median, in order: the two halves of a sorted sample need only merging.
    private static (double[] Distances, int[] Order) Fold(double[] sorted, int[] order)
    {
        double median = (sorted[sorted.Length / 2 - 1] + sorted[sorted.Length / 2]) / 2;
        (double[] distances, int[] byDistance) = (new double[sorted.Length], new int[sorted.Length]);
        for (int rank = 0, above = sorted.Length / 2, below = above - 1; rank < sorted.Length; rank++)
        {
            int next = below < 0 || (above < sorted.Length && sorted[above] - median < median - sorted[below]) ? above++
                : below--;
            (distances[rank], byDistance[rank]) = (Math.Abs(sorted[next] - median), order[next]);
        }
        return (distances, byDistance);
    }

    private double[] Scores(double[] sorted, int[] order)
    {
        double[] z = new double[sorted.Length];
        for (int first = 0, last = 0; first < sorted.Length; first = ++last)
        {
            while (last + 1 < sorted.Length && sorted[last + 1] == sorted[first])
                last++;
            for (int rank = first; rank <= last; rank++)
                z[order[rank]] = scores[first + last];
        }
        return z;
    }

    private (double Within, double Total) Variances(double[] z)
    {
        double[] means = new double[halves];
        double within = 0;
        for (int half = 0; half < halves; half++)
        {
            means[half] = Statistics.Mean(z.AsSpan(half * n, n));
            within += Statistics.Variance(z.AsSpan(half * n, n)) / halves;
        }
        return (within, within * (n - 1) / n + Statistics.Variance(means));
    }

    private double Rhat(double[] z) => Variances(z) is var (within, total) && within > 0
        ? Math.Sqrt(total / within)
        : double.PositiveInfinity;

    // Geyer's estimate: autocorrelations are summed in pairs while the pairs are positive, and no pair may
    // exceed the last.
    private double Ess(double[] z)
    {
        var (within, total) = Variances(z);
        if (!(total > 0))
            return 0;
        for (int half = 0; half < halves; half++)
            Vectors.Subtract(z.AsSpan(half * n, n), Statistics.Mean(z.AsSpan(half * n, n)));
        double Correlation(int lag)
        {
            double sum = 0;
            for (int half = 0; half < halves; half++)
                sum += Vectors.Dot(z.AsSpan(half * n, n - lag), z.AsSpan(half * n + lag));
            return lag == 0 ? 1 : 1 - (within - sum / z.Length) / total;
        }

        double time = -1, ceiling = double.PositiveInfinity;
        for (int lag = 0; ; lag += 2)
        {
            double even = Correlation(lag), pair = even + Correlation(lag + 1);
            if (!(pair > 0) || lag >= n - 5)
                return z.Length / Math.Max(time + (even > 0 || pair >= 0 ? even : 0), 1 / Math.Log10(z.Length));
            ceiling = Math.Min(ceiling, pair);
            time += 2 * ceiling;
        }
    }
}
