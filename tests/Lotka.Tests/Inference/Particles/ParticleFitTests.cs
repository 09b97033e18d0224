using Lotka.Data;
using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Tests.Inference;

public class ParticleFitTests
{
    private static readonly FitSettings Outbreak = Plain.Settings with
    {
        Model = Examples.Parse(Examples.Sir),
        Population = 2000,
        Transmission = Transmission.Constant,
        Method = FitMethod.Pmmh,
    };

    [Fact]
    public void The_draws_are_from_the_posterior_that_the_forward_algorithm_gives()
    {
        // So few particles that the estimates are poor: the draws must be exact all the same.
        var (problem, workers) = (new FitPlan(SmallChain.Series, SmallChain.Settings).Problem, Workers.Of(null));
        var density =
            new ParticleDensity(new ParticleModel(problem, TimeGrid.Of(problem.Series, 1)), 8, Affine.Identity(1));
        var chains = new Lotka.Sampling.MetropolisChains(density, workers, new RandomStream(1)) { Noisy = true };
        var sample = new Lotka.Sampling.Sampler(chains, draws => draws).Run();
        Assert.True(sample.Converged);

        double[] grid = [.. Enumerable.Range(0, 41).Select(point => -5 + point / 4.0)];
        double[] weights = [.. grid.Select(a0 =>
            Math.Exp(-a0 * a0 / (2 * 1.5 * 1.5)) * SmallChain.Likelihood(Math.Exp(a0), steps: 1))];
        double mean = Vectors.Dot(grid, weights) / weights.Sum();
        double variance = Vectors.Dot([.. grid.Select(a0 => (a0 - mean) * (a0 - mean))], weights) / weights.Sum();
        double[] drawn = [.. sample.Draws.Select(draw => draw.Position[0])];
        Assert.Equal(mean, Statistics.Mean(drawn), 4 * Math.Sqrt(variance / sample.MinEss));
        Near.Relative(variance, Statistics.Variance(drawn), 4 * Math.Sqrt(3 / sample.MinEss));
    }

    [Fact]
    public void A_small_outbreak_gives_back_its_r0_and_the_fit_follows_its_counts()
    {
        var series = new SyntheticSeries(Outbreak.Model!.With([new("N", 2000)]), PeriodKind.Week,
            new(new(2024, 1, 1), new(2024, 2, 25)), 0.6)
        {
            Waves = [Math.Log(1.3), 0, 0, 0, 0],
            Cv = 0.1,
            Stochastic = true,
        }.Generate();
        var fit = Fit.Run(series, Outbreak);
        Assert.True(fit.Diagnostics.Converged);
        Near.Inside(1.3, fit.Outbreak!.R0);
        Assert.Contains(fit.Warnings, warning => warning.Contains("No cases are imported"));
        Assert.All(fit.Fitted,
            period => Assert.InRange(period.Cases!.Value, period.PredictedLower, period.PredictedUpper));
        Near.Relative(fit.Outbreak.R0.Value, fit.Fitted[0].Rt!.Value, 0.02);
        Assert.True(fit.Fitted[^1].Rt!.Value < fit.Fitted[0].Rt!.Value);

        // Chance is one more way to explain the counts, so they say less about R0.
        var (r0, certain) = (fit.Outbreak.R0, Fit.Run(series, Outbreak with { Method = FitMethod.Nuts }).Outbreak!.R0);
        Assert.True(r0.Upper - r0.Lower > 1.3 * (certain.Upper - certain.Lower), $"{r0} against {certain}");
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(50, false)]
    public void A_deterministic_fit_of_small_seasons_points_to_chance(long monthly, bool warns)
    {
        var series = new CaseSeries(PeriodKind.Month, new(2020, 1, 1),
            Enumerable.Range(0, 24).Select(month => (long?)monthly + month % 3));
        var fit = Fit.Run(series, Plain.Settings with { Method = FitMethod.Laplace, SeasonStart = 1 });
        Assert.Equal(warns,
            fit.Warnings.Any(warning => warning.Contains("`Dynamics = FitDynamics.Chance` allows for it")));
    }

