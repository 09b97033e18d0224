using System.Numerics;
using Lotka.Numerics;
using Lotka.Regions;
using Lotka.Storage;

namespace Lotka.Tests;

public class PoolingTests
{
    private static readonly Gaussian Prior = new(0.5, 1);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Many_noisy_regions_give_the_true_spread_and_tell_the_mean_as_well_as_two_would(int dimensions)
    {
        var random = new RandomStream(3);
        Complex Noise() => new(random.Normal(), dimensions == 1 ? 0 : random.Normal());
        Gaussian[] posteriors =
            [.. Enumerable.Range(0, 4000).Select(_ => Posterior(1.4 + 0.3 * Noise() + 0.4 * Noise(), error: 0.4))];
        var predicted = new NormalHierarchy(Prior, dimensions, posteriors).Predict(null);

        // The mean of two regions has the variance (0.3² + 0.4²) / 2.
        var country = Posterior(1.4, error: 0.5 / Math.Sqrt(2));
        Assert.InRange((predicted.Mean - country.Mean).Magnitude, 0, 0.025);
        Assert.Equal(double.Hypot(0.3, country.Spread), predicted.Spread, 0.02);
    }

    [Fact]
    public void A_region_does_not_count_toward_its_own_prior()
    {
        Gaussian[] others = [Posterior(1, 0.2), Posterior(1.2, 0.5), Posterior(0.7, 0.3)];
        var own = Posterior(-2, 0.05);
        var without = new NormalHierarchy(Prior, 1, others).Predict(null);
        var takenOut = new NormalHierarchy(Prior, 1, [.. others, own]).Predict(own);
        Assert.Equal(without.Mean.Real, takenOut.Mean.Real, 1e-9);
        Assert.Equal(without.Spread, takenOut.Spread, 1e-9);
    }

    [Fact]
    public void Regions_that_tell_nothing_never_narrow_the_prior()
    {
        var predicted = new NormalHierarchy(Prior, 1, [Prior, Prior, Prior with { Spread = 1.1 }]).Predict(null);
        Assert.Equal(Prior.Mean, predicted.Mean);
        Assert.True(predicted.Spread >= Prior.Spread);
    }

    [Fact]
    public void Likelihoods_that_only_lean_one_way_are_not_extrapolated()
    {
        // Each posterior is the prior moved by half a spread, as if the likelihood rose for ever.
        var predicted = new NormalHierarchy(Prior, 1, [.. Enumerable.Repeat(new Gaussian(1, 1), 500)]).Predict(null);
        Assert.InRange(predicted.Mean.Real, 1, 1.5);
        Assert.InRange(predicted.Spread, 0.7, Prior.Spread);
    }

    [SlowFact]
    public void A_sparse_region_that_starts_later_borrows_the_season_in_its_own_phase_and_repeats_alone()
    {
        using var country = new Country("A", "B", "C", "D", "E", "F", "G", "H");
        File.AppendAllText(country.Write(), string.Concat(Enumerable.Range(3, 21)
            .Select(month => Country.Row("Sparse", month, country.Counts["A"][month] / 150))));
        Assert.Equal(0, Run.Lotka(country.Arguments(country.Out, "--pool")).Exit);

        // The truth is −0.5 cos w + 0.5 sin w from July. A quarter of a year later, that is 0.5 cos w + 0.5 sin w.
        var pooled = FitFolder.Open(Path.Combine(country.Out, "sparse"));
        var alone = FitFolder.Open(Path.Combine(country.Out, "_unpooled", "sparse"));
        Assert.All(["a1", "a2"], (string name) =>
        {
            Assert.InRange(pooled.Settings.Priors[name].First, 0.3, 0.75);
            Assert.InRange(Width(pooled.Parameters[name].Estimate) / Width(alone.Parameters[name].Estimate), 0, 0.6);
        });
        Assert.Equal(["a1", "a2", "a3", "a4", "r"], pooled.Settings.Priors.Keys.Order());

        Run.Lotka("fit", Path.Combine(country.Out, "sparse", "fit.toml"), "--out", country.Scratch["again"]);
        Assert.Equal(File.ReadAllText(Path.Combine(country.Out, "sparse", "seasons.csv")),
            File.ReadAllText(country.Scratch["again/seasons.csv"]));
        Assert.Empty(country.Refitted(() => Run.Lotka(country.Arguments(country.Out, "--pool"))));
    }

    [SlowFact]
    public void Under_the_default_posterior_a_sparse_region_borrows_too_and_no_unsure_rate_is_pooled()
    {
        using var country = new Country("A", "B", "C", "D") { Posterior = [] };
        country.Counts["Sparse"] = [.. country.Counts["A"].Select(cases => cases / 150)];
        Assert.Equal(0, country.Batch("--pool").Exit);

        var pooled = FitFolder.Open(Path.Combine(country.Out, "sparse"));
        var alone = FitFolder.Open(Path.Combine(country.Out, "_unpooled", "sparse"));
        Assert.All(["a1", "a2"], (string name) =>
            Assert.True(Width(pooled.Parameters[name].Estimate) < Width(alone.Parameters[name].Estimate)));
        Assert.Equal(["a1", "a2", "a3", "a4", "r"], pooled.Settings.Priors.Keys.Order());
        Assert.Contains("eta", pooled.Parameters.Keys);
    }

    private static double Width(Estimate estimate) => estimate.Upper.Value - estimate.Lower.Value;

    private static Gaussian Posterior(Complex observed, double error)
    {
        double own = 1 / (error * error), precision = own + 1 / (Prior.Spread * Prior.Spread);
        return new Gaussian((own * observed + Prior.Mean / (Prior.Spread * Prior.Spread)) / precision,
            Math.Sqrt(1 / precision));
    }
}
