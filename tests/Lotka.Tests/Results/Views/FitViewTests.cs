using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Tests.Results;

public class FitViewTests
{
    private static readonly Lazy<FitView> Mode = new(() => new FitView(Fit.Run(Examples.Recipe(years: 8).Generate(),
        Plain.Settings with { Population = 6e6, SeasonStart = 9, Method = FitMethod.Map })));

    [Fact]
    public void The_trend_sets_the_last_season_against_the_five_before()
    {
        double[] annual = [.. Mode.Value.Fit.Seasons.Where(season => season.Complete)
            .Select(season => season.R0Annual.Value)];
        Assert.Equal(7, annual.Length);
        Near.Relative(annual[6] / Math.Pow(annual[1..6].Aggregate((a, b) => a * b), 0.2),
            Mode.Value.Trend.Ratio.Value, 1e-4);
    }

    [Fact]
    public void R0_through_time_has_each_seasons_mean_and_peak()
    {
        var course = Mode.Value.R0;
        foreach (var season in Mode.Value.Informative)
        {
            double[] values = [.. course.Values
                .Where((_, point) => course.Dates[point] >= season.Span.Start && course.Dates[point] <= season.Span.End)
                .Select(value => value.Value)];
            Near.Relative(season.R0Mean.Value, values.Average(), 0.02);
            Near.Relative(season.R0Peak.Value, values.Max(), 0.01);
        }
    }

    [Fact]
    public void The_hidden_compartments_hold_all_the_people_and_give_the_fitted_cases()
    {
        var sizes = Mode.Value.Compartments.ToDictionary(one => one.Name,
            one => Array.ConvertAll(one.Size.Values, value => value.Value));
        Assert.All(Enumerable.Range(0, 96),
            month => Near.Relative(6e6, "SEIAR".Sum(name => sizes[$"{name}"][month]), 1e-8));
        Near.Relative(Mode.Value.Fit.Fitted.Sum(period => period.Mean.Value),
            365.25 / 12 * (0.2 * sizes["I"].Sum() + 0.01 * sizes["A"].Sum()), 0.02);
    }

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(2, 0.6)]
    [InlineData(40_000, 0.02)]
    [InlineData(40_000, 0)]
    public void Residuals_of_counts_from_the_model_are_standard_normal_and_independent(double mean, double cv)
    {
        var (random, day) = (new RandomStream(3), new Period(new(2020, 1, 1), new(2020, 1, 1)));
        FittedPeriod[] periods = [.. Enumerable.Range(0, 3000).Select(index => new FittedPeriod(day,
            index % 10 == 0 ? null : random.NegativeBinomial(mean, cv), new(mean, null, null), 0, 0))];
        var residuals = new Residuals(periods, Enumerable.Repeat(cv, int.MaxValue), new RandomStream(4));
        var (expected, found) = residuals.Quantiles();
        Assert.Equal(2700, found.Length);
        Assert.All([70, 400, 1350, 2300, 2630], rank => Assert.Equal(expected[rank], found[rank], 0.15));
        Assert.InRange(residuals.Autocorrelation(1).Value, -0.06, 0.06);
        Assert.InRange(new Residuals(periods.SelectMany(period => new[] { period, period }),
            Enumerable.Repeat(cv, int.MaxValue), random)
            .Autocorrelation(1).Value, 0.2, 0.6);
    }

    [Fact]
    public void Ranks_show_a_group_that_stands_apart_and_the_prior_has_its_density()
    {
        var random = new RandomStream(1);
        double[] values =
            [.. Enumerable.Range(0, 4000).Select(draw => Math.Exp(random.Normal() + (draw >= 3000 ? 20 : 0)))];
        var view = new ParameterView(Unknown.Positive("r", new(0.02, 0.75)), values);
        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 0.2, 0.4, 0.4], view.Ranks()[3].Select(share => Math.Round(share, 6)));
        var prior = view.PriorDensity();
        Assert.All(prior.At.Zip(prior.Height), point =>
            Assert.Equal(Math.Exp(-0.5 * Math.Pow(Math.Log(point.First / 0.02) / 0.75, 2)), point.Second, 0.01));
    }
}
