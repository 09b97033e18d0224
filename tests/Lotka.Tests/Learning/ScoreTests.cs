using CsCheck;
using Lotka.Forecasting;
using Lotka.Learning;
using Lotka.Numerics;
using MathNet.Numerics.Distributions;

namespace Lotka.Tests.Learning;

public class ScoreTests
{
    // 95%: 10 to 100. 80%: 20 to 70. 50%: 30 to 50. Median: 40.
    private static readonly Predictive ByHand =
        new([.. new[] { 5, 8, 10, 15, 20, 24, 27, 30, 33, 36, 40, 43, 47, 50, 55, 60, 70, 85, 100, 120, 140 }
            .Select(n => Math.Log(n + 1))]);

    // (|y − median|/2 + Σ α/2·(width + 2/α·miss)) / 3.5, with α = 0.05, 0.2 and 0.5.
    [Theory]
    [InlineData(40, (0 + 0.025 * 90 + 0.1 * 50 + 0.25 * 20) / 3.5, true)]
    [InlineData(80, (20 + 0.025 * 90 + 0.1 * (50 + 10 * 10) + 0.25 * (20 + 4 * 30)) / 3.5, true)]
    [InlineData(100, (30 + 0.025 * 90 + 0.1 * (50 + 10 * 30) + 0.25 * (20 + 4 * 50)) / 3.5, true)]
    [InlineData(0, (20 + 0.025 * (90 + 40 * 10) + 0.1 * (50 + 10 * 20) + 0.25 * (20 + 4 * 30)) / 3.5, false)]
    public void TheWeightedIntervalScoreMatchesAHandComputation(long cases, double score, bool covered)
    {
        Near.Relative(score, ByHand.Score(cases), 1e-12);
        Assert.Equal(covered, ByHand.Covers(cases, 0.025, 0.975));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    [InlineData(20.9)]
    [InlineData(45)]
    [InlineData(1e6)]
    public void TheChanceOfPassingAThresholdIsTheDistributionsTail(double threshold)
    {
        double exact = 1 - Normal.CDF(3, 0.5, Math.Log(Math.Floor(threshold) + 1.5));
        Assert.Equal(Math.Clamp(exact, 0.005, 0.995),
            Predictive.Standard().Moved(3, 0.5).ChanceAbove(threshold), 0.004);
    }

    [Fact]
    public void BlendedQuantilesAreWholeCountsThatNeverCross()
    {
        var normal = Predictive.Standard();
        var pair = Gen.Select(Gen.Double[-5, 40], Gen.Double[0, 5], normal.Moved).Array[2]
            .Select(both => new Dictionary<string, Predictive> { ["a"] = both[0], ["b"] = both[1] });
        var points = Gen.Select(Gen.Int[0, 9], pair, Gen.Long[0, 1000], (origin, forecasts, cases) =>
            new CalibrationPoint(origin, forecasts, cases));
        Gen.Select(pair, points.Array[0, 10]).Seeded().Sample((forecasts, past) =>
        {
            var ensemble = QuantileEnsemble.Calibrate(["a", "b"], past);
            double[] counts = Array.ConvertAll(Predictive.Levels, ensemble.Mix(forecasts).Count);
            Assert.Equal(1, ensemble.Weights.Values.Sum(), 1e-12);
            Assert.Equal(counts.Order(), counts);
            Assert.All(counts, count => Assert.True(count >= 0 && double.IsInteger(count)));
        }, iter: 200, threads: 1);
    }

    [Theory]
    [InlineData(0.15, 2)]
    [InlineData(0.6, 0.5)]
    public void CalibrationFindsTheTrueWidth(double claimed, double factor)
    {
        var ensemble = QuantileEnsemble.Calibrate(["a"],
            CalibrationPoints(new() { ["a"] = Predictive.Standard().Moved(6, claimed) }, 2000));
        Near.Relative(factor, ensemble.Widening, 0.06);
    }

    [Theory]
    [InlineData(25)]
    [InlineData(3)]
    [InlineData(2)]
    public void WhereNoCaseIsExpectedTheChanceOfOneMatchesHowOftenOneCame(int every)
    {
        Dictionary<string, Predictive> quiet = new() { ["a"] = Predictive.Standard().Moved(0, 0.4) };
        var ensemble = QuantileEnsemble.Calibrate(["a"],
            [.. Enumerable.Range(0, 300).Select(t => new CalibrationPoint(t, quiet, t % every == 0 ? 1 : 0))]);
        Assert.Equal(1.0 / every, ensemble.Mix(quiet).ChanceAbove(0), 0.01);
        Assert.InRange(ensemble.Mix(quiet).Count(0.975), 0, 3);
    }

    [Fact]
    public void TheBetterMethodGainsWeightAsOriginsAddUp()
    {
        Dictionary<string, Predictive> forecasts =
            new() { ["right"] = Predictive.Standard().Moved(6, 0.3), ["biased"] = Predictive.Standard().Moved(7, 0.3) };
        double Weight(int origins) =>
            QuantileEnsemble.Calibrate(forecasts.Keys, CalibrationPoints(forecasts, origins)).Weights["right"];

        Assert.Equal(0.5, Weight(0));
        Assert.InRange(Weight(1), 0.51, 0.9);
        Assert.InRange(Weight(36), 0.97, 1);
    }

    // log(count + 1) is normal around 6, with a standard deviation of 0.3.
    private static CalibrationPoint[] CalibrationPoints(Dictionary<string, Predictive> forecasts, int origins)
    {
        var random = new RandomStream(1);
        return [.. Enumerable.Range(0, origins)
            .Select(origin => new CalibrationPoint(origin, forecasts, (long)Math.Exp(6 + 0.3 * random.Normal())))];
    }
}
