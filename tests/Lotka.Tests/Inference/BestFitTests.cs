using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Tests.Checking;
using static Lotka.Tests.Checking.ExponentialOutbreak;

namespace Lotka.Tests.Inference;

public class BestFitTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_outbreaks_maximum_likelihood_is_that_of_brute_force(bool derivativeFree)
    {
        var fit =
            Fit.Run(Series, Settings with { Method = FitMethod.Mle, Starts = 5, DerivativeFree = derivativeFree });
        var (r0, height) = Highest(r0 => Highest(cv => Profiled(r0, cv), 0.01, 2).Height, 1, 2);

        Assert.True(fit.Diagnostics.Converged);
        Assert.Equal(r0, fit.Outbreak.R0.Value, 1e-3);
        Assert.Equal(height, fit.Optima[0].LogDensity, 1e-3);
        Assert.Null(fit.Outbreak.R0.Lower);
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(1, true)]
    public void Other_starts_and_the_simplex_find_the_plain_mode(int starts, bool derivativeFree)
    {
        var (series, settings) = (Examples.Recipe().Generate(),
            Plain.Settings with { Method = FitMethod.Map, Population = 1e6, Threads = 1 });
        var (plain, searched) = (Fit.Run(series, settings),
            Fit.Run(series, settings with { Starts = starts, DerivativeFree = derivativeFree }));

        Assert.Empty(plain.Optima);
        Assert.Equal(starts, Assert.Single(searched.Optima).Starts);
        Assert.All(plain.Parameters, pair =>
            Near.Relative(pair.Value.Estimate.Value, searched.Parameters[pair.Key].Estimate.Value, 0.04, floor: 0.1));
    }

    [Fact]
    public void Seasonal_maximum_likelihood_recovers_tau_and_cv_on_any_number_of_threads()
    {
        var random = new Lotka.Numerics.RandomStream(4);
        (DateOnly, double Value)[] knots = [.. Enumerable.Range(0, 34)
            .Select(k => (new DateOnly(2015, 7, 1).AddDays((int)(k * 91.3125)), 0.3 * random.Normal()))];
        var series = (Examples.Recipe(years: 8) with { Knots = knots }).Generate();
        var settings = (Plain.Settings with { Method = FitMethod.Mle, Population = 1e6, Starts = 2, Threads = 1 })
            .With(("r", 0.02));
        var fit = Fit.Run(series, settings);

        // The joint mode would have tau at zero.
        Assert.True(fit.Diagnostics.Converged);
        Near.Relative(Math.Sqrt(knots.Average(knot => knot.Value * knot.Value)),
            fit.Parameters["tau"].Estimate.Value, 0.3);
        Near.Relative(0.15, fit.Parameters["cv"].Estimate.Value, 0.25);
        Assert.Equal(fit.Parameters, Fit.Run(series, settings with { Threads = 2 }).Parameters);
    }

    [Fact]
    public void Two_optima_are_both_listed_with_a_warning()
    {
        // γ is least at x = 1 and rises both ways, so with R0 given, two values of x give the observed growth.
        var model = Examples.Parse(Text.Replace("parameter gamma = 0.1",
            "parameter x = 1.2 prior lognormal(1.2, 1)\nlet gamma = 0.02 + 0.03 * log(x) ^ 2"));
        var fit = Fit.Run(Series, Settings.With(("a0", Math.Log(2)), ("cv", 0)) with
        {
            Model = model,
            Estimate = ["x"],
            Method = FitMethod.Mle,
            Starts = 10,
        });

        double gamma = Recovery * (Highest(r0 => Profiled(r0, 0), 1, 2).At - 1),
            away = Math.Sqrt((gamma - 0.02) / 0.03);
        Assert.Equal([-away, away], fit.Optima.Select(optimum => Math.Log(optimum.Parameters["x"])).Order(), (a, b) =>
            Math.Abs(a - b) < 0.01);
        Assert.Contains(fit.Warnings,
            warning => warning.Contains("2 different optima") && warning.Contains("just as high, and has x ="));

        var profile = Profiles.Run(fit, ["x"])["x"];
        Assert.True(Math.Log(profile.Lower!.Value) < -away && Math.Log(profile.Upper!.Value) > away,
            profile.ToString());
        Assert.Contains("more than one peak", profile.Reason);
    }

    [Fact]
    public void A_value_on_a_plateau_is_not_passed_off_as_an_estimate()
    {
        var smooth = Series.WithCounts((_, week) => (long)Math.Round(10 * Math.Exp(0.35 * week)));
        Assert.Contains(Fit.Run(smooth, Settings with { Method = FitMethod.Mle }).Warnings,
            warning => warning.Contains("no peak in cv:"));
    }
}
