using CsCheck;
using Lotka.Numerics;
using MathNet.Numerics.Distributions;

namespace Lotka.Tests.Numerics;

public class NumericsTests
{
    [Fact]
    public void A_root_is_found_even_beside_an_infinite_end() => Gen.Double[1e-6, 50].Seeded().Sample(
        root => Near.Relative(root, Roots.Find(x => Math.Log(x / root), 0, 100, 1e-20), 1e-14), iter: 500,
            threads: 1);

    [Fact]
    public void The_factor_of_a_precision_inverts_it() => Gen.Select(Gen.Int[1, 12], Gen.Long).Seeded().Sample(
        (size, seed) =>
        {
            var random = new RandomStream(seed);
            var root = Matrix.Of(size, (_, _) => random.Normal());
            var precision = (root * root.Transposed()).PlusDiagonal(0.1);
            var factor = Cholesky.OfPrecision(precision);
            var product = factor * factor.Transposed() * precision;
            Assert.All(Enumerable.Range(0, size * size), k =>
                Assert.Equal(k / size == k % size ? 1 : 0, product[k / size, k % size], 1e-9));
            Assert.Null(Cholesky.OfPrecision(precision.PlusDiagonal(-precision[0, 0])));
        },
        iter: 100, threads: 1);

    [Theory]
    [InlineData(0.7, 0)]
    [InlineData(9.9, 0)]
    [InlineData(10, 0)]
    [InlineData(4000, 0)]
    [InlineData(3, 1.5)]
    [InlineData(200, 0.25)]
    public void Counts_have_their_distribution(double mean, double cv)
    {
        const int Draws = 50_000;
        var random = new RandomStream(3);
        long[] counts = [.. Enumerable.Range(0, Draws).Select(_ => random.NegativeBinomial(mean, cv))];
        double Cdf(long count) => cv == 0
            ? Poisson.CDF(mean, count)
            : MathNet.Numerics.SpecialFunctions.BetaRegularized(1 / (cv * cv), count + 1, 1 / (1 + mean * cv * cv));

        // Kolmogorov's bound, which chance passes 999 times in 1,000.
        double below = 0;
        foreach (var alike in counts.GroupBy(count => count).OrderBy(group => group.Key))
            Assert.Equal(Cdf(alike.Key), (below += alike.Count()) / Draws, 1.95 / Math.Sqrt(Draws));
    }

    [Fact]
    public void A_split_stream_depends_on_its_name_alone()
    {
        RandomStream fresh = new(1), used = new(1);
        used.Normal();
        Assert.Equal(fresh.Split("Gaza").Uniform(), used.Split("Gaza").Uniform());
        Assert.NotEqual(fresh.Split("Gaza").Uniform(), fresh.Split("Maputo").Uniform());
        Assert.NotEqual(fresh.Split(0).Uniform(), new RandomStream(2).Split(0).Uniform());
    }

    [Fact]
    public void A_failure_on_any_thread_reaches_the_caller() =>
        Assert.Throws<FormatException>(() =>
            new Workers(3).Map(50, item => item == 31 ? throw new FormatException() : item));
}
