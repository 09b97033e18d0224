using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Results;

/// <summary>A density, scaled so that its highest point is 1.</summary>
internal sealed record DensityCurve(double[] At, double[] Height)
{
    public static DensityCurve Scaled(IEnumerable<double> at, double[] density) =>
        new([.. at], density.Max() is var top ? Array.ConvertAll(density, height => height / top) : []);
}

/// <summary>One unknown's prior, posterior and chains, ready to be drawn.</summary>
/// <param name="values">Its draws, group after group.</param>
internal sealed class ParameterView(Unknown unknown, double[] values)
{
    public const int RankBins = 10;
    private const int PriorPoints = 60, Bins = 24, TracePoints = 150;

    public string Name => unknown.Name;

    /// <summary>Whether densities are those of the log, for a log axis.</summary>
    public bool IsLog => unknown.IsPositive && unknown.Prior.Family is not (PriorFamily.Uniform or PriorFamily.Beta);

    /// <summary>Null when the unknown has none.</summary>
    public Prior? Prior => double.IsFinite(unknown.Spread) ? unknown.Prior : null;

    public Estimate PriorRange => new(PriorAt(0.5), PriorAt(0.025), PriorAt(0.975));

    /// <summary>From the prior's quantiles alone, so that it serves for any family.</summary>
    public DensityCurve PriorDensity()
    {
        double[] shares = [.. Enumerable.Range(0, PriorPoints + 1)
            .Select(point => 1 / (1 + Math.Exp(6 - 12.0 * point / PriorPoints)))];
        double[] edges = Array.ConvertAll(shares, share => ToAxis(PriorAt(share)));
        return DensityCurve.Scaled(
            edges.Zip(edges.Skip(1), (low, high) => FromAxis((low + high) / 2)), [.. Enumerable.Range(0, PriorPoints)
                .Select(bin => (shares[bin + 1] - shares[bin]) / (edges[bin + 1] - edges[bin]))]);
    }

    /// <summary>A histogram, with an empty bin at each end. Null for a mode, and for chains that never moved.</summary>
    public DensityCurve? PosteriorDensity()
    {
        double low = ToAxis(values.Min()), width = (ToAxis(values.Max()) - low) / Bins;
        if (!(width > 0 && double.IsFinite(width)))
            return null;
        double[] counts = new double[Bins + 2];
        foreach (double value in values)
            counts[1 + Math.Min(Bins - 1, (int)((ToAxis(value) - low) / width))]++;
        return DensityCurve.Scaled(counts.Select((_, bin) => FromAxis(low + (bin - 0.5) * width)), counts);
    }

    /// <summary>Evenly spaced draws of each group.</summary>
    public double[][] Traces() =>
        [.. Groups(values).Select(group =>
            group.Chunk((group.Length + TracePoints - 1) / TracePoints).Select(run => run[0]).ToArray())];

    /// <summary>
    /// For each group, the share of its draws in each tenth of all the draws. Groups that agree have a tenth in each.
    /// </summary>
    public double[][] Ranks()
    {
        double[] sorted = [.. values.Order()];
        double[] edges = [.. Enumerable.Range(1, RankBins - 1)
            .Select(bin => Statistics.Quantile(sorted, (double)bin / RankBins))];
        return [.. Groups(values).Select(group =>
        {
            double[] shares = new double[RankBins];
            foreach (double value in group)
                shares[Array.BinarySearch(edges, value) is var place && place < 0 ? ~place : place] +=
                    1.0 / group.Length;
            return shares;
        })];
    }

    private static IEnumerable<double[]> Groups(double[] all) =>
        all.Chunk((all.Length + Sampling.Chains.Groups - 1) / Sampling.Chains.Groups);

    private double PriorAt(double share) => unknown.Value(unknown.PriorQuantile(share));

    private double ToAxis(double value) => IsLog ? Math.Log(value) : value;

    private double FromAxis(double place) => IsLog ? Math.Exp(place) : place;
}
