using Lotka.Data;
using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Learning;

namespace Lotka.Tests.Learning;

public sealed class ForecastTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ABacktestSeesNothingAfterItsOrigin()
    {
        const int Months = 54, Origin = 51;
        ForecastResult Of(string text, int? backtest) =>
            Forecast.Run(CaseSeries.Read(scratch.Write("synthetic.csv", text)),
                new() { Ahead = 2, Backtest = backtest, Fit = new() { Covariates = ["rain"] } });
        static double[][] Logs(MethodScore score, Func<int, bool> origins) =>
            [.. score.Hindcasts.Where(past => origins(past.Origin)).Select(past => past.Forecast.Logs)];

        var (usual, changed) = (Of(Histories.Rainy(Months), 6), Of(Histories.Rainy(Months, changedFrom: Origin), 6));
        var cutShort = Of(string.Join('\n', Histories.Rainy(Months).Split('\n')[..(1 + 48)]), null);

        Assert.Equal(["ensemble", "mechanistic", "trees", "baseline"], usual.Backtest.Select(score => score.Method));
        foreach (var (one, other) in usual.Backtest.Zip(changed.Backtest))
        {
            Assert.Equal(8, Logs(one, origin => origin <= Origin).Length);
            Assert.Equal(Logs(one, origin => origin <= Origin), Logs(other, origin => origin <= Origin));
            Assert.NotEqual(Logs(one, origin => origin == Origin + 1), Logs(other, origin => origin == Origin + 1));
        }

        // At an anchor, the backtest makes the very forecast that a user would have had.
        Assert.Equal(cutShort.Periods.SelectMany(period => period.Quantiles.Values),
            usual.Backtest[0].Hindcasts.Take(2).SelectMany(past => Predictive.Reported.Select(past.Forecast.Count)));
    }

    [Theory]
    [InlineData(PeriodKind.Week, 3, 13, 3)]
    [InlineData(PeriodKind.Day, 1, 91, 2)]
    public void FinePeriodsWithGapsAndZerosAreForecast(PeriodKind kind, int years, int ahead, int methods)
    {
        var whole =
            (Examples.Recipe(kind, years + 1) with { FirstRate = kind == PeriodKind.Day ? 0.6 : 0.15 }).Generate();
        int known = whole.Observations.Count - 2 * ahead;
        var series = whole.KnownAt(known).WithCounts((cases, t) => t % 11 == 4 || t == known - 1 ? null : cases);

        var forecast = Forecast.Run(series);

        Assert.Contains(series.Observations, seen => seen.Cases == 0);
        Assert.Equal(methods, forecast.Methods.Count);
        Observation[] truth = [.. whole.Observations.Skip(known).Take(ahead)];
        Assert.Equal(truth.Select(seen => seen.Period), forecast.Periods.Select(period => period.Period));
        Assert.InRange(truth.Zip(forecast.Periods).Count(pair => pair.First.Cases >= pair.Second.Cases.Lower
            && pair.First.Cases <= pair.Second.Cases.Upper), 0.8 * ahead, ahead);
        Assert.All(forecast.Periods, period =>
            Assert.InRange(period.Cases.Upper!.Value, 1, 4 * whole.Observations.Max(seen => seen.Cases ?? 0)));
    }

    [Fact]
    public void LateReportsDoNotPassForAFall()
    {
        var series = Histories.Autoregressive(36).WithCounts((cases, _) => 2 * cases);
        var late = series.WithCounts((cases, t) => t == 35 ? cases / 2 : cases)
            .Known(new() { Observation = new() { LatestShares = [0.5] } });
        Assert.Equal(series.Known().Cases, late.Cases);
    }

    [Fact]
    public void TheUsualThresholdIsTwoDeviationsAboveTheLastFiveYears()
    {
        long?[] januaries = [1000, 10, 20, null, 30, 40];
        var known = Histories.Autoregressive(72)
            .WithCounts((cases, t) => t % 12 == 0 ? januaries[t / 12] : cases).Known();

        // 25 + 2·√(500/3) = 50.8
        Assert.Equal(50, OutbreakThreshold.Usual(known, known.Calendar(1)[^1]));
        Assert.Null(OutbreakThreshold.Usual(known.At(24), known.At(24).Calendar(1)[^1]));
    }

    [SharedFact]
    public void TheEnsembleBeatsTheBaselineOnRealSeries()
    {
        MethodScore[] scores = [.. "surat ahmedabad kericho".Split(' ')
            .Select(name => Forecast.Run(CaseSeries.Read(Shared.File($"data/series/{name}/cases.csv")),
                new() { Ahead = 3, Backtest = 48 }).Backtest[0])];
        Assert.InRange(Math.Exp(scores.Average(score => Math.Log(score.RelativeWis!.Value))), 0, 0.95);
        Assert.All(scores, score => Assert.InRange(score.Coverage95, 0.9, 0.98));
    }
}
