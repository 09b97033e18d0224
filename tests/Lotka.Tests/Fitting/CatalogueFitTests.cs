using Lotka.Analysis;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Solvers;

namespace Lotka.Tests.Fitting;

public class CatalogueFitTests
{
    private static readonly FitSettings Usual = Plain.Settings with { Population = 1e7, SeasonStart = 7 };

    public static TheoryData<string> Fittable =>
        [.. Catalogue.Names.Where(name => Model.Load(name) is { HasReportedFlow: true, IsDiscrete: false })];

    [Fact]
    public void Every_malaria_model_can_be_fitted() =>
        Assert.Equal(["markov-sir", "markov-sird", "reed-frost", "sei", "si", "worm-burden"],
            Catalogue.Names.Except((IEnumerable<string>)Fittable));

    // The series comes from the adaptive solver, which shares nothing with the fit's fixed steps but the model.
    [Theory]
    [MemberData(nameof(Fittable))]
    public void The_mode_gives_back_the_curve_of_a_series_with_little_noise(string name)
    {
        var recipe = Recipe(name) with { Cv = null };
        double swing = -recipe.Waves[1];
        recipe = recipe with { Waves = [.. recipe.Waves.Take(3), 0.2 * swing, -0.3 * swing] };

        // Less noise than Poisson's lets small errors show. With none, rounding alone would make runs of residuals.
        var (exact, random) = (recipe.Generate(), new RandomStream(1));
        var series = exact.WithCounts((cases, _) => (long)Math.Round(cases!.Value * (1 + 0.002 * random.Normal())));
        var set = recipe.Model.Parameters.Where(parameter =>
            parameter.Role == ParameterRole.Estimated && recipe.Model.FlowsUse(parameter)
                || parameter.Role == ParameterRole.Covariate)
            .ToDictionary(parameter => parameter.Name, parameter => parameter.Value);
        set["tau"] = 0.001;
        var fit = Fit.Run(series, Usual with { Model = Model.Load(name), Method = FitMethod.Map, Set = set });
        Assert.True(fit.Diagnostics.Converged);
        Assert.Empty(fit.Warnings);
        foreach (var (parameter, truth) in Lotka.Likelihood.Unknowns.Waves.Zip(recipe.Waves))
            Assert.Equal(truth, fit.Parameters[parameter].Estimate.Value, 0.005 * swing);
        Assert.All(exact.Observations.Zip(fit.Fitted), pair =>
            Near.Relative(pair.First.Cases!.Value, pair.Second.Mean.Value, 0.008));

        // Mosquitoes follow the curve with a lag, which moves R0 within the year and keeps its mean.
        double mean = Enumerable.Range(0, 100).Average(part => Math.Exp(recipe.Rho(3.6525 * part)));
        Assert.Equal(4, fit.Seasons.Count);
        Assert.All(fit.Seasons, season => Near.Relative(mean, season.R0Mean.Value, 0.002));
        Assert.All(fit.Seasons, season => Assert.InRange(season.R0Annual.Value, 0.95, 1.1));
        Assert.NotNull(fit.Seasons[1].R0Growth);
    }

    [SlowTheory]
    [MemberData(nameof(Fittable))]
    public void By_default_each_unsure_rate_is_estimated_or_noted_and_the_mean_R0_is_true(string name)
    {
        var recipe = Recipe(name);
        var fit = Fit.Run(recipe.Generate(), new FitSettings
        {
            Population = 1e7,
            SeasonStart = 7,
            Model = Model.Load(name),
            Method = FitMethod.Map,

            // The recipe's curve has no departures from its cycle.
            Set = recipe.Model.Parameters.Where(parameter => parameter.Role == ParameterRole.Covariate)
                .Select(parameter => (parameter.Name, parameter.Value)).Append(("tau", 0.01)).ToDictionary(),
        });
        DefaultFitTests.AssertSolved(fit);
        Assert.All(recipe.Model.Parameters.Where(parameter => recipe.Model.FlowsUse(parameter)
            && parameter is { Range: not null, Role: not ParameterRole.Transmission }), parameter =>
            Assert.True(fit.Parameters.ContainsKey(parameter.Name)
                || fit.Notes.Any(note => note.Contains($"{parameter.Family} has a range"))));
        double mean = Enumerable.Range(0, 100).Average(part => Math.Exp(recipe.Rho(3.6525 * part)));
        Near.Relative(mean, fit.Seasons[1].R0Mean.Value, 0.15);
    }

    [SlowTheory]
    [MemberData(nameof(Fittable))]
    public void By_default_an_outbreak_has_the_growth_rate_of_its_counts(string name)
    {
        const double Lambda = 0.02;
        var random = new RandomStream(1);
        var series = new CaseSeries(PeriodKind.Week, new(2020, 1, 6), Enumerable.Range(0, 16)
            .Select(week => (long?)random.NegativeBinomial(40 * Math.Exp(7 * week * Lambda), 0)));
        var fit = Fit.Run(series, new FitSettings
        {
            Model = Model.Load(name),
            Transmission = Transmission.Constant,
            Method = FitMethod.Laplace,
            Set = Model.Load(name).Parameters.Where(parameter => parameter.Role == ParameterRole.Covariate)
                .ToDictionary(parameter => parameter.Name, parameter => parameter.Value),
        });
        DefaultFitTests.AssertSolved(fit);
        Near.Inside(Lambda, fit.Outbreak.Lambda);
        Near.Relative(Lambda, fit.Outbreak.Lambda.Value, 0.15);
    }

