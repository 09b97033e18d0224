using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Reports;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Tests.Results;

public class DoubtTests
{
    // A tenth of the people fall ill each year, so that omega and the population matter.
    private static readonly CaseSeries Series =
        (Examples.Recipe() with { FirstRate = 150, Waves = [0.15, -0.5, 0.5, 0.1, 0], Cv = 0.05 }).Generate();

    private static readonly FitSettings Unsure = Examples.UnsureRates;

    private static readonly Lazy<FitResult> Whole = new(() => Fit.Run(Series, Unsure));

    [Fact]
    public void The_shares_are_those_of_a_known_sum()
    {
        var problem = new FitPlan(Series, Unsure).Problem;
        var (grid, random) = (TimeGrid.Of(Series, TimeGrid.UsualStep), new RandomStream(3));
        int size = problem.Layout(grid).Dimension, q = problem.IndexOf("q").Value, mu = problem.IndexOf("mu").Value;
        double[][] draws = [.. Enumerable.Range(0, 8000)
            .Select(_ => Enumerable.Range(0, size).Select(_ => random.Normal()).ToArray())];

        // Variances of 9, 2 and 4; the square of a standard normal has 2.
        double[] r0 = Array.ConvertAll(draws, x => Math.Exp((3 * x[q] + x[mu] * x[mu] + 2 * random.Normal()) / 50));
        var doubt = new DoubtFigures(new(problem, grid, draws, [], []), draws, ess: null, courses: null)
            .Of(new SeasonResult("all", Series.Span), new SeasonDraws(r0, r0, r0, r0));
        Assert.Equal(9.0 / 15, doubt.Parameters["q"].Share, 0.02);
        Assert.Equal(2.0 / 15, doubt.Parameters["mu"].Share, 0.02);
        Assert.Equal(4.0 / 15, doubt.CountingNoise, 0.02);
        Assert.Equal(1 - Math.Sqrt(6.0 / 15), doubt.Parameters["q"].Narrowing, 0.02);
        Assert.Equal(1, doubt.CountingNoise + doubt.Parameters.Values.Sum(part => part.Share), 1e-12);
        Assert.Equal((0, "q"), (doubt.Chance, doubt.BestMeasurement));
    }

    // The promise is an average over what the measurement might find, so the fit is made again at several values.
    [SlowFact]
    public void Knowing_the_best_measurement_narrows_a_new_fit_as_promised()
    {
        var sampled = Unsure with { Method = FitMethod.Nuts };
        var fit = Fit.Run(Series, sampled);
        var doubt = fit.Seasons[^1].Doubt;
        double[] values = [.. fit.Draws[doubt.BestMeasurement].Order()];
        static double Variance(FitResult own) =>
            Statistics.Variance([.. own.Draws["r0_annual_2017_18"].Select(r0 => Math.Log(r0))]);
        double left = Enumerable.Range(0, 4).Average(quarter => Variance(Fit.Run(Series, sampled with
        {
            Set = new Dictionary<string, double>
            {
                [doubt.BestMeasurement] = Statistics.Quantile(values, (quarter + 0.5) / 4),
            },
        })));
        Assert.Equal(1 - Math.Sqrt(left / Variance(fit)), doubt.Parameters[doubt.BestMeasurement].Narrowing, 0.1);
    }

    [Fact]
    public void The_populations_effect_is_that_of_a_new_fit_and_needs_no_refit()
    {
        var (view, season) = (new FitView(Whole.Value), Whole.Value.Seasons[^1]);
        Assert.Empty(view.Refitted);
        double doubled = Fit.Run(Series, Unsure with { Population = 2e6 }).Seasons[^1].R0Annual.Value,
            told = Assert.Single(view.Effects).BySeason[season.Name].AtHigh.Value;
        Near.Relative(Math.Log(doubled / season.R0Annual.Value), Math.Log(told / season.R0Annual.Value), 0.25);
    }

    [Fact]
    public void A_range_that_is_held_is_still_refitted() => Assert.Equal(["q"],
        new FitView(Fit.Run(Series, Unsure with { Set = new Dictionary<string, double> { ["q"] = 0.2 } })).Refitted
            .Select(effect => effect.Assumption.Name));

    // With the counts' noise and the curve's spread held, what chance adds to the variance is its share.
    [SlowTheory]
    [InlineData(1, 0.2)]
    [InlineData(15, 0.3)]
    [InlineData(150, 0.3)]
    public void The_share_of_chance_is_what_it_adds_to_a_deterministic_fit(double casesADay, double cv)
    {
        var series = (Examples.Recipe(years: 4) with { FirstRate = casesADay, Cv = cv }).Generate();
        SeasonResult With(FitDynamics dynamics) => Fit.Run(series, Unsure with
        {
            Dynamics = dynamics,
            Rates = FitRates.Fixed,
            Set = new Dictionary<string, double> { ["cv"] = cv, ["tau"] = 0.3, ["r"] = 0.02 },
        }).Seasons[^1];
        var (with, without) = (With(FitDynamics.Chance), With(FitDynamics.Deterministic));
        Assert.Equal(1 - Math.Pow(Width(without.R0Annual) / Width(with.R0Annual), 2), with.Doubt.Chance, 0.2);
    }

    [Fact]
    public void A_trend_is_sharper_than_its_seasons_because_they_share_the_rates()
    {
        var fit = Whole.Value;
        var trend = Trend.Of(fit.Draws, [.. fit.Seasons.TakeLast(2)]);
        double unpaired = Math.Sqrt(fit.Seasons.TakeLast(2).Sum(season => Math.Pow(Width(season.R0Annual), 2)));
        Assert.InRange(Width(trend.Ratio), 0, 0.5 * unpaired);
    }

    [Fact]
    public void The_doubt_and_the_fitted_growth_are_stored_and_reported()
    {
        using var scratch = new Scratch();
        var (fit, opened) = (Whole.Value, FitFolder.Open(Path.GetDirectoryName(Whole.Value.Save(scratch["fit"]))));
        Assert.Equal(fit.ToJson(), opened.ToJson());
        Assert.Equal(fit.Fitted.Select(row => (row.Lambda, row.R0)), opened.Fitted.Select(row => (row.Lambda, row.R0)));
        Assert.Equal(fit.Seasons[^1].Doubt.BestMeasurement,
            (string)fit.Json()["seasons"][2]["doubt"]["best_measurement"]);
        Assert.All(["Where the doubt comes from", "The one measurement", "Fitted R0 of the rise", "marked unsure"],
            text => Assert.Contains(text, opened.ToHtml()));
    }

    private static double Width(Estimate r0) => Math.Log(r0.Upper.Value / r0.Lower.Value);
}
