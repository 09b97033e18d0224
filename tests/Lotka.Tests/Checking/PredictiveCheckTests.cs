using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using static Lotka.Tests.Checking.ExponentialOutbreak;

namespace Lotka.Tests.Checking;

public class PredictiveCheckTests
{
    [Fact]
    public void The_statistics_skip_gaps()
    {
        var series = new CaseSeries(PeriodKind.Month, new(2020, 10, 1), [0, 4, null, 40, 13, 0]);
        SeasonResult[] seasons =
            [.. Seasons.Covering(series, 1).Select(season => new SeasonResult(season.Name, season.Span))];
        var counts = new Replicate([0, 4, 40, 13, 0]);

        // log(count + ½) is log ½ plus 0, 2, 4, 3 and 0 times log 3. Their mean is 1.8, and the pair across the
        // gap is left out.
        double autocorrelation = (-1.8 * 0.2 + 2.2 * 1.2 + 1.2 * -1.8) / 3 / (12.8 / 4);
        Assert.Equal([57, 40, 0, 2, autocorrelation, 27, 4, 53],
            TestStatistic.For(series, seasons).Select(statistic => statistic.Of(counts)),
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void A_total_has_its_closed_forms_under_the_posterior_and_the_prior()
    {
        // With R0 at 1 the expected counts are level, at `initial` times those of the first four weeks.
        var series = Series.WithCounts((_, week) => week < 4 ? 1000 : 2000);
        var total = PredictiveChecks.Run(Fit.Run(series, Settings.With(("a0", 0), ("cv", 0)))).Checks[0];

        // A Poisson total that is predicted from itself has twice its variance.
        Assert.Equal(16_000, total.Observed);
        Near.Relative(2 * 1.96 * Math.Sqrt(2 * 16_000),
            total.Posterior.Range.Upper - total.Posterior.Range.Lower, 0.15);
        Assert.Equal(0.5, total.Posterior.PValue, 0.08);
        Assert.Equal(Math.Log(10_000), Math.Log(total.Prior.Range.Value), 0.3);
        Near.Relative(2 * 1.96 * 1.5, Math.Log((total.Prior.Range.Upper / total.Prior.Range.Lower)!.Value), 0.15);
    }

    [Fact]
    public void The_true_model_passes_and_one_without_its_noise_is_caught()
    {
        var (series, settings) = (Examples.Recipe().Generate(),
            new FitSettings { Population = 1e6, Method = FitMethod.Laplace, SeasonStart = 7 });
        var right = PredictiveChecks.Run(Fit.Run(series, settings));
        Assert.Equal(["The fitted model reproduces every feature that was checked."], right.Findings);
        Assert.Equal(3, right.Checks.Count(check => check.Season is not null));

        var wrong =
            PredictiveChecks.Run(Fit.Run(Series.WithCounts((cases, _) => 10 * cases), Settings.With(("cv", 0))));
        Assert.Matches("does not reproduce: .*largest jump", wrong.Findings[0]);
    }

    [Fact]
    public void Maximum_likelihood_has_no_prior_to_check()
    {
        var checks = PredictiveChecks.Run(Fit.Run(Series, Settings with { Method = FitMethod.Mle }));
        Assert.All(checks.Checks, check => Assert.True(check is { Prior: null, Posterior: not null }));
        Assert.Contains("one point", Assert.Single(checks.Remarks));
    }
}
