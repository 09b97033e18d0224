using Lotka.Numerics;
using Lotka.Sampling;
using MathNet.Numerics.Distributions;

namespace Lotka.Tests.Sampling;

/// <summary>Where the samplers differ: separate modes, a funnel, edges and noise.</summary>
public class HardTargetTests
{
    [Fact]
    public void Tempering_finds_both_modes_of_a_mixture_in_their_weights()
    {
        // A quarter of the mass is in a narrow mode at the start; the rest is in a wider one, over thirty of
        // its widths away.
        static double Mode(double[] x, double centre, double spread) =>
            Math.Exp(x.Sum(value => Normal.PDFLn(centre, spread, value)));
        var mixture = new Target(3, x => Math.Log(0.25 * Mode(x, 0, 0.5) + 0.75 * Mode(x, 10, 1)));
        var result = mixture.Sampled(McmcMethod.Tempering);
        result.HasDistribution(x => x[0], x => 0.25 * Normal.CDF(0, 0.5, x) + 0.75 * Normal.CDF(10, 1, x));
        Assert.Equal(0.75, result.Draws.Average(x => x[0] > 4 ? 1 : 0),
            4 * Math.Sqrt(0.75 * 0.25 / result.Coordinates[0].Ess));
        Assert.DoesNotContain(mixture.Sampled(McmcMethod.Nuts).Draws, x => x[0] > 4);
    }

    [Fact]
    public void NUTS_reports_divergences_on_a_funnel()
    {
        var result = Mcmc.Run(new Funnel(), new double[10], new McmcSettings { MaxDraws = 6400 });
        Assert.True(result.Divergences > 0);
        Assert.False(result.Converged);
    }

    [Fact]
    public void Chains_in_separate_modes_are_not_called_converged()
    {
        // Each coordinate has wells at ±1.5, with a high wall between them.
        var wells = new Density(6, (x, gradient) => x.Select((value, i) =>
            (gradient[i] = -80 * value * (value * value - 2.25)) * 0 - 20 * Math.Pow(value * value - 2.25, 2)).Sum());
        var sample = new Sampler(new NutsChains(wells, new Workers(1), new RandomStream(1)), draws => draws).Run(3200);
        Assert.False(sample.Converged);
        Assert.True(sample.MaxRhat > 1.2);
    }

    [Theory]
    [InlineData(McmcMethod.Metropolis)]
    [InlineData(McmcMethod.Tempering)]
    public void Edges_and_heavy_tails_need_no_gradient(McmcMethod method)
    {
        var result = new Target(2, x => (x[0] > 0 ? -x[0] : double.NaN) + StudentT.PDFLn(0, 1, 3, x[1]))
            .Sampled(method, 1, 0);
        result.HasDistribution(x => x[0], x => Exponential.CDF(1, x));
        result.HasDistribution(x => x[1], x => StudentT.CDF(0, 1, 3, x));
    }

    [Fact]
    public void Metropolis_is_exact_for_a_noisy_unbiased_estimate()
    {
        var density = new NoisyNormal();
        var sample = new Sampler(new MetropolisChains(density, new Workers(2), new RandomStream(1)) { Noisy = true },
            draws => draws).Run();
        Assert.True(sample.Converged);
        double[] sorted = [.. sample.Draws.Select(draw => draw.Position[0]).Order()];
        foreach (double p in new[] { 0.05, 0.25, 0.5, 0.75, 0.95 })
            Assert.Equal(p, Normal.CDF(0, 1, Statistics.Quantile(sorted, p)),
                4 * Math.Sqrt(p * (1 - p) / sample.Convergence.Min(one => one.TailEss)));
        Assert.All(sample.Draws,
            draw => Assert.Equal(NoisyNormal.Estimate(draw.Position, draw.Transition.Seed), draw.LogDensity));
    }

    [Fact]
    public void The_sampling_loops_allocate_nothing()
    {
        static long Allocated(int iterations)
        {
            var (pool, nuts) = (Targets.StandardNormal(1).Pool(), new NutsChain(3, new RandomStream(1)));
            var trace = new Trace(2 * iterations, 3, withGradients: true);
            IEnumerable<Point>[] jobs =
            [
                Affine.Identity(3).Run(nuts.Run(iterations, 0.3, transition => trace.Add(nuts.Current, transition))),
                new MetropolisChain(3, new TemperatureLadder(3, reach: 3), new RandomStream(1))
                    .Run(iterations, 2, trace),
            ];
            long before = GC.GetAllocatedBytesForCurrentThread();
            pool.Run(jobs);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(2000);
        Assert.Equal(Allocated(1), Allocated(2000));
    }

    // Neal's: x0 ~ N(0, 3), and the others ~ N(0, exp(x0 / 2)).
    private sealed class Funnel : ILogDensity
    {
        public int Dimension => 10;

        public double LogDensity(ReadOnlySpan<double> x) =>
            -x[0] * x[0] / 18 - 4.5 * x[0] - Math.Exp(-x[0]) * Vectors.Dot(x[1..], x[1..]) / 2;

        public void Gradient(ReadOnlySpan<double> x, Span<double> gradient)
        {
            double precision = Math.Exp(-x[0]);
            gradient[0] = -x[0] / 9 - 4.5 + precision * Vectors.Dot(x[1..], x[1..]) / 2;
            for (int i = 1; i < x.Length; i++)
                gradient[i] = -precision * x[i];
        }
    }

    // The noise is greater on one side. A chain that estimated its current point afresh would shun that side.
    private sealed class NoisyNormal : ILaneDensity
    {
        public int Dimension => 5;

        public int Lanes => 1;

        public static double Estimate(double[] x, long seed)
        {
            double noise = x[0] > 0 ? 1.3 : 0.3;
            return noise * new RandomStream(seed).Normal() - (noise * noise + Vectors.Dot(x, x)) / 2;
        }

        public Evaluator CreateEvaluator() =>
            points => points[0].LogDensity = Estimate(points[0].Position, points[0].Seed);
    }
}
