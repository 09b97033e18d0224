using Lotka.Data;
using Lotka.Fitting;
using Lotka.Tests.Checking;
using static Lotka.Tests.Checking.ExponentialOutbreak;

namespace Lotka.Tests.Results;

public class IdentifiabilityTests
{
    [Theory]
    [InlineData(FitMethod.Nuts)]
    [InlineData(FitMethod.Map)]
    public void Each_kind_of_lack_is_found_from_the_model_and_the_draws(FitMethod method)
    {
        string[] Estimating(params string[] names) =>
            Doubts(Series, Settings with { Method = method, Estimate = names });

        Assert.Empty(Estimating());
        Assert.StartsWith("chance is not identified: it trades off exactly with bites.",
            Assert.Single(Estimating("chance")));
        Assert.Contains("merely repeats its prior, 1.00 (0.375 to 2.66)", Assert.Single(Estimating("idle")));
        Assert.Contains(Estimating("gamma"), warning => warning.Contains("gamma and log R0 (a0) trade off"));
    }

    [Fact]
    public void Two_rates_that_act_only_as_a_product_trade_off()
    {
        var model = Examples.Parse(Text.Replace("parameter gamma = 0.1",
            "parameter b = 0.25\nparameter c = 0.2\nlet gamma = b * c"));
        string[] doubts =
            Doubts(Series, Settings.With(("a0", Math.Log(2))) with { Model = model, Estimate = ["b", "c"] });
        Assert.StartsWith("b and c trade off (posterior correlation -0.9", Assert.Single(doubts));
    }

    [Fact]
    public void In_a_seasonal_fit_beta_trades_off_with_m_but_a_rate_that_also_sets_the_pace_does_not()
    {
        var settings =
            new FitSettings { Method = FitMethod.Map, Population = 1e6, Estimate = ["beta", "beta_V", "mu"] };
        string exact =
            Assert.Single(Doubts(Examples.Recipe().Generate(), settings), warning => warning.Contains("exactly"));
        Assert.StartsWith("beta is not identified: it trades off exactly with m.", exact);
    }

    [Fact]
    public void The_example_raises_no_doubt() =>
        Assert.Empty(Doubts(CaseSeries.Read(Examples.Limpopo),
            new FitSettings { Population = 6e6, Method = FitMethod.Laplace }));

    [SharedFact]
    public void Surat_raises_no_doubt() =>
        Assert.Empty(Doubts(CaseSeries.Read(Shared.File("data/series/surat/cases.csv")),
            new FitSettings { Population = 4e6, Method = FitMethod.Laplace }));

    private static string[] Doubts(CaseSeries series, FitSettings settings) =>
        [.. Fit.Run(series, settings)
            .Warnings.Where(warning => warning.Contains("identified") || warning.Contains("trade off"))];
}
