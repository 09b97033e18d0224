using MathNet.Numerics.Distributions;

namespace Lotka.Checking;

/// <summary>
/// Tests whether independent ranks are uniform. At each edge between bins, the number of ranks below is binomial.
/// The statistic is the smallest tail probability over the edges, so it is as keen on the tails as on the middle,
/// and its p-value is exact.
/// </summary>
internal static class RankTest
{
    /// <summary>The smallest p-value that rounding leaves a meaning to.</summary>
    public const double Least = 1e-10;

    /// <param name="counts">The ranks in each of some equally likely bins.</param>
    public static double PValue(int[] counts)
    {
        int total = counts.Sum(), bins = counts.Length;
        double[][] tails = [.. Enumerable.Range(1, bins - 1).Select(edge => Tails(total, (double)edge / bins))];
        double seen = tails.Select((tail, edge) => tail[counts[..(edge + 1)].Sum()]).Min();
        if (seen < Least / (2 * bins))
            return Least;

        // Uniform counts are independent Poisson counts, given their total. This follows every path that is
        // never as extreme.
        double[] step = [.. Enumerable.Range(0, total + 1)
            .Select(count => Math.Exp(Poisson.PMFLn((double)total / bins, count)))];
        double[] paths = step;
        foreach (double[] tail in tails)
        {
            double[] next = new double[total + 1];
            for (int below = 0; below <= total; below++)
            {
                if (tail[below] > seen * (1 + 1e-9))
                    Numerics.Vectors.AddScaled(next.AsSpan(below), paths[below], step.AsSpan(..^below));
            }
            paths = next;
        }
        return Math.Clamp(1 - paths[total] / Math.Exp(Poisson.PMFLn(total, total)), Least, 1);
    }

    // For each binomial count, the smaller of the chances of at most and at least so many.
    private static double[] Tails(int trials, double chance)
    {
        double[] masses = [.. Enumerable.Range(0, trials + 1)
            .Select(count => Math.Exp(Binomial.PMFLn(chance, trials, count)))];
        double[] tails = new double[trials + 1];
        double atMost = 0, atLeast = 0;
        for (int count = 0; count <= trials; count++)
            tails[count] = atMost += masses[count];
        for (int count = trials; count >= 0; count--)
            tails[count] = Math.Min(tails[count], atLeast += masses[count]);
        return tails;
    }
}
