using CsCheck;
using Lotka.Compilation;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using MathNet.Numerics.Distributions;
using static MathNet.Numerics.SpecialFunctions;

namespace Lotka.Tests.Likelihood;

/// <summary>The filter of chance against the stochastic solver and an exact likelihood, on synthetic counts.</summary>
public class ChanceTests
{
    private const double Recovery = 0.1;
    private static readonly Workers Alone = new(1);

    private static readonly Model BirthAndDeath = Examples.Parse("""
        model small
        parameter N = 1e9 [population]
        parameter beta = 0.5 [transmission]
        population people: S = N, I, R
        S -> I : beta * S * I / N [infection]
        I -> R : 0.1 each [reported]
        """);

    private static readonly Model Stages = Examples.Parse("""
        model stages
        index k in 1 .. 10
        parameter N = 1e9 [population]
        parameter beta = 0.5 [transmission]
        population people: S = N, E[k], I, R
        S -> E[1] : beta * S * I / N [infection] [reported]
        E[k] -> E[k + 1] : 0.3 each
        E[10] -> I : 0.3 each
        I -> R : 0.1 each
        """);

    [SlowTheory]
    [InlineData("seiars-sei")]
    [InlineData("ross")]
    [InlineData("anderson-may")]
    [InlineData("two groups")]
    [InlineData("stages")]
    public void The_reports_vary_as_much_as_in_runs_of_the_stochastic_solver(string name)
    {
        const int Runs = 1500, Months = 18;
        const double Rate = 3, People = 1e8;
        var model = name switch
        {
            "two groups" => Examples.Parse(Examples.TwoGroups),
            "stages" => Stages,
            _ => Model.Load(name),
        };
        var start = new DateOnly(2020, 1, 1);
        var design = new CaseSeries(PeriodKind.Month, start, Enumerable.Repeat<long?>(90, Months));
        var problem = Plan(design, model, People, Transmission.Seasonal).Problem;
        problem = problem with { Series = design.WithCounts(new long?[Months]), StartRates = (Rate, Rate) };
        var grid = TimeGrid.Of(design, TimeGrid.UsualStep);
        double[] draw = problem.Layout(grid).PriorCentre;
        var expected = new Projection(problem, grid, Alone).Of([draw])[0];

        var recipe =
            new SyntheticSeries(problem.ModelAt(draw), PeriodKind.Month, design.Span, Rate) { Stochastic = true };
        double[] last = Workers.Of(null)
            .Map(Runs, run => (double)(recipe with { Seed = run }).Generate().Observations[^1].Cases);

        // The standard error of the spread is 2%. The filter also has a Poisson start, where the runs round theirs.
        Near.Relative(last.Average(), expected.Means[^1], 0.08);
        Near.Relative(Math.Sqrt(Statistics.Variance(last)), expected.Cvs[^1] * expected.Means[^1], 0.15);
    }

    [Theory]
    [InlineData(new long[] { 2, 4, 1, 3, 5, 2, 6, 4, 7, 5, 9, 6 })]
    [InlineData(new long[] { 3, 5, 2, 3, 0, 1, 0, 0, 0, 0, 0, 0 })]
    public void The_posterior_of_R0_is_near_the_exact_one_of_a_birth_and_death_process(long[] counts)
    {
        var problem = Outbreak(counts);
        double[] levels = [.. Enumerable.Range(-12, 21).Select(step => step / 8.0)];
        (double Mean, double Spread) Moments(Func<double, double> logLikelihood)
        {
            double[] weights = Array.ConvertAll(levels, level => Math.Exp(logLikelihood(level) - 2 * level * level));
            double mean = Vectors.Dot(weights, levels) / weights.Sum();
            return (mean, Math.Sqrt(weights.Zip(levels, (w, x) => w * (x - mean) * (x - mean)).Sum() / weights.Sum()));
        }

        var exact = Moments(level => Exact(counts, problem.StartRates.Month / Recovery, Math.Exp(level)));
        var filtered = Moments(level => LogLikelihood(problem, level));

        Assert.InRange((filtered.Mean - exact.Mean) / exact.Spread, -0.25, 0.25);
        Near.Relative(exact.Spread, filtered.Spread, 0.15);
    }

