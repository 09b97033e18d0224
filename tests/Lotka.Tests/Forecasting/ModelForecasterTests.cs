using Lotka.Data;
using Lotka.Forecasting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Tests.Learning;

namespace Lotka.Tests.Forecasting;

public class ModelForecasterTests
{
    private const int Ahead = 6;

    // The sampler knows nothing of forecasts: the periods ahead are gaps at the series' end, for which it has predictive intervals.
    [Fact]
    public void QuantilesAgreeWithThoseOfTheExactSampler()
    {
        var known = Wandering(years: 4, carry: 0).Known(new() { Population = 1e6 });
        var plan = new FitPlan(known.Series, known.Settings) { Problem = ForecastProblem.At(known, Ahead) };
        var search = new ModeSearch(plan.Problem, Workers.Of(1));
        var draws = InferenceResult.Of(search, plan.Settings, plan.Random, Workers.Of(1), null);
        var exact = Prediction.Of(new(plan.Problem, search.Posterior.Grid, draws.Draws, draws.LogDensities, []), plan.Random,
            Workers.Of(1));

        var forecast = Start(known).Predict();

        foreach (var (sampled, approximate) in exact[^Ahead..].Zip(forecast))
        {
            Near.Relative(sampled.Mean.Value, approximate.Count(0.5), 0.06);
            Near.Relative(sampled.PredictedLower, approximate.Count(0.025), 0.15);
            Near.Relative(sampled.PredictedUpper, approximate.Count(0.975), 0.15);
        }
    }

    [Fact]
    public void RefitsFromTheLastModeAgreeWithAFreshFit()
    {
        var known = Wandering(years: 6, carry: 0).Known(new() { Population = 1e6 });
        IForecaster moved = Start(known.At(65));
        foreach (int origin in Enumerable.Range(66, 7))
            moved = moved.MovedTo(known.At(origin))!;

        foreach (var (fresh, warm) in Start(known).Predict().Zip(moved.Predict()))
            Assert.All(Predictive.Reported, level =>
                Assert.Equal(fresh.Log(level), warm.Log(level), 0.3 * (fresh.Log(0.9) - fresh.Median)));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(-0.7)]
    public void KnotsCarryOverWithTheSignThatTheyHad(double carry)
    {
        var fitted = Start(Wandering(years: 7, carry).Known(new() { Population = 1e6 }));
        Assert.InRange(fitted.Posterior.Problem.Value(Unknowns.Carry, fitted.Mode.Centre) / carry, 0.25, 1.2);
    }

    private static ModelForecaster Start(History known) => ModelForecaster.Start(known, Ahead, new RandomStream(1), Workers.Of(1));

    private static CaseSeries Wandering(int years, double carry)
    {
        var (random, recipe, knot) = (new RandomStream(3), Examples.Recipe(years: years), 0.0);
        return (recipe with
        {
            Cv = 0.07,
            Knots = [.. Enumerable.Range(0, 4 * years + 1).Select(index =>
                (recipe.Span.Start.AddDays((int)(index * TransmissionCurve.KnotSpacing)), knot = carry * knot + 0.2 * random.Normal()))],
        }).Generate();
    }
}
