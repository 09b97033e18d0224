using Lotka.Data;
using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Tests.Learning;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace Lotka.Tests.Forecasting;

public class ModelForecasterTests
{
    private const int Ahead = 6;

    // The sampler knows nothing of forecasts: the periods ahead are gaps at the series' end, for which it has
    // predictive intervals.
    [Fact]
    public void QuantilesAgreeWithThoseOfTheExactSampler()
    {
        var known = Wandering(years: 4, carry: 0).Known(new() { Population = 1e6 });
        var plan = new FitPlan(known.Series, known.Settings) { Problem = ForecastProblem.At(known, Ahead) };
        var search = new ModeSearch(plan.Problem, Workers.Of(1));
        var draws = new NutsMethod().Run(new(search, plan.Settings, plan.Random, new() { Threads = 1 }, new()));
        var model = new FittedModel(plan.Problem, search.Posterior.Grid, draws.Draws, draws.LogDensities, []);
        var exact = Prediction.Of(plan.Problem, Prediction.Solve(model, Workers.Of(1)), plan.Random, Workers.Of(1));

        var forecast = Start(known).Predict();

        foreach (var (sampled, approximate) in exact[^Ahead..].Zip(forecast))
        {
            Near.Relative(sampled.Mean.Value, approximate.Count(0.5), 0.06);
            Near.Relative(sampled.PredictedLower, approximate.Count(0.025), 0.15);
            Near.Relative(sampled.PredictedUpper, approximate.Count(0.975), 0.15);
        }

        // The mean over the periods is steadier than any one quantile.
        double width = exact[^Ahead..]
            .Average(period => Math.Log((period.PredictedUpper + 1.0) / (period.PredictedLower + 1.0)));
        Near.Relative(width, forecast.Average(Width), 0.04);
    }

    [Fact]
    public void RefitsFromTheLastModeAgreeWithAFreshFit()
    {
        var known = Wandering(years: 6, carry: 0).Known(Plain.Settings with { Population = 1e6 });
        IForecaster moved = Start(known.At(65));
        foreach (int origin in Enumerable.Range(66, 7))
            moved = moved.MovedTo(known.At(origin))!;

        // One set of draws misses an outer quantile by a third of the tolerance, so four are averaged.
        static Predictive[] Steady(ModelForecaster forecaster)
        {
            Predictive[][] runs = [.. Enumerable.Range(1, 4)
                .Select(seed => (forecaster with { Random = new RandomStream(seed) }).Predict())];
            return [.. Enumerable.Range(0, Ahead).Select(step => new Predictive(
                Array.ConvertAll(Predictive.Levels, level => runs.Average(run => run[step].Log(level)))))];
        }

        foreach (var (fresh, warm) in Steady(Start(known)).Zip(Steady((ModelForecaster)moved)))
            Assert.All(Predictive.Reported, level =>
                Assert.Equal(fresh.Log(level), warm.Log(level), 0.3 * (fresh.Log(0.9) - fresh.Median)));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(-0.7)]
    public void KnotsCarryOverWithTheSignThatTheyHad(double carry)
    {
        var fitted = Start(Wandering(years: 7, carry).Known(Plain.Settings with { Population = 1e6 }));
        Assert.InRange(fitted.Posterior.Problem.Value(Unknowns.Carry, fitted.Mode.Centre) / carry, 0.25, 1.2);

        // With all else held, the carry-over c moves the density as an autoregression under its prior, Normal(0, 0.3).
        var problem = fitted.Posterior.Problem;
        Solution At(double c) => fitted.Posterior.Solve([[c, .. fitted.Mode.Centre[1..]]])[0];
        double[] knots = At(0).Draw[problem.Unknowns.Count..];
        double tau = problem.Value(Unknowns.Tau, fitted.Mode.Centre);
        double Density(double c) => Normal.PDFLn(0, 0.3, c)
            + knots.Zip(knots[1..], (last, knot) => Normal.PDFLn(c * last, tau, knot)).Sum();
        Assert.Equal(Density(carry) - Density(0), At(carry).LogDensity - At(0).LogDensity, 1e-8);
    }

    // With no departures from the cycle, all that is left to doubt is the counts' own scatter.
    [Fact]
    public void AKnownCurveGivesNegativeBinomialQuantilesAroundItsContinuation()
    {
        const double Cv = 0.2, Size = 1 / (Cv * Cv);
        var series = (Examples.Recipe(years: 4) with { Cv = null }).Generate();
        var held = Unknowns.Waves.Zip(Examples.Recipe().Waves).Append(("tau", 0.001)).Append(("cv", Cv)).ToDictionary();
        var settings = Plain.Settings with { Population = 1e6, Set = held };

        var forecast = Start(series.Known(settings).At(48 - Ahead)).Predict();

        foreach (var (truth, predicted) in series.Observations.TakeLast(Ahead).Zip(forecast))
        {
            double Below(double count) =>
                MathNet.Numerics.Distributions.NegativeBinomial.CDF(Size, Size / (Size + truth.Cases!.Value), count);
            Assert.All(Predictive.Reported, level =>
                Assert.Equal(level, Below(predicted.Count(level)), 0.08 * Math.Sqrt(level * (1 - level))));
        }
    }

    // Here no unknown is structural, so a refit holds none. Most of the width is doubt about the growth rate.
    [Fact]
    public void ARefitOfAnOutbreakIsAsWideAsAFreshFit()
    {
        var known = new CaseSeries(PeriodKind.Week, new(2020, 1, 6), [210, 240, 310, 350, 440, 500, 620]).Known(new()
        {
            Transmission = Transmission.Constant,
            Set = new Dictionary<string, double> { ["cv"] = 0.1 },
        });

        var refit = Start(known.At(6)).MovedTo(known)!.Predict();

        Near.Relative(Start(known).Predict().Average(Width), refit.Average(Width), 0.06);
    }

    private static double Width(Predictive forecast) => forecast.Log(0.975) - forecast.Log(0.025);

    private static ModelForecaster Start(History known) =>
        ModelForecaster.Start(known, Ahead, new RandomStream(1), Workers.Of(1));

    private static CaseSeries Wandering(int years, double carry)
    {
        var (random, recipe, knot) = (new RandomStream(3), Examples.Recipe(years: years), 0.0);
        return (recipe with
        {
            Cv = 0.07,
            Knots = [.. Enumerable.Range(0, 4 * years + 1)
                .Select(index => (recipe.Span.Start.AddDays((int)(index * TransmissionCurve.KnotSpacing)),
                    knot = carry * knot + 0.2 * random.Normal()))],
        }).Generate();
    }
}