    [SlowTheory]
    [InlineData("ross")]
    [InlineData("macdonald")]
    [InlineData("anderson-may")]
    public void The_sampler_recovers_known_parameters(string name)
    {
        // The knots are drawn as the prior has them. Each 95% interval should then miss about one time in twenty.
        var random = new RandomStream(1);
        int misses = 0;
        for (int trial = 0; trial < 4; trial++)
        {
            var recipe = Recipe(name) with
            {
                Cv = 0.08,
                Seed = trial,
                Knots = [.. Enumerable.Range(0, 18)
                .Select(knot => (new DateOnly(2015, 7, 1).AddDays((int)(91.3125 * knot)), 0.25 * random.Normal()))]
            };
            var fit = Fit.Run((recipe with { Model = recipe.Model.With([new("r", 0.035)]) }).Generate(),
                Usual with { Model = Model.Load(name), Estimate = ["r"] });
            Assert.True(fit.Diagnostics.Converged);
            (string Name, double Truth)[] truths = [("r", 0.035), ("cv", 0.08), ("tau", 0.25), ("a0", recipe.Waves[0]),
                ("a1", recipe.Waves[1]), ("a2", recipe.Waves[2])];
            misses += truths.Count(pair => fit.Parameters[pair.Name].Estimate is var estimate
                && !(estimate.Lower < pair.Truth && pair.Truth < estimate.Upper));
            Assert.InRange(fit.Parameters["r"].Estimate.Value, 0.035 / 2.5, 0.035 * 2.5);
            Assert.Equal(recipe.Waves[1], fit.Parameters["a1"].Estimate.Value, 0.3);
        }
        Assert.InRange(misses, 0, 4);
    }

    [SlowTheory]
    [InlineData("macdonald", 1.6)]
    [InlineData("anderson-may", 3)]
    [InlineData("anderson-may", 0.7)]
    [InlineData("combined", 2)]
    public void An_outbreak_starts_on_its_leading_mode(string name, double r0)
    {
        var model = Model.Load(name);
        double lambda = NextGeneration.Of(model).GrowthRateAt(r0);
        var series = new CaseSeries(PeriodKind.Week, new(2020, 1, 6),
            Enumerable.Range(0, 12).Select(week => (long?)Math.Round(1e5 * Math.Exp(7 * week * lambda))));
        var fit = Fit.Run(series, Plain.Settings with
        {
            Model = model,
            Transmission = Transmission.Constant,
            Method = FitMethod.Map,
            Set = new Dictionary<string, double> { ["cv"] = 0 }
        });
        Near.Relative(r0, fit.Outbreak.R0.Value, 0.005);
        Near.Relative(lambda, fit.Outbreak.Lambda.Value, 0.005);
        Assert.All(fit.Fitted, period => Near.Relative(period.Cases.Value, period.Mean.Value, 0.003));
    }

    [Fact]
    public void With_delays_infections_divided_by_annual_R0_stay_level()
    {
        var model = Model.Load("anderson-may");
        var recipe = Recipe("anderson-may") with { Waves = [0, -1.2, 0.8, 0, 0] };
        var held = Lotka.Likelihood.Unknowns.Waves.Zip(recipe.Waves).ToDictionary();
        held["tau"] = 1e-6;
        var season =
            Fit.Run(recipe.Generate(), Usual with { Model = model, Method = FitMethod.Map, Set = held }).Seasons[1];

        double k = NextGeneration.Of(model).R0 / 2;
        var simulation = Course.Of(model.With([new("b", 0.3 / season.R0Annual.Value)]), [0, 1e-9, 0, 0], day =>
            Math.Exp(recipe.Rho(day)) / k);
        double[] yearly = [.. Enumerable.Range(1, 6).Select(year => simulation.AdvanceTo(365.25 * year))];
        Near.Relative(1, yearly[5] / yearly[4], 0.01);
        Assert.True(season.R0Annual.Value < 0.95 * season.R0Mean.Value);
    }

    [Theory]
    [InlineData("reed-frost", "", "a fit needs continuous time")]
    [InlineData("worm-burden", "", "no flow is marked [reported]")]
    [InlineData("macdonald", "tau_m", "sets the length of a delay")]
    [InlineData("ross-age", "r", "such as r[child]")]
    [InlineData("patches-migration", "A", "the size of an index")]
    [InlineData("patches-migration", "e[1,2]", "do not give the steady infection-free state")]
    public void What_cannot_be_fitted_is_refused(string name, string estimate, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() =>
        Fit.Run(Examples.Recipe().Generate(),
            new FitSettings { Model = Model.Load(name), Estimate = estimate == "" ? [] : [estimate] })).Message);

    [Fact]
    public void A_saved_fit_needs_no_file_that_its_model_extends()
    {
        using var scratch = new Scratch();
        scratch.Write("base.model", "model base extends patches-visitation\nparameter r = 0.03");
        string mine = scratch.Write("mine.model", "model mine extends \"base.model\"\nparameter mu2 = 0.12");
        string[] flags = ["--method", "laplace", "--json", "--out"];
        var first = Run.Lotka(["fit", scratch.WriteSeries(), "--model", mine, "--set", "A=2", "--set", "T[1,2]=0.2",
            .. flags, scratch["first"]]).Json;
        File.Delete(scratch["base.model"]);
        Assert.Equal(first["seasons"].ToJsonString(),
            Run.Lotka(["fit", scratch["first/fit.toml"], .. flags, scratch["again"]]).Json["seasons"].ToJsonString());
    }

    // Models with a short generation grow the faster for the same R0, so their cycle is gentler.
    private static SyntheticSeries Recipe(string name)
    {
        var model = Model.Load(name).With([new("N", 1e7)]);
        double swing = Math.Min(0.6, NextGeneration.Of(model).GenerationTime / 60);
        return Examples.Recipe(years: 4) with
        {
            Model = model,
            FirstRate = 100,
            Waves = [0.02 * swing, -0.7 * swing, 0.5 * swing, 0, 0],
        };
    }
}
