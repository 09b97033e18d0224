using Lotka.Numerics;
using Lotka.Sampling;
using MathNet.Numerics.Distributions;

namespace Lotka.Tests.Sampling;

/// <summary>What every sampler must do.</summary>
public class SamplerContractTests
{
    public static TheoryData<McmcMethod> Methods => [.. Enum.GetValues<McmcMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_correlated_normal_has_its_quantiles(McmcMethod method)
    {
        // x0 ~ N(1, 2), and x1 ~ N(3·x0, 0.5): a correlation of 0.997.
        var result = new Target(2, x => Normal.PDFLn(1, 2, x[0]) + Normal.PDFLn(3 * x[0], 0.5, x[1])).Sampled(method);
        result.HasDistribution(x => x[0], x => Normal.CDF(1, 2, x));
        result.HasDistribution(x => x[1] - 3 * x[0], x => Normal.CDF(0, 0.5, x));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_skewed_density_has_its_quantiles(McmcMethod method)
    {
        // The logs of eight Gamma(2, 1) variables. Their sum, a Gamma(16, 1), would show a bias that they share.
        var result = new Target(8, x => x.Sum(log => 2 * log - Math.Exp(log))).Sampled(method);
        result.HasDistribution(x => Math.Exp(x[0]), x => Gamma.CDF(2, 1, x));
        result.HasDistribution(x => x.Sum(Math.Exp), x => Gamma.CDF(16, 1, x));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_conjugate_model_has_its_posterior(McmcMethod method)
    {
        // Normal data; precision ~ Gamma(2, 1), and mean ~ N(0, 1/precision). The position is the mean and
        // the log precision.
        double[] data = [2.1, 3.4, 1.7, 4.0, 2.9, 3.3];
        var result = new Target(2, x => Gamma.PDFLn(2, 1, Math.Exp(x[1])) + x[1]
            + data.Append(0).Sum(value => (x[1] - Math.Exp(x[1]) * Math.Pow(value - x[0], 2)) / 2)).Sampled(method);

        double weight = data.Length + 1, centre = data.Sum() / weight, shape = 2 + data.Length / 2.0;
        double rate = 1 + (data.Sum(value => value * value) - weight * centre * centre) / 2;
        result.HasDistribution(x => Math.Exp(x[1]), x => Gamma.CDF(shape, rate, x));
        result.HasDistribution(x => x[0], x => StudentT.CDF(centre, Math.Sqrt(rate / shape / weight), 2 * shape, x));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Units_and_a_distant_start_do_not_matter(McmcMethod method)
    {
        var result = new Target(3, x => Normal.PDFLn(5e6, 1e5, x[0]) + Normal.PDFLn(2e-4, 1e-6, x[1])
            + Normal.PDFLn(x[0] / 1e4, 0.1, x[2])).Sampled(method);
        result.HasDistribution(x => x[0], x => Normal.CDF(5e6, 1e5, x));
        result.HasDistribution(x => x[1], x => Normal.CDF(2e-4, 1e-6, x));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Draws_do_not_depend_on_lanes_or_threads(McmcMethod method)
    {
        Assert.Equal(Outcome(method, lanes: 8, threads: 1), Outcome(method, lanes: 2, threads: 3));
        Assert.Equal(Outcome(method, lanes: 8, threads: 2), Outcome(method, lanes: 1, threads: 1));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_run_resumed_from_any_part_of_its_journal_equals_an_uninterrupted_one(McmcMethod method)
    {
        using var whole = new MemoryStream();
        double[] expected = Outcome(method, 4, 1);
        Assert.Equal(expected, Outcome(method, 4, 1, new Checkpoint(whole)));

        int replayed = -1;
        foreach (double share in new[] { 0, 0.1, 0.45, 0.93, 1 })
        {
            using var part = new MemoryStream();
            part.Write(whole.GetBuffer(), 0, (int)(share * whole.Length));
            part.Position = 0;
            var checkpoint = new Checkpoint(part);
            Assert.Equal(expected, Outcome(method, 2, 2, checkpoint));
            Assert.True(checkpoint.Replayed > replayed);
            Assert.Equal(whole.Length, part.Length);
            replayed = checkpoint.Replayed;
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_seed_fixes_the_draws_and_the_cap_stops_them(McmcMethod method)
    {
        McmcResult Seeded(long seed) =>
            Mcmc.Run(new Target(1, x => -x[0] * x[0]), [0],
                new McmcSettings { Method = method, Seed = seed, MaxDraws = 160 });
        var result = Seeded(1);
        Assert.Equal(result.Draws, Seeded(1).Draws);
        Assert.NotEqual(result.Draws, Seeded(2).Draws);
        Assert.Equal(result.Draws.Select(x => -x[0] * x[0]), result.LogDensities);
        Assert.Equal((160, false), (result.Draws.Count, result.Converged));
        Assert.Contains("effective draws", result.Warnings[0]);
    }

    // All that a fit takes from its sampler.
    private static double[] Outcome(McmcMethod method, int lanes, int threads, Checkpoint? checkpoint = null)
    {
        var (density, workers, random) = (Targets.StandardNormal(lanes), new Workers(threads), new RandomStream(1));
        Chains chains = method == McmcMethod.Nuts ? new NutsChains(density, workers, random, checkpoint)
            : new MetropolisChains(density, workers, random, checkpoint, method == McmcMethod.Tempering ? 3 : null);
        var sampler = new Sampler(chains, draws => draws);
        return [.. sampler.Run()
            .Draws.SelectMany(draw => (double[])[.. draw.Position, draw.LogDensity, draw.Transition.GetHashCode()]),
            chains.Evaluations, sampler.Discarded];
    }
}
