using CsCheck;
using Lotka.Compilation;
using Lotka.Likelihood;
using Lotka.Models;

namespace Lotka.Tests.Likelihood;

public class PriorTests
{
    // The means are the distributions' closed forms. That of the cut normal is 1 + φ(1)/Φ(1),
    // and the half-t's is its scale.
    [Theory]
    [InlineData("normal(-1, 2)", false, -1)]
    [InlineData("normal(1, 1)", true, 1.2876)]
    [InlineData("lognormal(2, 0.5)", true, 2.266297)]
    [InlineData("gamma(3, 20)", true, 0.15)]
    [InlineData("beta(2, 6)", true, 0.25)]
    [InlineData("uniform(-1, 4)", false, 1.5)]
    [InlineData("student(4, 0.1)", true, 0.1)]
    [InlineData("student(4, 0.1)", false, 0)]
    public void The_density_of_the_coordinate_gives_the_priors_mean_and_quantiles(string text,
        bool positive, double mean)
    {
        var unknown = new Unknown("x", Prior.Parse(text), positive);
        var graph = new Graph();
        double[] grid = [.. Enumerable.Range(0, 20_000).Select(i => (i - 9999.5) * 0.002)];
        double[] weights = [.. grid.Select(x => Math.Exp(unknown.LogPrior(graph.Constant(x)).Value))];
        Assert.Equal(mean, grid.Zip(weights, (x, weight) => unknown.Value(x) * weight).Sum() / weights.Sum(), 1e-4);
        Assert.All([0.1, 0.5, 0.8], share =>
        {
            double quantile = unknown.PriorQuantile(share);
            Assert.Equal(share,
                grid.Zip(weights, (x, weight) => weight * Math.Clamp((quantile - x) / 0.002 + 0.5, 0, 1)).Sum()
                    / weights.Sum(), 1e-4);
            Assert.Equal(quantile, unknown.Coordinate(unknown.Value(graph.Constant(quantile)).Value), 1e-9);
        });
    }

    [Fact]
    public void A_prior_reads_back_from_its_text() =>
        Gen.Select(Gen.Double[1e-9, 1e9], Gen.Double[1e-9, 1e9]).Seeded().Sample(
            (a, b) => Assert.All([Prior.Normal(-a, b), Prior.LogNormal(a, b), Prior.Gamma(a, b), Prior.Uniform(-a, b)],
                prior => Assert.Equal(prior, Prior.Parse(prior.ToString()))),
            iter: 100, threads: 1);

    [Theory]
    [InlineData("q=cauchy(0, 1)", "is not a prior")]
    [InlineData("q=lognormal(-1.6, 1)", "the median is not a log")]
    [InlineData("q=uniform(-1, 1)", "q cannot be negative")]
    [InlineData("taus=gamma(1, 1)", "Did you mean tau?")]
    [InlineData("m=gamma(1, 1)", "the transmission curve already stands for it")]
    [InlineData("q", "Write NAME=PRIOR")]
    public void A_bad_prior_gets_a_message(string prior, string message) =>
        Run.Lotka("fit", Examples.Limpopo, "--prior", prior).IsRefusedWith(message);
}