    [Fact]
    public void A_count_s_probabilities_and_surprises_are_those_of_the_mixture_summed_term_by_term() =>
        Gen.Select(Gen.Double[-4, 4], Gen.Double[-3, 3], Gen.Double[0, 1], Gen.Int[0, 40]).Seeded().Sample(
            (logMean, logDispersion, noise, count) =>
            {
                var (mean, dispersion, graph) = (Math.Exp(logMean), Math.Exp(logDispersion), new Graph());
                double Around(double shape, double level, int seen) => shape == 0 ? (seen == 0 ? 1 : 0)
                    : Math.Exp(GammaLn(seen + shape) - GammaLn(shape) - FactorialLn(seen)
                        - shape * Math.Log(1 + level / shape) - seen * Math.Log(1 + shape / level));
                double Chance(int seen) => noise * Around(1 / dispersion, mean, seen) + (1 - noise) * Enumerable
                    .Range(0, 300)
                    .Sum(n => Poisson.PMF(2 / dispersion, n) * Around(n, n * mean * dispersion / 2, seen));

                var found = ClusteredCount.Of(graph.Constant(count), graph.Constant(FactorialLn(count)),
                    graph.Constant(mean), graph.Constant(dispersion), graph.Constant(noise));

                Assert.Equal(Math.Log(Chance(count)), found.LogProbability.Value, count < 2 ? 1e-9 : 0.06);

                // Robbins' formula for the mean of a Poisson count's level.
                Near.Relative((count + 1) * Chance(count + 1) / Chance(count) / mean, found.Surprise.Value, 0.05);
            }, iter: 200, threads: 1);

    [Fact]
    public void Zeros_after_a_fade_out_say_nothing_more_about_R0()
    {
        long[] counts = [3, 5, 2, 3, 0, 1, .. new long[20]];
        double Evidence(long[] seen) => LogLikelihood(Outbreak(seen), 0.5) - LogLikelihood(Outbreak(seen), -0.2);

        Assert.Equal(Evidence(counts), Evidence([.. counts, .. new long[100]]), 0.02);
        Assert.InRange(Evidence(counts), -5, -0.5);
    }

    [Fact]
    public void A_case_long_after_a_fade_out_is_a_reintroduction()
    {
        long[] counts = [3, 5, 2, 3, 0, 1, .. new long[60], 1, 0, 0, 0, 0, 0];
        double At(double aYear) => LogLikelihood(Outbreak(counts, aYear), 0);

        // One arrival is in proportion to their rate, while that is small.
        Assert.Equal(Math.Log(10), At(0.01) - At(0.001), 0.05);
    }

    [Fact]
    public void Corrections_keep_the_number_of_people_and_no_compartment_goes_negative()
    {
        var series = new CaseSeries(PeriodKind.Week, new(2024, 1, 1), [2, 0, 60, 0, 0, 90, 1, 0, 40, 0, 0, 0]);
        var problem = Plan(series, BirthAndDeath, 400, Transmission.Constant).Problem;
        var grid = TimeGrid.Of(series, 1);
        var states = new Projection(problem, grid, Alone, withStates: true).Of([problem.PriorCentre])[0].States;

        Assert.All(states.SelectMany(sizes => sizes), size => Assert.InRange(size, 0, 400));
        Assert.All(Enumerable.Range(0, 12), week => Assert.Equal(400, states.Sum(sizes => sizes[week]), 1e-6));
    }

    [Fact]
    public void Replayed_luck_gives_the_fit_s_own_course_and_drawn_luck_has_the_filter_s_spread()
    {
        var series = Examples.Recipe(years: 2).Generate().WithCounts((count, index) => index == 5 ? null : count);
        var problem = Plan(series, Model.Load("seiars-sei"), 1e6, Transmission.Seasonal).Problem.KnownAt(24, ahead: 6);
        var grid = TimeGrid.Of(problem.Series, TimeGrid.UsualStep);
        double[] draw = problem.Layout(grid).PriorCentre;
        var fitted = new Projection(problem, grid, Alone).Of([draw])[0];

        var luck = Luck.Of(problem, grid, [.. Enumerable.Repeat(draw, 4000)], new RandomStream(1).Split, Alone);
        var replayed = new Projection(problem with { Steering = Steering.Luck }, grid, Alone)
            .Of([.. luck.Select(one => one.After(draw, draw.Length))]);

        Assert.All(fitted.Means.Zip(replayed[0].Means).Take(25), pair => Near.Relative(pair.First, pair.Second, 1e-9));

        // The variance of the last count's level is that between the courses, and the mean of that within them.
        double[] last = Array.ConvertAll(replayed, course => course.Means[^1]);
        double mean = fitted.Means[^1];
        Near.Relative(mean, last.Average(), 0.02);
        Near.Relative(Math.Pow(fitted.Cvs[^1] * mean, 2), Statistics.Variance(last)
            + replayed.Average(course => Math.Pow(course.Cvs[^1] * course.Means[^1], 2)), 0.08);
    }

