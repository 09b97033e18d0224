using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;
using MathNet.Numerics.Distributions;
using static Lotka.Tests.Checking.ExponentialOutbreak;

namespace Lotka.Tests.Checking;

public class LeaveOneOutTests
{
    // From loo-reference.R.
    [Theory]
    [InlineData(100, 0.3, -1.200001951, 0.09476391349, 0.4441216642)]
    [InlineData(100, 2.5, -5.530227453, 2.15588667649, 0.7273449986)]
    [InlineData(100, 9, -49.958460320, 16.91405444668, 1.8920099989)]
    [InlineData(4000, 0.3, -1.211391422, 0.1056267203, 0.3938895722)]
    [InlineData(4000, 2.5, -5.920871233, 2.5503834707, 0.7922104170)]
    [InlineData(4000, 9, -55.635086273, 24.0958564851, 2.2076289722)]
    public void It_gives_the_figures_of_Rs_loo(int draws, double observed, double elpd, double effective, double k)
    {
        var point = LeaveOneOut.Of([.. Quantiles(draws, 0, 0.6).Select(mean => Normal.PDFLn(mean, 1, observed))]);
        Assert.Equal([elpd, effective, k], [point.Elpd, point.Lpd - point.Elpd, point.ParetoK], (double a, double b) =>
            Math.Abs(a - b) < 1e-7);
    }

    [Fact]
    public void A_total_has_the_standard_error_of_Rs_loo() =>
        Assert.Equal(52.22844502, ComparedFit.Total([-1.211391422, -5.920871233, -55.635086273]).Error, 1e-7);

    [Fact]
    public void A_normal_mean_has_its_closed_form()
    {
        // With a flat prior, the others predict an observation as Normal(their mean, 1 + 1/(n − 1)).
        double[] all = [1.9, -0.7, 0.3, 2.1, -1.2, 0.1, -0.9, 1.1, 0.6, -0.2],
            means = Quantiles(4000, all.Average(), Math.Sqrt(0.1));
        Assert.All(all, y => Assert.Equal(
            Normal.PDFLn((all.Sum() - y) / 9, Math.Sqrt(1 + 1.0 / 9), y),
                LeaveOneOut.Of([.. means.Select(mean => Normal.PDFLn(mean, 1, y))]).Elpd, 0.003));
    }

    [Fact]
    public void It_agrees_with_exact_refits_of_an_outbreak()
    {
        var plan = new FitPlan(Series, Settings);
        var points = LeaveOneOut.Of(Fit.Run(Series, Settings).Model, new Workers(1));
        double[] exact = [.. Counts.Select((count, week) =>
        {
            var without =
                plan.Problem with { Series = Series.WithCounts((cases, index) => index == week ? null : cases) };
            var refit = FitRun.Execute(plan with { Problem = without }).Model;
            return Math.Log(new Projection(without, refit.Grid, new Workers(1)).Of(refit.Draws)
                .Zip(refit.Draws, (outcome, draw) =>
                    Math.Exp(LogProbability(count, outcome.Means[week], without.Value("cv", draw)))).Average());
        })];

        Assert.Equal(exact, points.Select(point => point.Elpd), (a, b) => Math.Abs(a - b) < 0.1);
        Assert.Equal(exact.Sum(), points.Sum(point => point.Elpd), 0.25);
        Assert.InRange(points.Sum(point => point.Lpd) - exact.Sum(), 1.5, 4);
    }

    [Fact]
    public void Poisson_counts_lose_to_the_overdispersed_ones_and_an_outlier_gets_a_high_k()
    {
        var series = Series.WithCounts((cases, week) => week == 2 ? null : week == 9 ? 900 : cases);
        var comparison = Comparison.Run(
            [("poisson", Fit.Run(series, Settings.With(("cv", 0)))), ("wide", Fit.Run(series, Settings))]);

        var (best, worst) = (comparison.Fits[0], comparison.Fits[1]);
        Assert.Equal(("wide", 0.0, 0.0), (best.Name, best.Difference, best.DifferenceError));
        Assert.Equal(worst.Elpd - best.Elpd, worst.Difference, 1e-9);
        Assert.Contains(series.Observations[9].Period, worst.HighParetoK);
        Assert.Contains(comparison.Warnings, warning => warning.Contains("poisson has a Pareto k above 0.70"));
    }

    private static double[] Quantiles(int count, double mean, double deviation) =>
        [.. Enumerable.Range(0, count).Select(index => Normal.InvCDF(mean, deviation, (index + 0.5) / count))];
}
