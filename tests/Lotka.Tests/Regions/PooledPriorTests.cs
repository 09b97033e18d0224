using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Regions;
using MathNet.Numerics.Distributions;

namespace Lotka.Tests.Regions;

/// <summary>The priors that a region gets from what the first stage found in the others.</summary>
public class PooledPriorTests
{
    private static readonly DateOnly July = new(2015, 7, 1);

    // The default prior of r is lognormal(0.02, 0.75). The other two regions measure log(r / 0.02) with an error.
    [Theory]
    [InlineData(2.0, 2.2, 0.15)]
    [InlineData(-0.2, 0.9, 0.4)]
    public void A_rates_prior_has_the_moments_of_the_hierarchy_by_quadrature(double first, double second, double error)
    {
        const double Scale = 0.75;
        var grid = (
            from mu in Enumerable.Range(-100, 200).Select(step => 0.05 * step)
            from omega in Enumerable.Range(0, 100).Select(step => 0.05 * (step + 0.5))
            let apart = double.Hypot(omega, error)
            select (Mu: mu, Omega: omega, Weight: Normal.PDF(0, Scale, mu) * Normal.PDF(0, Scale, omega)
                * Normal.PDF(mu, apart, first) * Normal.PDF(mu, apart, second))).ToArray();
        double Mean(Func<double, double, double> of) =>
            grid.Sum(point => point.Weight * of(point.Mu, point.Omega)) / grid.Sum(point => point.Weight);
        double mean = Mean((mu, _) => mu), variance = Mean((mu, omega) => Math.Pow(mu - mean, 2) + omega * omega);

        double kept = Scale * Scale / (Scale * Scale + error * error);
        RegionResult Measured(double log) =>
            Fitted(July, [0, 0, 0, 0], Interval(kept * log, Math.Sqrt(kept) * error, x => 0.02 * Math.Exp(x)));
        var prior = Priors(Measured(0), Measured(first), Measured(second))[0]["r"];

        // The spread is rounded up to a hundredth.
        Assert.Equal(mean, Math.Log(prior.First / 0.02), 0.02);
        Assert.InRange(prior.Second - Math.Sqrt(variance), -0.02, 0.01);
    }

    [Fact]
    public void Regions_that_start_in_different_months_get_one_calendar_cycle_each_in_its_own_phase()
    {
        // The cycle is 0.6 cos w + 0.3 cos 2w from July. These are its coefficients from a later day.
        static double[] Waves(DateOnly start)
        {
            double w = 2 * Math.PI * (start.DayNumber - July.DayNumber) / 365.25;
            return [0.6 * Math.Cos(w), -0.6 * Math.Sin(w), 0.3 * Math.Cos(2 * w), -0.3 * Math.Sin(2 * w)];
        }
        DateOnly[] starts = [July, July.AddMonths(1), July.AddMonths(3), July.AddMonths(8), July.AddMonths(17)];

        var priors = Priors([.. starts.Select(start => Fitted(start, Waves(start), new(0.02, 0.01, 0.04)))]);

        Assert.All(starts.Zip(priors), region => Assert.All(Waves(region.First).Index(), wave =>
            Assert.Equal(wave.Item, region.Second[$"a{wave.Index + 1}"].First, 0.01)));
    }

    private static IReadOnlyDictionary<string, Prior>[] Priors(params RegionResult[] alone)
    {
        var regions = Array.ConvertAll(alone, result => new BatchRegion(result.Name, Series(result.Span.Start), new()));
        var pooled = new Pooling(regions[0].Plan(), regions.Length).SecondStage(regions, alone);
        return [.. pooled.Select(region => region.Settings.Priors)];
    }

    private static CaseSeries Series(DateOnly start) => new(PeriodKind.Month, start, Enumerable.Repeat<long?>(100, 36));

    private static RegionResult Fitted(DateOnly start, double[] waves, Estimate rate) =>
        new("region", RegionStatus.Converged, null)
        {
            Span = Series(start).Span,
            Parameters = waves.Select((wave, index) => (Name: $"a{index + 1}", Estimate: Interval(wave, 0.02, x => x)))
                .Append((Name: "r", Estimate: rate))
                .ToDictionary(entry => entry.Name, entry => new ParameterEstimate(entry.Estimate, null, null)),
        };

    private static Estimate Interval(double mean, double deviation, Func<double, double> value) =>
        new(value(mean), value(mean - 1.96 * deviation), value(mean + 1.96 * deviation));
}
