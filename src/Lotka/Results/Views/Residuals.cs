using Lotka.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Lotka.Results;

/// <summary>
/// Randomised quantile residuals: each count's place in its fitted negative binomial, as a normal score.
/// If the model is right they are standard normal and independent, however small the counts.
/// </summary>
internal sealed class Residuals
{
    private const double LeastTail = 1e-9;

    /// <param name="cvs">Of each period's count.</param>
    public Residuals(IEnumerable<FittedPeriod> fitted, IEnumerable<double> cvs, RandomStream random) => Values =
    [
        .. fitted.Zip(cvs, (period, cv) =>
            period.Cases is { } count ? Score(count, period.Mean.Value, cv, random.Uniform()) : (double?)null),
    ];

    /// <summary>One for each period; null where the count is missing.</summary>
    public double?[] Values { get; }

    /// <summary>The residuals in order of size, and where standard normal ones would lie.</summary>
    public (double[] Expected, double[] Found) Quantiles()
    {
        double[] found = [.. Values.OfType<double>().Order()];
        return ([.. found.Select((_, rank) => Normal.InvCDF(0, 1, (rank + 0.5) / found.Length))], found);
    }

    /// <summary>Over the pairs of periods, so far apart, that were both observed. Null when there are none.</summary>
    public static double? Autocorrelation(double?[] values, int lag)
    {
        double? centre = values.Average(), spread = values.Average(value => (value - centre) * (value - centre));
        double[] products = [.. values.Zip(values.Skip(lag), (a, b) => (a - centre) * (b - centre)).OfType<double>()];
        return products.Length > 0 && spread > 0 ? products.Sum() / (products.Length + lag) / spread : null;
    }

    public double? Autocorrelation(int lag) => Autocorrelation(Values, lag);

    private static double Score(long count, double mean, double cv, double uniform)
    {
        double below = AtMost(count - 1, mean, cv);
        return Normal.InvCDF(0, 1,
            Math.Clamp(below + uniform * (AtMost(count, mean, cv) - below), LeastTail, 1 - LeastTail));
    }

    private static double AtMost(long count, double mean, double cv) =>
        count < 0 ? 0
        : mean <= 0 ? 1
        : cv * cv * mean < 1e-4 ? SpecialFunctions.GammaUpperRegularized(count + 1, mean)
        : SpecialFunctions.BetaRegularized(1 / (cv * cv), count + 1, 1 / (1 + cv * cv * mean));
}
