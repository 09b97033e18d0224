using Lotka.Likelihood;

namespace Lotka.Tests.Likelihood;

public class DefaultPriorTests
{
    // With no range, the prior is lognormal(default, 0.5), and exp(1.96 × 0.5) = 2.6645.
    [Theory]
    [InlineData("range 0.1 .. 0.9", 0.1, 0.9)]
    [InlineData("", 0.2 / 2.6645, 0.2 * 2.6645)]
    public void A_rate_with_no_prior_has_its_range_as_the_central_95_percent(string range, double low, double high)
    {
        var model = Examples.Parse(Examples.Sir.Replace("gamma = 0.2", $"gamma = 0.2 {range}"));
        var gamma = Unknowns.Choose(model, seasonal: true, new Dictionary<string, double>(), ["gamma"],
            new Dictionary<string, Lotka.Models.Prior>(), [])
            .Single(unknown => unknown.Name == "gamma");

        Near.Relative(low, gamma.Value(gamma.PriorQuantile(0.025)), 1e-4);
        Near.Relative(high, gamma.Value(gamma.PriorQuantile(0.975)), 1e-4);
    }
}