    [Fact]
    public void Threads_change_no_run_of_the_filter()
    {
        var series = new CaseSeries(PeriodKind.Month, new(2020, 1, 1), [3, 1, 4, 6, 2, 5, 3, 1, 2, 2, 4, 1]);
        var problem = new FitPlan(series, Plain.Settings).Problem;
        var density = new ParticleDensity(new ParticleModel(problem, TimeGrid.Of(series, 2)), 32,
            new([.. problem.PriorCentre, 0], Matrix.Identity(11)));
        (double[], long)[] draws =
            [.. Enumerable.Range(0, 6).Select(seed => (density.Parameters(new double[11]), (long)seed))];
        var alone = density.Filter(draws, new Workers(1));
        Assert.Equal(alone.Select(run => run.LogLikelihood),
            density.Filter(draws, new Workers(3)).Select(run => run.LogLikelihood));
        Assert.All(alone, run => Assert.Equal(density.Model.Grid.Knots - 1, run.Knots.Length));
    }

    [Fact]
    public void Imports_alone_give_a_case_after_infection_has_died_out()
    {
        var series = new CaseSeries(PeriodKind.Week, new(2024, 1, 1), [2, 1, .. new long[60].Cast<long?>(), 1]);
        var low = Outbreak with { Set = new Dictionary<string, double> { ["a0"] = -2, ["cv"] = 0 } };
        var refusal = Assert.Throws<InputException>(() => Fit.Run(series, low with { Particles = 16 }));
        Assert.Contains("no case can follow unless cases are imported", refusal.Message);

        var imported =
            new FitPlan(series, low with { Observation = new ObservationModel { ImportedPerDay = 0.01 } }).Problem;
        var density = new ParticleDensity(new ParticleModel(imported, TimeGrid.Of(series, 1)), 256, Affine.Identity(1));
        Assert.InRange(FilterNoise.Of(density, new RandomStream(1), new Workers(1)).Variance, 0, 1);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2000, 0.4)]
    public void Imports_and_the_reporting_fraction_give_the_counts_of_the_deterministic_model(double imported,
        double fraction)
    {
        var series = new CaseSeries(PeriodKind.Month, new(2020, 1, 1), Enumerable.Repeat<long?>(300_000, 6));
        var observation = new ObservationModel { ImportedPerDay = imported, Fraction = fraction };
        var problem = new FitPlan(series,
            new FitSettings { Transmission = Transmission.Constant, Observation = observation }).Problem;
        var model = new ParticleModel(problem, TimeGrid.Of(series, 0.5));
        double[] counts = new ParticleDensity(model, 8, Affine.Identity(3))
            .Filter([(problem.PriorCentre, 1)], new Workers(1))[0].Outputs[model.Expected.Column];
        Assert.All(new Projection(problem, model.Grid, new Workers(1)).Of([problem.PriorCentre])[0].Means.Zip(counts),
            pair => Near.Relative(pair.First, pair.Second, 0.02));
    }

    [Fact]
    public void What_cannot_be_done_is_refused_with_the_reason()
    {
        using var scratch = new Scratch();
        string[] fit = ["fit", Examples.Limpopo, "--method", "pmmh", "--out", scratch["fit"]];
        Run.Lotka(fit).IsRefusedWith("too large for --method pmmh", "--particles");
        Run.Lotka([.. fit, "--particles", "3"]).IsRefusedWith("give 8 to 65,536");
        Assert.Empty(Directory.EnumerateFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void A_stochastic_series_of_many_cases_follows_the_deterministic_one()
    {
        var recipe = Examples.Recipe(years: 1) with
        {
            Model = Model.Load("seiars-sei").With([new("N", 1e9)]),
            FirstRate = 1e4,
            Cv = null,
            Knots = [(new(2015, 9, 1), 0.3), (new(2016, 2, 1), -0.4)],
        };
        var pairs =
            recipe.Generate().Observations.Zip((recipe with { Stochastic = true }).Generate().Observations).ToArray();
        Assert.All(pairs, pair => Near.Relative(pair.First.Cases!.Value, pair.Second.Cases, 0.02));
        Assert.All(pairs, pair => Assert.NotEqual(pair.First.Cases, pair.Second.Cases));
    }
}
