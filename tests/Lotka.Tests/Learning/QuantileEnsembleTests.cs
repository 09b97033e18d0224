using Lotka.Forecasting;
using Lotka.Learning;

namespace Lotka.Tests.Learning;

public class QuantileEnsembleTests
{
    private static readonly QuantileEnsemble ThreeMethods =
        new(new Dictionary<string, double> { ["a"] = 0.6, ["b"] = 0.15, ["c"] = 0.25 }, Widening: 1, Origins: 0);

    // The quantiles of normals average to those of a normal, with the mean of their medians and of their deviations.
    [Fact]
    public void Each_method_counts_by_its_weight() => AssertSame(
        Normal(0.6 * 4 + 0.15 * 6 + 0.25 * 8, 0.6 * 0.2 + 0.15 * 0.7 + 0.25 * 0.4),
        ThreeMethods.Mix(Forecasts(Normal(4, 0.2), Normal(6, 0.7), Normal(8, 0.4))));

    [Fact]
    public void The_others_share_the_weight_of_a_method_with_no_forecast() => AssertSame(
        Normal(0.8 * 4 + 0.2 * 6, 0.8 * 0.2 + 0.2 * 0.7),
        ThreeMethods.Mix(Forecasts(Normal(4, 0.2), Normal(6, 0.7))));

    // A forecast with no width scores its distance from the count. Six origins earn half of the full power of 4.
    [Theory]
    [InlineData(6, 2)]
    [InlineData(18, 3)]
    public void Weights_go_as_an_inverse_power_of_the_scores(int origins, double power)
    {
        var forecasts = Forecasts(Normal(Math.Log(100) + 1, 0), Normal(Math.Log(100) - 2, 0));
        CalibrationPoint[] points =
            [.. Enumerable.Range(0, origins).Select(origin => new CalibrationPoint(origin, forecasts, 99))];

        var weights = QuantileEnsemble.Calibrate(forecasts.Keys, points).Weights;

        Near.Relative(Math.Pow(2, power), weights["a"] / weights["b"], 0.002);
    }

    private static Predictive Normal(double median, double deviation) => Predictive.Standard().Moved(median, deviation);

    private static Dictionary<string, Predictive> Forecasts(params Predictive[] forecasts) =>
        ThreeMethods.Weights.Keys.Order().Zip(forecasts).ToDictionary();

    private static void AssertSame(Predictive expected, Predictive actual) =>
        Assert.All(expected.Logs.Zip(actual.Logs), pair => Assert.Equal(pair.First, pair.Second, 1e-12));
}
