using CsCheck;
using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Tests.Sampling;

public class SkewTests
{
    // The log of a gamma variable of shape 2 and rate 1, whose mean is ψ(2) and whose variance is ψ′(2).
    private static readonly Density LogGamma = new(1, (x, gradient) =>
    {
        gradient[0] = 2 - Math.Exp(x[0]);
        return 2 * x[0] - Math.Exp(x[0]);
    });

    [Fact]
    public void It_keeps_the_mass_and_carries_the_gradient() =>
        Gen.Select(Gen.Double[-1, 1], Gen.Double[0.5, 3], Gen.Double[-0.8, 0.8], Gen.Double[-3, 2]).Seeded().Sample(
            (middle, width, tilt, at) =>
            {
                var (skew, original) = (new Skew([new(middle, width, tilt)]), LogGamma.CreateEvaluator());
                var straight = new Density(1, (w, gradient) =>
                {
                    var inner = new Point(1) { Position = { [0] = w[0] } };
                    foreach (var outer in skew.Run([inner], 1))
                        original([outer]);
                    gradient[0] = inner.Gradient[0];
                    return inner.LogDensity + inner.LogJacobian;
                });
                straight.CheckGradient([at]);
                var evaluate = straight.CreateEvaluator();
                Assert.Equal(10,
                    Enumerable.Range(-800, 1000).Sum(i => Math.Exp(evaluate.At([0.1 * i]).LogDensity)), 1e-4);

                var point = evaluate.At([at]);
                skew.Apply(point);
                Assert.Equal(original.At(point.Position).Gradient[0], point.Gradient[0], 1e-9);
                skew.Straighten(point);
                Assert.Equal(at, point.Position[0], 1e-9);
            },
            iter: 30, threads: 1);

    [Fact]
    public void Chains_that_learn_it_sample_the_original_density()
    {
        var sample = new Sampler(new NutsChains(LogGamma, new Workers(1), new RandomStream(1)), draws => draws).Run();
        double[] draws = [.. sample.Draws.Select(draw => draw.Position[0])];
        Assert.Equal(0.4228, Statistics.Mean(draws), 4 * Math.Sqrt(0.645 / sample.MinEss));
        Assert.Equal(0.6449, Statistics.Variance(draws), 0.1);
        Assert.All(sample.Draws, draw =>
            Assert.Equal(2 * draw.Position[0] - Math.Exp(draw.Position[0]), draw.LogDensity, 1e-9));
    }
}
