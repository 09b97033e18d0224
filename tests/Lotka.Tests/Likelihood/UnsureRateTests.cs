using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Regions;
using Lotka.Storage;

namespace Lotka.Tests.Likelihood;

public sealed class UnsureRateTests : IDisposable
{
    private static readonly CaseSeries Series = Examples.Recipe().Generate();
    private static readonly FitSettings Unsure = Examples.UnsureRates;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_range_is_estimated_unless_it_is_set_and_none_is_warned_of()
    {
        var fit = Fit.Run(Series, Unsure with { Set = new Dictionary<string, double> { ["q"] = 0.2 } });
        Assert.Equal(["eps", "r", "eta", "sigma", "omega", "mu", "eps_V"], fit.Model.Problem.EstimatedRates);
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("identified") || warning.Contains("trade off"));
        Assert.Contains(Fit.Run(Series, Unsure with { Estimate = ["eps_V"] }).Warnings,
            warning => warning.StartsWith("eps_V is not identified", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("seiars-sei", "omega", 1.0 / 1825, 1.0 / 365, 1.0 / 73)]
    [InlineData("seirs", "omega", 1.0 / 1825, 1.0 / 365, 1.0 / 73)]
    [InlineData("koella-antia", "f", 0.02, null, 0.8)]
    [InlineData("combined", "temperature[1]", null, 21.0, null)]
    public void A_range_is_the_central_95_percent_of_the_prior(string model, string name, double? low, double? median,
        double? high)
    {
        var unknown = Plan(Unsure with { Model = Model.Load(model) }).Problem.Unknowns.Single(one => one.Name == name);
        foreach (var (share, value) in new[] { (0.025, low), (0.5, median), (0.975, high) })
        {
            if (value is { } expected)
                Near.Relative(expected, unknown.Value(unknown.PriorQuantile(share)), 0.02);
        }
        if (name == "f")
            Assert.InRange(unknown.Value(unknown.PriorQuantile(0.9999)), 0, 1);
    }

    [Theory]
    [InlineData("macdonald", "tau_m", "the length of a delay")]
    [InlineData("patches-migration", "e", "`population` lines")]
    public void A_range_that_cannot_be_estimated_is_held_with_a_note(string model, string name, string reason)
    {
        var plan = Plan(Unsure with { Model = Model.Load(model) });
        Assert.Contains(reason, Assert.Single(plan.Notes, note => note.Contains(name + " has a range")));
        Assert.Contains("mu2", plan.Problem.EstimatedRates);
    }

    [Fact]
    public void Maximum_likelihood_and_pooling_leave_mere_ranges_alone()
    {
        var plan = Plan(Unsure with { Method = FitMethod.Mle });
        Assert.Equal(["r"], plan.Problem.EstimatedRates);
        Assert.Contains(plan.Notes, note => note.Contains("frees no rate"));
        Assert.Equal(["a1", "a2", "a3", "a4", "r"], new Pooling(Plan(Unsure), regions: 3).Names);
    }

    [Fact]
    public void A_profile_holds_the_unsure_rates()
    {
        var outbreak = Unsure with { Transmission = Transmission.Constant, Window = Window.Parse("2015-08..2016-01") };
        Profile Of(FitRates rates) =>
            Profiles.Run(Fit.Run(Series, outbreak with { Rates = rates }), ["r0"]).Profiles[0];
        var (unsure, held) = (Of(FitRates.Uncertain), Of(FitRates.Fixed));
        Assert.True(unsure.Identified);
        Assert.Equal((held.Lower, held.Upper), (unsure.Lower, unsure.Upper));
    }

    // The start, the imports and the counts must all follow the draw, and not the middle of the range.
    [Fact]
    public void A_drawn_fraction_gives_the_counts_of_that_fraction_given_outright()
    {
        var few = Unsure with { Population = 1e5 };
        var ranged = Plan(few with { Observation = new() { FractionRange = (0.2, 0.8), ImportedPerDay = 1 } }).Problem;
        var given = Plan(few with { Observation = new() { Fraction = 0.25, ImportedPerDay = 1 } }).Problem;
        var grid = TimeGrid.Of(Series, TimeGrid.UsualStep);
        double[] draw = given.Layout(grid).PriorCentre;
        double[] Means(Problem problem, double fraction) => new Projection(problem, grid, new Workers(1))
            .Of([problem.Layout(grid).Convert(draw, given.Layout(grid), unknown => unknown.Coordinate(fraction))])[0]
            .Means;
        Assert.All(Means(given, 0.25).Zip(Means(ranged, 0.25)), pair => Near.Relative(pair.First, pair.Second, 1e-3));
        Assert.True(Means(ranged, 0.4)[^1] > 1.1 * Means(given, 0.25)[^1]);
    }

    [Theory]
    [InlineData("[0.2, 0.8]")]
    [InlineData("'1/5 .. 0.8'")]
    public void A_fraction_that_is_a_range_is_estimated_and_stored(string range)
    {
        scratch.WriteSeries();
        string toml = scratch.Write("fit.toml", $"data = 'synthetic.csv'\nobservation.fraction = {range}\n");
        Run Fitted(string rates) => Run.Lotka("fit", toml, "--population", "1e7", "--method", "laplace", "--json",
            "--dynamics", "deterministic", "--rates", rates, "--out", scratch[rates]);
        Assert.Equal(0, Fitted("uncertain").Exit);
        var fit = FitFolder.Open(scratch["uncertain"]);
        Assert.Equal((0.2, 0.8), fit.Settings.Observation.FractionRange);

        // Among so many people the counts say nothing of it.
        Near.Relative(0.2, fit.Parameters["fraction"].Estimate.Lower.Value, 0.15);
        Near.Relative(0.8, fit.Draws["fraction"].Order().ElementAt(fit.Model.Draws.Length * 39 / 40), 0.15);
        var held = Fitted("fixed");
        Assert.Null(held.Json["parameters"]["fraction"]);
        Assert.Contains("The reporting fraction is held at 0.4", held.Error);
    }

    [Theory]
    [InlineData(1, 0.8, 0.2, "smaller end first")]
    [InlineData(1, 0.5, 2, "at most 1")]
    [InlineData(0.5, 0.2, 0.8, "not both")]
    public void An_impossible_range_is_refused(double fraction, double low, double high, string fix) =>
        Assert.Contains(fix, Assert.Throws<InputException>(() =>
            Plan(Unsure with { Observation = new() { Fraction = fraction, FractionRange = (low, high) } })).Message);

    private static FitPlan Plan(FitSettings settings) => new(Series, settings);
}
