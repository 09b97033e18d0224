using CsCheck;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Solvers;
using MathNet.Numerics.Distributions;

namespace Lotka.Tests.Inference;

public class ParticleFilterTests
{
    private static readonly Workers Alone = new(1);

    [Theory]
    [InlineData(0.7, 8)]
    [InlineData(2.5, 8)]
    [InlineData(2.5, 64)]
    public void The_likelihood_is_unbiased_against_the_forward_algorithm(double r0, int particles)
    {
        var filter = FilterOf(new FitPlan(SmallChain.Series, SmallChain.Settings).Problem, 0.5, particles);
        double exact = SmallChain.Likelihood(r0, steps: 2);
        double[] ratios = [.. Enumerable.Range(0, 400_000 / particles)
            .Select(seed => Math.Exp(filter.Run([Math.Log(r0)], seed).LogLikelihood) / exact)];
        double error = Math.Sqrt(Statistics.Variance(ratios) / ratios.Length);
        Assert.InRange(error, 0, 0.02);
        Assert.InRange(ratios.Average(), 1 - 3.5 * error, 1 + 3.5 * error);

        // The log is biased, as it must be: the test above is not passed by a filter with no noise.
        Assert.True(ratios.Average(Math.Log) < -5 * error);
    }

    [Fact]
    public void Binomial_rows_have_the_right_distribution() =>
        Gen.Select(Gen.Double[0, 12], Gen.Double[-2, 3], Gen.Long).Seeded().Sample((digits, logMean, seed) =>
        {
            const int Size = 8000;
            double trials = Math.Round(Math.Pow(10, digits * digits / 12)),
                p = Math.Min(0.97, Math.Pow(10, logMean) / trials);
            double[] Row(double value) => [.. Enumerable.Repeat(value, Size)];
            double[] room = new double[3 * Size];
            new BinomialRows(new RandomStream(seed))
                .Draw(Row(trials), Row(p / (1 - p)), Row(p < 1e-8 ? -p : Math.Log(1 - p)), room);
            double[] counts = room[..Size];

            // By the Dvoretzky–Kiefer–Wolfowitz inequality, a gap this wide has a chance below 1e-6.
            double Below(int count) =>
                count == trials ? 1
                    : trials > 1e7 ? Poisson.CDF(trials * p, count)
                    : Binomial.CDF(p, (int)trials, count);
            Assert.All(counts, count => Assert.True(double.IsInteger(count) && count >= 0 && count <= trials));
            Assert.All(counts.Distinct(), count => Assert.InRange(
                counts.Count(other => other <= count) / (double)Size - Below((int)count), -0.031, 0.031));
        }, iter: 40, threads: 1);

    [Theory]
    [InlineData("seiars-sei", true)]
    [InlineData("seiar-sei", false)]
    [InlineData("ross", true)]
    [InlineData("macdonald", true)]
    [InlineData("anderson-may", true)]
    [InlineData("ngwa-shu", true)]
    [InlineData("sirs", false)]
    [InlineData("patches-migration", true)]
    public void Among_many_individuals_a_traced_particle_follows_the_deterministic_model(string name, bool seasonal)
    {
        var series = new CaseSeries(seasonal ? PeriodKind.Month : PeriodKind.Week, new(2020, 1, 1),
            Enumerable.Repeat<long?>(2_000_000, 12));
        var settings = Plain.Settings with
        {
            Model = Model.Load(name),
            Population = 1e10,
            Transmission = seasonal ? Transmission.Seasonal : Transmission.Constant,
        };
        var problem = new FitPlan(series, settings).Problem;
        double[] parameters =
        [
            .. problem.Unknowns.Select(unknown =>
                unknown.Name switch { "a0" => 0.1, "a1" => 0.3, "tau" => -2.5, _ => unknown.Mean }),
            .. seasonal ? [0.1] : Array.Empty<double>(),
        ];
        var model = new ParticleModel(problem, TimeGrid.Of(series, 0.5));
        var run = new ParticleFilter(model, new SwarmCode(model.Computation, 8, Backends.Fastest)).Run(parameters, 1);
        double[] expected = new Projection(problem, model.Grid, Alone).Of([[.. parameters, .. run.Knots]])[0].Means;
        Assert.All(run.Outputs[model.Expected.Column].Zip(expected),
            pair => Assert.InRange(pair.First / pair.Second, 0.98, 1.02));
    }

    [Fact]
    public void Long_steps_keep_the_threshold_at_one()
    {
        // With chances of 1 − exp(−rate × step), steps of two days would give an R0 of 1.3 here, and cases would
        // grow sevenfold.
        var series = new CaseSeries(PeriodKind.Month, new(2020, 1, 1), Enumerable.Repeat<long?>(200_000, 12));
        var problem = new FitPlan(series, new FitSettings { Transmission = Transmission.Constant }).Problem;
        var model = new ParticleModel(problem, TimeGrid.Of(series, 2));
        double[] counts = new ParticleFilter(model, new SwarmCode(model.Computation, 8, Backends.Fastest))
            .Run(problem.PriorCentre, 1).Outputs[model.Expected.Column];
        Assert.InRange(counts[^1] / counts[0], 0.96, 1.04);
    }

    [Fact]
    public void Every_vector_width_gives_the_same_run()
    {
        var problem =
            new FitPlan((Examples.Recipe(years: 1) with { FirstRate = 0.3 }).Generate(), new FitSettings()).Problem;
        double[] results = [.. Enum.GetValues<Backend>()
            .Select(backend => FilterOf(problem, 2, 24, backend).Run([.. problem.PriorCentre, 0], 5).LogLikelihood)];
        Assert.True(double.IsFinite(results[0]));
        Assert.Single(results.Distinct());
    }

    private static ParticleFilter FilterOf(Problem problem, double step, int particles, Backend? backend = null)
    {
        var model = new ParticleModel(problem, TimeGrid.Of(problem.Series, step));
        return new ParticleFilter(model, new SwarmCode(model.Computation, particles, backend ?? Backends.Fastest));
    }
}
