using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// The mean and covariance of chains' draws, shrunk toward a standard normal by as much as the chains' disagreement
/// shows to be noise. With many dimensions and few effective draws, the plain estimate would spoil a shape that
/// was nearly right.
/// </summary>
internal static class ShrinkageCovariance
{
    /// <param name="chains">Each chain's positions.</param>
    public static Affine Of(double[][][] chains)
    {
        int size = chains[0][0].Length;
        double[][][] columns =
            [.. chains.Select(rows => Enumerable.Range(0, size).Select(i => Statistics.Column(rows, i)).ToArray())];
        Pooled[] means =
            [.. Enumerable.Range(0, size).Select(i => Pooled.Of(columns, chain => Statistics.Mean(chain[i])))];
        foreach (var (i, column) in columns.SelectMany(chain => chain.Index()))
            Vectors.Subtract(column, means[i].Value);

        Pooled Covariance(int i, int j) =>
            Pooled.Of(columns, chain => Vectors.Dot(chain[i], chain[j]) / chain[i].Length);
        Pooled[] variances = [.. Enumerable.Range(0, size).Select(i => Covariance(i, i))];
        if (!variances.All(variance => variance.Value > 0 && double.IsFinite(variance.Error)))
            return Affine.Identity(size);
        double[] logVariances = Shrunk([.. variances.Select(variance =>
            new Pooled(Math.Log(variance.Value), variance.Error / variance.Value))]);
        double[] correlations = Shrunk([.. Enumerable.Range(0, size).SelectMany(i => Enumerable.Range(0, i).Select(j =>
            Covariance(i, j).Over(Math.Sqrt(variances[i].Value * variances[j].Value))))]);

        double Correlation(int i, int j) => i == j ? 1 : i < j ? Correlation(j, i) : correlations[i * (i - 1) / 2 + j];
        var covariance =
            Matrix.Of(size, (i, j) => Correlation(i, j) * Math.Exp((logVariances[i] + logVariances[j]) / 2));
        return new Affine(Shrunk(means), Cholesky.OfCovariance(covariance) ?? Matrix.Identity(size));
    }

    // One factor for all, after James and Stein. That keeps a matrix of correlations positive definite.
    private static double[] Shrunk(Pooled[] estimates)
    {
        double noise = estimates.Sum(one => one.Error * one.Error), total = estimates.Sum(one => one.Value * one.Value);
        return Array.ConvertAll(estimates, one => total > noise ? one.Value * (1 - noise / total) : 0);
    }

    // The mean of the chains' estimates, and its standard error.
    private readonly record struct Pooled(double Value, double Error)
    {
        public static Pooled Of(double[][][] chains, Converter<double[][], double> estimate)
        {
            double[] each = Array.ConvertAll(chains, estimate);
            return new(Statistics.Mean(each), Math.Sqrt(Statistics.Variance(each) / each.Length));
        }

        public Pooled Over(double scale) => new(Value / scale, Error / scale);
    }
}
