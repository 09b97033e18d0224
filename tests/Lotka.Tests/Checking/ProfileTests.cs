using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using static Lotka.Tests.Checking.ExponentialOutbreak;

namespace Lotka.Tests.Checking;

public class ProfileTests
{
    [Fact]
    public void With_Poisson_counts_R0_has_the_closed_forms_interval_whatever_its_prior()
    {
        // The best c makes the expected total the observed one, which leaves a multinomial.
        static double Multinomial(double r0) =>
            Counts.Select((count, week) => count * 7 * week * Recovery * (r0 - 1)).Sum()
            - Counts.Sum() * Math.Log(Counts.Select((_, week) => Math.Exp(7 * week * Recovery * (r0 - 1))).Sum());
        var settings = Settings.With(("cv", 0)) with
        {
            Priors = new Dictionary<string, Prior> { ["a0"] = Prior.Normal(0.2, 0.02) },
        };
        var profiles = ProfilesOf(Series, settings, "r0", "a0");

        Matches(profiles[0], Multinomial, 1.920729, 1, 2);
        Matches(profiles[1], a0 => Multinomial(Math.Exp(a0)), 1.920729, 0, 1);
    }

    [Fact]
    public void With_cv_estimated_the_profiles_match_brute_force()
    {
        // Ten periods, less two terms of the mean: t is 2.306004.
        double cutOff = 5 * Math.Log(1 + 2.306004 * 2.306004 / 8);
        var profiles = ProfilesOf(Series, Settings, "r0", "cv");
        Matches(profiles[0], r0 => Highest(cv => Profiled(r0, cv), 0.01, 2).Height, cutOff, 1.2, 1.8);
        Matches(profiles[1], cv => Highest(r0 => Profiled(r0, cv), 1, 2).Height, cutOff, 0.02, 1);
    }

    // Free of their prior, they could make every case of the rise, whatever R0 was.
    [Fact]
    public void Under_chance_reintroductions_are_held_so_that_R0_keeps_its_lower_end()
    {
        var settings = Settings with { Dynamics = FitDynamics.Chance };
        var (plain, chance) = (ProfilesOf(Series, Settings, "r0")[0], ProfilesOf(Series, settings, "r0")[0]);

        Assert.True(chance.Identified, chance.Reason);
        Assert.InRange(chance.Lower!.Value, 1.1, plain.Estimate!.Value);
        Assert.DoesNotContain("reintroductions",
            Fit.Run(Series, settings with { Method = FitMethod.Mle }).Parameters.Keys);
        Assert.NotEmpty(ProfilesOf(Series, settings, "reintroductions")[0].Curve);
    }

    [Fact]
    public void A_held_rate_is_freed_and_identified_when_R0_is_given()
    {
        // λ = γ·(R0 − 1), so with R0 at 2, γ stands where γ·(R0 − 1) stood.
        var profile = ProfilesOf(Series, Settings.With(("cv", 0), ("a0", Math.Log(2))), "gamma")[0];
        Matches(profile, gamma => Profiled(1 + gamma / Recovery, 0), 1.920729, 0.01, 0.1);
    }

    [Fact]
    public void What_the_counts_cannot_tell_has_no_ends_and_says_why()
    {
        var profiles = ProfilesOf(Series, Settings, "chance", "bites", "idle", "gamma");
        Assert.All(profiles, profile => Assert.True(
            profile is { Identified: false, Estimate: null, Lower: null, Upper: null }, profile.ToString()));
        Assert.Contains("trades off exactly with bites", profiles[0].Reason);
        Assert.Contains("transmission curve", profiles[1].Reason);
        Assert.Contains("the same whatever it is", profiles[2].Reason);

        // R0 makes up for any γ, until the search's bounds or the solver give out. Neither may pass for an end.
        Assert.Contains("rule out no value", profiles[3].Reason);
        Assert.All(profiles[3].Curve, point => Assert.InRange(point.Fall, 0, 0.1));
    }

    [Fact]
    public void Counts_as_smooth_as_Poissons_bound_cv_from_above_alone()
    {
        var profile =
            ProfilesOf(Series.WithCounts((_, week) => (long)Math.Round(10 * Math.Exp(0.35 * week))), Settings, "cv")[0];
        Assert.True(profile is { Identified: false, Estimate: null, Lower: null, Upper: > 0.02 and < 0.3 },
            profile.ToString());
        Assert.Contains("rule out no lower value", profile.Reason);
    }

    [Fact]
    public void A_fall_faster_than_recovery_bounds_R0_from_above_alone()
    {
        var profile = ProfilesOf(Series.WithCounts((_, week) => 2000 >> (2 * week)), Settings, "r0")[0];
        Assert.True(profile is { Identified: false, Estimate: null, Lower: null, Upper: > 0.01 and < 1 },
            profile.ToString());
    }

    [Fact]
    public void A_seasons_R0_agrees_with_its_posterior_where_the_priors_hardly_count()
    {
        var settings = (Plain.Settings with { SeasonStart = 7, Threads = 1 })
            .With(("r", 0.02), ("tau", 0.3), ("cv", 0.15), ("acute", 1), ("reservoir", 1));
        var fit = Fit.Run(
            (Examples.Recipe(years: 3) with { Model = Model.Load("seiars-sei").With([new("N", 1e12)]) }).Generate(),
            settings);
        var profiles = Profiles.Run(fit, ["r0:2016", "r0_mean:2016/17"]).Profiles;
        foreach (var (profile, posterior) in profiles.Zip([fit.Seasons[1].R0Annual, fit.Seasons[1].R0Mean]))
        {
            double tolerance = 0.1 * (posterior.Upper - posterior.Lower)!.Value;
            Assert.Equal(posterior.Value, profile.Estimate!.Value, tolerance);
            Assert.Equal(posterior.Lower!.Value, profile.Lower!.Value, tolerance);
            Assert.Equal(posterior.Upper!.Value, profile.Upper!.Value, tolerance);
        }
        Assert.Equal("annual effective R of 2017/18",
            ProfileSubject.Of("r0", new FitPlan(fit.Series, fit.Settings), fit.Seasons).Label);
    }

    [Fact]
    public void A_season_with_almost_no_cases_has_no_R0_of_its_own()
    {
        var series = Examples.Recipe().Generate().WithCounts((cases, month) => month < 24 ? cases / 200 : 0);
        var profile = ProfilesOf(series, new FitSettings { SeasonStart = 7, Threads = 1 }, "r0")[0];
        Assert.True(profile is { Identified: false, Estimate: null });
        Assert.Contains("with 0 cases", profile.Reason);
    }

    private static Profile[] ProfilesOf(CaseSeries series, FitSettings settings, params string[] names) =>
        [.. Profiles.Run(Fit.Run(series, settings with { Method = FitMethod.Map }), names).Profiles];

    // To within 0.5% of the interval's width.
    private static void Matches(Profile profile, Func<double, double> logLikelihood, double cutOff,
        double low, double high)
    {
        var (estimate, top) = Highest(logLikelihood, low, high);
        double End(double far) => Roots.Find(x => top - logLikelihood(x) - cutOff, estimate, far, 1e-6);
        var (lower, upper) = (End(low), End(high));
        Assert.True(profile.Identified, profile.Reason);
        Assert.Equal([estimate, lower, upper], [profile.Estimate!.Value, profile.Lower!.Value, profile.Upper!.Value],
            (double a, double b) => Math.Abs(a - b) < 0.005 * (upper - lower));
    }
}
