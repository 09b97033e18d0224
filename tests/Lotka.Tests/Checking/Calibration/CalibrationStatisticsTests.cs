using CsCheck;
using Lotka.Checking;
using Lotka.Numerics;

namespace Lotka.Tests.Checking;

public class CalibrationStatisticsTests
{
    [Fact]
    public void The_p_value_is_the_share_of_all_outcomes_that_are_as_extreme()
    {
        // Every way to put 6 ranks in 4 bins. An exact p-value is the share of them whose own is no larger.
        double[] all = [.. Enumerable.Range(0, 4096).Select(code => RankTest.PValue([.. Enumerable.Range(0, 4)
            .Select(bin => Enumerable.Range(0, 6).Count(rank => (code >> (2 * rank) & 3) == bin))]))];
        Assert.True(all.Distinct().Count() > 5);
        Assert.All(all.Distinct(), p => Assert.Equal(all.Count(other => other <= p + 1e-9) / 4096.0, p, 1e-9));
    }

    [Fact]
    public void Two_bins_give_the_binomial_test() =>
        Gen.Select(Gen.Int[0, 60], Gen.Int[1, 60]).Seeded().Sample((left, right) => Assert.Equal(
            Math.Clamp(2 * MathNet.Numerics.Distributions.Binomial.CDF(0.5, left + right, Math.Min(left, right)),
                RankTest.Least, 1), RankTest.PValue([left, right]), 1e-9),
            iter: 100, threads: 1);

    [Theory]
    [InlineData(0, 1, 0, 0.04)]
    [InlineData(0.35, 1, 0.85, 1)]
    [InlineData(0, 1.4, 0.85, 1)]
    [InlineData(0, 0.6, 0.85, 1)]
    public void Shifted_narrow_and_wide_posteriors_are_found_in_200_runs(double shift, double spread,
        double least, double most)
    {
        var random = new RandomStream(1);
        double found = Enumerable.Range(0, 100).Average(_ =>
        {
            int[] counts = new int[40];
            for (int run = 0; run < 200; run++)
                counts[(int)(39.999999
                    * MathNet.Numerics.Distributions.Normal.CDF(0, 1, shift + spread * random.Normal()))]++;
            return RankTest.PValue(counts) < 0.01 ? 1 : 0;
        });
        Assert.InRange(found, least, most);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_interval_of_coverage_holds_when_seasons_miss_together(double together)
    {
        var random = new RandomStream(2);
        bool[] Series(double shared) =>
            [.. Enumerable.Range(0, 8).Select(_ => (random.Uniform() < together ? shared : random.Uniform()) < 0.9)];
        double held = Enumerable.Range(0, 1000).Average(_ => Coverage.Of(Enumerable.Range(0, 300)
            .Select(_ => Series(random.Uniform()))) is { Lower: < 0.9, Upper: > 0.9 } ? 1 : 0);
        Assert.InRange(held, 0.93, 0.98);
    }
}
