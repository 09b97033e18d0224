using Lotka.Data;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Tests.Results;

public class NoiseFreeGrowthTests
{
    private static void AssertRecovers(double truth, SeasonRise rise)
    {
        Assert.InRange(rise.Lambda.Value / truth, 0.999, 1.001);
        Assert.InRange(truth, rise.Lambda.Lower.Value, rise.Lambda.Upper.Value);
    }

    private static CaseSeries Exponential(PeriodKind kind, int periods, double perDay, double lambda) =>
        Synthetic.Rounded(kind, Synthetic.Means(kind, periods, t => perDay * Math.Exp(lambda * t)));

    [Theory]
    [InlineData(PeriodKind.Month, 3, 100, 0.02)]
    [InlineData(PeriodKind.Month, 7, 10, 0.03)]
    [InlineData(PeriodKind.Month, 12, 1000, 0.001)]
    [InlineData(PeriodKind.Month, 8, 1000, -0.008)]
    [InlineData(PeriodKind.Month, 12, 10, 0.06)]
    [InlineData(PeriodKind.Week, 20, 30, 0.025)]
    [InlineData(PeriodKind.Day, 40, 50, 0.15)]
    public void A_given_window_returns_the_rate(PeriodKind kind, int periods, double perDay, double lambda)
    {
        var series = Exponential(kind, periods, perDay, lambda);
        var rise = GrowthRates.InWindow(series, series.Span);
        AssertRecovers(lambda, rise);
        Assert.InRange(rise.Level.Value / perDay, 0.99, 1.01);
        Assert.InRange(
            rise.FittedCases(series.Observations[1].Period).Value / series.Observations[1].Cases.Value, 0.99, 1.01);
    }

    [Theory]
    [InlineData(PeriodKind.Month, 3, 0.02)]
    [InlineData(PeriodKind.Month, 7, 0.02)]
    [InlineData(PeriodKind.Month, 36, 0.004)]
    [InlineData(PeriodKind.Week, 30, 0.02)]
    [InlineData(PeriodKind.Day, 30, 0.1)]
    [InlineData(PeriodKind.Day, 200, 0.02)]
    public void The_automatic_window_returns_the_rate_of_a_series_that_only_rises(PeriodKind kind,
        int periods, double lambda)
    {
        var series = Exponential(kind, periods, 200, lambda);
        Assert.All(GrowthRates.BySeason(series, Seasons.LowestMonth(series)), rise => AssertRecovers(lambda, rise));
    }

    [Theory]
    [InlineData(PeriodKind.Month, Outline.Sharp)]
    [InlineData(PeriodKind.Month, Outline.Floor)]
    [InlineData(PeriodKind.Month, Outline.SawTooth)]
    [InlineData(PeriodKind.Week, Outline.Sharp)]
    [InlineData(PeriodKind.Week, Outline.Floor)]
    [InlineData(PeriodKind.Week, Outline.SawTooth)]
    [InlineData(PeriodKind.Day, Outline.Sharp)]
    [InlineData(PeriodKind.Day, Outline.Floor)]
    [InlineData(PeriodKind.Day, Outline.SawTooth)]
    public void The_automatic_window_returns_each_rate_wherever_the_corners_fall(PeriodKind kind, Outline outline)
    {
        var random = new RandomStream(1);
        SeasonCurve[] curves = [.. Enumerable.Range(0, 25).Select(_ => SeasonCurve.Draw(outline, 10_000, random))];
        var rises = GrowthRates.BySeason(Synthetic.Rounded(kind, SeasonCurve.Means(kind, curves)), 1);
        Assert.Equal(curves.Length, rises.Count);
        Assert.All(curves.Zip(rises), pair => AssertRecovers(pair.First.Lambda, pair.Second));
    }

    [Theory]
    [InlineData(PeriodKind.Month, 12)]
    [InlineData(PeriodKind.Week, 52)]
    [InlineData(PeriodKind.Day, 365)]
    public void Missing_periods_are_not_zeros(PeriodKind kind, int periods)
    {
        var counts = Exponential(kind, periods, 200, 0.01)
            .Observations.Select((observation, i) => i % 5 == 3 ? null : observation.Cases);
        var series = new CaseSeries(kind, Synthetic.Start, counts);
        foreach (var rise in GrowthRates.BySeason(series, 1).Append(GrowthRates.InWindow(series, series.Span)))
        {
            AssertRecovers(0.01, rise);
            Assert.Contains(SeasonFlags.Gaps, rise.Flags);
        }
    }
}
