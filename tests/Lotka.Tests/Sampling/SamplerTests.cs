using Lotka.Numerics;
using Lotka.Sampling;
using MathNet.Numerics.Distributions;

namespace Lotka.Tests.Sampling;

public class SamplerTests
{
    [Fact]
    public void A_correlated_normal_has_its_moments()
    {
        // x0 ~ N(1, 2), and x1 ~ N(3·x0, 0.5): a correlation of 0.997.
        var sample = Run(new Density(2, (x, gradient) =>
        {
            double first = (x[0] - 1) / 2, second = (x[1] - 3 * x[0]) / 0.5;
            (gradient[0], gradient[1]) = (-first / 2 + 6 * second, -2 * second);
            return -(first * first + second * second) / 2;
        }));
        Assert.True(sample.Converged);
        HasDistribution(sample, x => x[0], x => Normal.CDF(1, 2, x));
        HasDistribution(sample, x => x[1] - 3 * x[0], x => Normal.CDF(0, 0.5, x));
    }

    [Fact]
    public void A_skewed_density_has_its_quantiles()
    {
        // The logs of twenty Gamma(2, 1) variables, pooled for a sharp test.
        var sample = Run(new Density(20, (x, gradient) => x.Select((log, i) => (gradient[i] = 2 - Math.Exp(log)) + 2 * log).Sum()));
        double[] all = [.. sample.Draws.SelectMany(draw => draw.Values).Select(Math.Exp).Order()];
        Assert.True(sample.Converged);
        foreach (double p in new[] { 0.025, 0.25, 0.5, 0.75, 0.975 })
            Assert.Equal(p, Gamma.CDF(2, 1, Statistics.Quantile(all, p)), 4 * Math.Sqrt(p * (1 - p) / (20 * sample.MinEss / 2)));
    }

    [Fact]
    public void A_funnel_gives_divergences()
    {
        var funnel = new Density(10, (x, gradient) =>
        {
            double precision = Math.Exp(-x[0]), squares = x[1..].Sum(value => value * value);
            for (int i = 0; i < x.Length; i++)
                gradient[i] = i == 0 ? -x[0] / 9 - 4.5 + precision * squares / 2 : -precision * x[i];
            return -x[0] * x[0] / 18 - 4.5 * x[0] - precision * squares / 2;
        });
        var chains = new Chains(funnel.Pool(), new RandomStream(1));
        chains.WarmUp(0.6, 50, _ => { });
        Assert.Contains(chains.Sample(200).SelectMany(trace => trace.Transitions), transition => transition.Divergent);
    }

    [Fact]
    public void Chains_in_separate_modes_are_not_called_converged()
    {
        // Each coordinate has wells at ±1.5, with a high wall between them.
        var sample = Run(new Density(6, (x, gradient) => x.Select((value, i) =>
            (gradient[i] = -80 * value * (value * value - 2.25)) * 0 - 20 * Math.Pow(value * value - 2.25, 2)).Sum()), mostDraws: 3200);
        Assert.False(sample.Converged);
        Assert.True(sample.MaxRhat > 1.2);
    }

    [Fact]
    public void Draws_do_not_depend_on_lanes_or_threads()
    {
        static double[][] Draws(int lanes, int threads) => [.. Run(StandardNormal(lanes), threads).Draws.Select(draw => draw.Values)];
        Assert.Equal(Draws(8, 1), Draws(2, 3));
        Assert.Equal(Draws(8, 2), Draws(1, 1));
    }

    [Fact]
    public void The_sampling_loop_allocates_nothing()
    {
        long Allocated(int iterations)
        {
            var (pool, chain, trace) = (StandardNormal(1).Pool(), new NutsChain(3, new RandomStream(1)),
                new Trace(iterations, 3, withGradients: true));
            var job = Affine.Identity(3).Run(chain.Run(iterations, 0.3, transition => trace.Add(chain.Current, transition)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            pool.Run(job);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(2000);
        Assert.Equal(Allocated(1), Allocated(2000));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.8)]
    [InlineData(-0.4)]
    public void The_ESS_of_an_autoregression_is_its_closed_form(double memory)
    {
        var random = new RandomStream(4);
        double last = 0;
        var mixing = new MixingCheck(4, 20_000).Of([.. Enumerable.Range(0, 80_000).Select(_ => last = memory * last + random.Normal())]);
        Near.Relative(80_000 * (1 - memory) / (1 + memory), mixing.Ess, 0.1);
        Assert.InRange(mixing.Rhat, 0.999, 1.002);
    }

    // The expected values are those of rhat() and ess_bulk() in R's posterior 1.4.0, on the same formula.
    [Theory]
    [InlineData(0, 0, 0.998316036077, 302.64060957)]
    [InlineData(0.3, 0, 1.132716710697, 122.64063217)]
    [InlineData(0, 0.5, 1.089264417467, 303.70355935)]
    public void Diagnostics_match_R(double shift, double stretch, double rhat, double ess)
    {
        double[] draws = [.. Enumerable.Range(0, 800)
            .Select(i => (i * i * 7 % 101 / 50.0 - 1 + Math.Sin(i / 3.0) / 2) * (1 + stretch * (i / 200)) + shift * (i / 200))];
        var mixing = new MixingCheck(4, 200).Of(draws);
        Assert.Equal(rhat, mixing.Rhat, 1e-9);
        Assert.Equal(ess, mixing.Ess, 1e-6);
    }

    [Fact]
    public void One_stuck_chain_is_noticed()
    {
        var random = new RandomStream(1);
        List<Draw> Chain(int index) =>
            [.. Enumerable.Range(0, 200).Select(_ => new Draw([], [index == 5 ? 0 : random.Normal()], index == 5
                ? 0
                : random.Normal(), default(Transition) with { Moved = index != 5 }))];
        var sample = new Sample([.. Enumerable.Range(0, Chains.Count).Select(Chain)], new Workers(1));
        Assert.Equal((1, false), (sample.StuckChains, sample.Converged));
    }

    private static Density StandardNormal(int lanes) => new(3, (x, gradient) =>
    {
        (gradient[0], gradient[1], gradient[2]) = (-x[0], -x[1], -x[2]);
        return -Vectors.Dot(x, x) / 2;
    }, lanes);

    private static Sample Run(Density density, int threads = 1, int mostDraws = Sampler.MostDraws)
    {
        var evaluate = density.CreateEvaluator();
        return new Sampler(density.Pool(threads), new RandomStream(1), positions => positions.Select(x => (x, evaluate.At(x).LogDensity)))
            .Run(mostDraws);
    }

    private static void HasDistribution(Sample sample, Func<double[], double> quantity, Func<double, double> cdf)
    {
        double[] sorted = [.. sample.Draws.Select(draw => quantity(draw.Values)).Order()];
        foreach (double p in new[] { 0.025, 0.16, 0.5, 0.84, 0.975 })
            Assert.Equal(p, cdf(Statistics.Quantile(sorted, p)), 4 * Math.Sqrt(p * (1 - p) / sample.MinEss));
    }
}
