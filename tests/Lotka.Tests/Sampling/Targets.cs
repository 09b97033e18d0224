using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Tests.Sampling;

/// <summary>A density as a user would write it, with no gradient.</summary>
internal sealed class Target(int dimension, Func<double[], double> logDensity) : ILogDensity
{
    public int Dimension => dimension;

    public double LogDensity(ReadOnlySpan<double> position) => logDensity(position.ToArray());
}

internal static class Targets
{
    public static Density StandardNormal(int lanes) => new(3, (x, gradient) =>
    {
        (gradient[0], gradient[1], gradient[2]) = (-x[0], -x[1], -x[2]);
        return -Vectors.Dot(x, x) / 2;
    }, lanes);

    public static McmcResult Sampled(this ILogDensity density, McmcMethod method, params double[] start) =>
        Mcmc.Run(density, start is [] ? new double[density.Dimension] : start,
            new McmcSettings { Method = method, Threads = 1 });

    /// <summary>Asserts that five quantiles of a quantity are within four standard errors of the truth.</summary>
    public static void HasDistribution(this McmcResult result, Func<IReadOnlyList<double>, double> quantity,
        Func<double, double> cdf)
    {
        Assert.True(result.Converged, string.Join(' ', result.Warnings));
        double[] sorted = [.. result.Draws.Select(quantity).Order()];
        double effective = result.Coordinates.Min(coordinate => Math.Min(coordinate.Ess, coordinate.TailEss));
        foreach (double p in new[] { 0.025, 0.16, 0.5, 0.84, 0.975 })
            Assert.Equal(p, cdf(Statistics.Quantile(sorted, p)), 4 * Math.Sqrt(p * (1 - p) / effective));
    }
}
