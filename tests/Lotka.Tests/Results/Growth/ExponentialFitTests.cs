using Lotka.Data;
using Lotka.Results;
using MathNet.Numerics;

namespace Lotka.Tests.Results;

public class ExponentialFitTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.5)]
    public void The_maximum_and_the_interval_match_a_search_of_the_likelihood_written_out(double alpha)
    {
        var series = new CaseSeries(PeriodKind.Month, Synthetic.Start, [4, 0, 31, 22, 140, 260]);
        double Profile(double lambda)
        {
            double[] shape = Synthetic.Means(PeriodKind.Month, 6, t => Math.Exp(lambda * t));
            double AtLevel(double log) =>
                series.Observations.Zip(shape, (o, s) => LogMass(o.Cases.Value, Math.Exp(log) * s, 1 / alpha)).Sum();
            return AtLevel(ArgMax(AtLevel, -20, 10));
        }

        var estimate =
            ProfileInterval.Of(new ExponentialFit(PeriodCount.Observed(series, series.Span), alpha), cutOff: 5);

        double best = ArgMax(Profile, -0.1, 0.1);
        Assert.Equal(best, estimate.Value, 1e-7);
        Assert.Equal(5, 2 * (Profile(best) - Profile(estimate.Lower.Value)), 1e-6);
        Assert.Equal(5, 2 * (Profile(best) - Profile(estimate.Upper.Value)), 1e-6);
        Assert.InRange(best, estimate.Lower.Value, estimate.Upper.Value);
    }

    [Fact]
    public void With_large_counts_the_interval_is_that_of_a_regression_on_their_logs()
    {
        // The residuals are orthogonal to the line, so s² = Σr²/3 and Σ(t − mean t)² = 490; t(3) = 3.182.
        double[] residuals = [0.01, -0.02, 0, 0.02, -0.01];
        var counts = residuals.Select((residual, week) => (long?)(1e9 * Math.Exp(0.02 * 7 * week + residual)));
        var series = new CaseSeries(PeriodKind.Week, Synthetic.Start, counts);
        double halfWidth = 3.182 * Math.Sqrt(residuals.Sum(residual => residual * residual) / 3 / 490);

        var lambda = GrowthRates.InWindow(series, series.Span).Lambda;

        Assert.InRange((lambda.Upper.Value - lambda.Lower.Value) / 2 / halfWidth, 0.99, 1.01);
    }

    private static double LogMass(long y, double mu, double k) =>
        SpecialFunctions.GammaLn(y + k) - SpecialFunctions.GammaLn(k) - SpecialFunctions.GammaLn(y + 1)
        + k * Math.Log(k / (k + mu)) + y * Math.Log(mu / (k + mu));

    private static double ArgMax(Func<double, double> f, double low, double high)
    {
        for (int i = 0; i < 60; i++)
        {
            double left = (2 * low + high) / 3, right = (low + 2 * high) / 3;
            (low, high) = f(left) < f(right) ? (left, high) : (low, right);
        }
        return (low + high) / 2;
    }
}