    [Fact]
    public void Drawn_counts_have_the_mean_and_variance_of_the_filter_with_no_counts()
    {
        var series = Examples.Recipe(years: 1).Generate();
        var problem = Plan(series, Model.Load("seiars-sei"), 1e6, Transmission.Seasonal).Problem;
        var grid = TimeGrid.Of(series, TimeGrid.UsualStep);
        double[] draw = problem.Layout(grid).PriorCentre;
        var blind =
            new Projection(problem with { Series = series.WithCounts(new long?[12]) }, grid, Alone).Of([draw])[0];

        double[] last = [.. DrawnCounts.Of(problem, grid, [.. Enumerable.Repeat(draw, 4000)],
            new RandomStream(1).Split, Alone).Select(counts => (double)counts[^1])];

        double mean = blind.Means[^1];
        Near.Relative(mean, last.Average(), 0.02);
        Near.Relative(mean + Math.Pow(blind.Cvs[^1] * mean, 2), Statistics.Variance(last), 0.1);
    }

    private static FitPlan Plan(CaseSeries series, Model model, double people, Transmission transmission,
        double arrivals = 1e-12) => new(series, new()
        {
            Model = model,
            Population = people,
            Transmission = transmission,
            Dynamics = FitDynamics.Chance,
            Rates = FitRates.Fixed,
            Set = new Dictionary<string, double> { [Unknowns.Cv] = 0, [Reintroductions.Name] = arrivals },
        });

    private static Problem Outbreak(long[] counts, double arrivals = 1e-12) =>
        Plan(new(PeriodKind.Week, new(2024, 1, 1), counts.Select(count => (long?)count)), BirthAndDeath, 1e9,
            Transmission.Constant, arrivals).Problem;

    private static double LogLikelihood(Problem problem, double level) =>
        Projection.LogLikelihoods(problem, TimeGrid.Of(problem.Series, 1), [[level, 0]], Alone)[0].Sum();

    // The forward algorithm over the infected and the week's recoveries, from a Poisson start, with Poisson counts.
    private static double Exact(long[] counts, double start, double r0)
    {
        const int MostInfected = 60, MostReports = 30, Steps = 350;
        const double Days = 7.0 / Steps;
        double[] infected = [.. Enumerable.Range(0, MostInfected + 1).Select(size => Poisson.PMF(start, size))];
        double[,] now = new double[MostInfected + 2, MostReports + 2], next = (double[,])now.Clone();
        foreach (long count in counts)
        {
            Array.Clear(now);
            for (int i = 0; i <= MostInfected; i++)
                now[i, 0] = infected[i];
            for (int step = 0; step < Steps; step++, (now, next) = (next, now))
            {
                Array.Clear(next);
                for (int i = 0; i <= MostInfected; i++)
                {
                    for (int seen = 0; seen <= MostReports; seen++)
                    {
                        double recovers = Recovery * i * Days * now[i, seen];
                        next[i, seen] += now[i, seen] - (1 + r0) * recovers;
                        next[i + 1, seen] += r0 * recovers;
                        next[Math.Max(0, i - 1), seen + 1] += recovers;
                    }
                }
            }
            double[] chances =
                [count == 0 ? 1 : 0, .. Enumerable.Range(1, MostReports).Select(seen => Poisson.PMF(seen, (int)count))];
            infected = [.. infected.Select((_, i) => chances.Select((chance, seen) => chance * now[i, seen]).Sum())];
        }
        return Math.Log(infected.Sum());
    }
}
