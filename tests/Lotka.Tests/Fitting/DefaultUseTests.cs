using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Reports;
using static Lotka.Tests.Interventions.Compared;

namespace Lotka.Tests.Fitting;

/// <summary>The uses of a default fit, on synthetic counts so small that chance is most of their scatter.</summary>
public sealed class DefaultUseTests : IDisposable
{
    private const string LastSeason = "start = 2017-07-01\nyears = 1\n";

    private static readonly SyntheticSeries Recipe =
        DefaultFitTests.Recipe with { FirstRate = 1, Cv = 0, Stochastic = true };

    private static readonly FitSettings Usual = new() { Population = 1e6, SeasonStart = 7, Threads = 1 };
    private static readonly Lazy<FitResult> Sampled = new(() => Fit.Run(Recipe.Generate(), Usual));
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Any_thread_count_gives_the_same_draws_and_a_stored_fit_has_them()
    {
        var (fit, again) = (Sampled.Value, Fit.Run(Recipe.Generate(), Usual with { Threads = 3 }));
        var opened = FitResult.Open(Saved());

        DefaultFitTests.AssertSolved(fit);
        Assert.All(fit.Draws.Names, name => Assert.Equal(fit.Draws[name], again.Draws[name]));
        Assert.Equal(fit.Draws.Names, opened.Draws.Names);
        Assert.Equal(fit.ToString(), opened.ToString());
    }

    [Fact]
    public void An_empty_scenario_averts_exactly_zero_within_the_data_and_after_them()
    {
        var result = On(Sampled.Value, "start = 2017-07-01\nyears = 2", Scenario("empty"));

        Assert.Equal((new Estimate(0, 0, 0), result.Baseline.Cases),
            (result.Scenarios[0].Averted, result.Scenarios[0].Cases));

        // The rates are in the intervals, so a range without them would seem to say that they do not matter.
        Assert.DoesNotContain("by assumptions", result.ToString());
    }

    [Fact]
    public void Within_the_data_the_baseline_is_the_fit_and_the_counts_do_not_steer_a_scenario_back()
    {
        var model = Sampled.Value.Model;
        var result = On(Sampled.Value, LastSeason, Scenario("half", "multiply = { beta = 0.5 }"));

        var fitted = Statistics.Summarise([.. new Projection(model.Problem, model.Grid, Workers.Of(1))
            .Of(model.Thinned(400)).Select(outcome => outcome.Means[24..].Sum())]);
        Near.Relative(fitted.Value, result.Baseline.Cases.Value, 1e-3);

        // The truth is the same cut in the recipe's own curve, with no chance.
        var eve = Recipe.Knots[8];
        double Cases(double cut) => (Recipe with
        {
            Cv = null,
            Stochastic = false,
            FirstRate = 10,
            Knots = [.. Recipe.Knots.Take(9), .. Recipe.Knots.Skip(9).Prepend((Day: eve.Day.AddDays(1), eve.Value))
                .Select(knot => (knot.Day, knot.Value + Math.Log(cut)))],
        }).Generate().Observations.Skip(24).Sum(month => month.Cases.Value);
        Near.Inside((1 - Cases(0.5) / Cases(1)) * fitted.Value, result.Scenarios[0].Averted);
        Assert.True(result.Scenarios[0].Averted.Lower > 0.4 * fitted.Value);
    }

    [Fact]
    public void The_luck_of_the_future_is_the_same_for_any_thread_count_and_follows_the_seed()
    {
        string folder = Saved(),
            file = "years = 1\nfuture = 'last year'\n" + Scenario("nets", "type = 'bed nets', coverage = 0.3");
        string Output(params string[] flags) => By(folder, file, ["--json", .. flags]).Json["scenarios"].ToJsonString();

        string alone = Output("--threads", "1");
        Assert.Equal(alone, Output("--threads", "3"));
        Assert.NotEqual(alone, Output("--seed", "2"));
    }

    [Fact]
    public void The_predictive_checks_find_no_fault_with_the_true_model()
    {
        var result = PredictiveChecks.Run(Sampled.Value);

        Assert.Equal(("total", Recipe.Generate().Observations.Sum(month => month.Cases.Value)),
            (result.Checks[0].Statistic, result.Checks[0].Observed));
        Assert.All(result.Checks, check => Assert.InRange(check.Posterior.PValue, 0.01, 0.99));
    }

    [Fact]
    public void A_comparison_prefers_the_seasons_to_a_curve_without_them()
    {
        var level = Fit.Run(Recipe.Generate(), Usual with
        {
            Method = FitMethod.Laplace,
            Set = Unknowns.Waves.Skip(1).Select(name => (name, 0.0)).Append(("tau", 0.01)).ToDictionary(),
        });

        var fits = Comparison.Run([("level", level), ("seasonal", Sampled.Value)]).Fits;

        Assert.Equal(["seasonal", "level"], fits.Select(fit => fit.Name));
        Assert.True(Math.Abs(fits[1].Difference) > fits[1].DifferenceError);
    }

    [SlowFact]
    public void The_profile_of_R0_holds_the_posterior_s_median()
    {
        var profile = Profiles.Run(Sampled.Value, ["r0:2016/17"]).Profiles[0];

        Assert.True(profile.Identified, profile.Reason);
        Assert.InRange(Sampled.Value.Seasons[1].R0Annual.Value, profile.Lower.Value, profile.Upper.Value);
    }

    private string Saved() => Path.GetDirectoryName(Sampled.Value.Save(scratch["fit"]));
}
