using Lotka.Data;
using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Learning;
using Lotka.Numerics;
using MathNet.Numerics.Statistics;

namespace Lotka.Tests.Learning;

public class TreeTests
{
    // Where there is no FastTree, both cases run the managed trainer.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BoostingCoversItsShareOfAWeightedInteractionOnAnyThread(bool managed)
    {
        var random = new RandomStream(1);
        static double Truth(double[] x) => x[0] > 0.5 ? x[2] > 0.5 ? 3 : 1 : -1;
        double[][] points =
            [.. Enumerable.Range(0, 300).Select(_ => new[] { random.Uniform(), random.Uniform(), random.Uniform() })];
        Example[] examples =
            [.. points.SelectMany(x => new Example[] { new(x, Truth(x) + 1, 3), new(x, Truth(x) - 3, 1) })];

        var runs = new Workers(3).Map(3, _ => Trainer(managed)(examples));

        // Each round takes a fixed share of what is left.
        double share = 1 - Math.Pow(1 - Boosting.Rate, Boosting.Trees);
        foreach (double[] x in new double[][] { [0.2, 0.5, 0.8], [0.8, 0.5, 0.2], [0.8, 0.5, 0.8] })
            Assert.Equal(share * Truth(x), runs[0].Sum(tree => tree.At(x)), 0.01);
        Assert.All(runs, run => Assert.Equal(runs[0], run));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ExamplesThatAllowNoSplitStillTrain(bool managed)
    {
        Example[] same = [.. Enumerable.Repeat(new Example([1, 1], 0), 100)];
        Assert.All(new[] { same, same[..5] },
            examples => Assert.Equal(0, Trainer(managed)(examples).Sum(tree => tree.At([1, 1]))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void RainThatDrivesTheCasesImprovesTheForecast(bool managed)
    {
        using var scratch = new Scratch();
        var series = CaseSeries.Read(scratch.Write("synthetic.csv", Histories.Rainy(180)));
        double Score(FitSettings settings)
        {
            var known = series.Known(settings);
            var trees = TreeForecaster.Start(known.At(132), 2, Trainer(managed));
            return Enumerable.Range(132, 47)
                .Average(origin => trees.MovedTo(known.At(origin))!.Predict()[1].Score(known.Cases[origin + 1]!.Value));
        }

        Assert.InRange(Score(new() { Covariates = ["rain"] }) / Score(new()), 0.2, 0.7);
    }

    [Fact]
    public void DaysKeepTheirWeekdaysEffect()
    {
        var monday = new DateOnly(2018, 1, 1);
        var series = new CaseSeries(PeriodKind.Day, monday,
            Enumerable.Range(0, 7 * 160).Select(day => (long?)(day % 7 == 6 ? 10 : 100)));
        var week = TreeForecaster.Start(series.Known(), 7, ManagedBoosting.Train).Predict();
        Assert.All(week.Index(), day => Near.Relative(day.Index == 6 ? 10 : 100, day.Item.Count(0.5), 0.1));
    }

    // With the latest counts missing, a forecast is so many more steps from the last count.
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void AnAutoregressionGetsItsConditionalMeanAndSpread(int missing)
    {
        var series = Histories.Autoregressive(400);
        var trees = TreeForecaster.Start(series.Known().At(360), 4, ManagedBoosting.Train) with { Ahead = 2 };
        List<double> misses = [];
        foreach (int origin in Enumerable.Range(360, 40))
        {
            int last = origin - missing - 1;
            var known = series.KnownAt(origin).WithCounts((cases, month) => month > last ? null : cases).Known();
            var forecast = trees.MovedTo(known)!.Predict();
            var (mean, variance) = (Math.Log(known.Cases[last]!.Value + 1), 0.0);
            for (int month = last + 1; month < origin + 2; month++)
            {
                mean = Histories.MonthEffect(month) + Histories.Persistence * mean;
                variance = Math.Pow(Histories.Noise, 2) + Math.Pow(Histories.Persistence, 2) * variance;
                if (month < origin)
                    continue;
                misses.Add((forecast[month - origin].Median - mean) / Math.Sqrt(variance));
                Near.Relative(Math.Sqrt(variance), Deviation(forecast[month - origin]), 0.06);
            }
        }

        // What is left is the error of estimating twelve months' effects and the lags' coefficients.
        Assert.InRange(Math.Sqrt(misses.Average(miss => miss * miss)), 0, 0.5);
    }

    // Of an autoregression, the line leaves only the news. Trees that saw more would count the lags a second time.
    [Fact]
    public void TheTreesLearnOnlyWhatTheLineLeaves()
    {
        double[] targets = [];
        TreeForecaster.Start(Histories.Autoregressive(400).Known(), 1, examples =>
        {
            targets = [.. examples.Select(example => example.Target)];
            return [];
        });

        Near.Relative(Histories.Noise, targets.RootMeanSquare(), 0.1);
    }

    [Fact]
    public void SmallCountsGetTheirCountingNoiseOnce()
    {
        var random = new RandomStream(1);
        var series = new CaseSeries(PeriodKind.Week, new(2000, 1, 3),
            Enumerable.Range(0, 1000).Select(_ => (long?)random.NegativeBinomial(25, 0.2)));
        double[] logs = [.. series.Observations.Select(seen => Math.Log(seen.Cases!.Value + 1))];

        var forecast = TreeForecaster.Start(series.Known(), 1, ManagedBoosting.Train).Predict()[0];

        Near.Relative(logs.StandardDeviation(), Deviation(forecast), 0.08);
    }

    // A departure of either sign is followed by a rise, which no line through the lags can follow.
    [Fact]
    public void TheTreesAddWhatALineCannotFollow()
    {
        var (random, log) = (new RandomStream(1), 7.0);
        static double Next(double log) => Math.Abs(log - 7) > 0.35 ? 7.15 : 6.85;
        var known = new CaseSeries(PeriodKind.Week, new(2000, 1, 3), Enumerable.Range(0, 840)
            .Select(_ => (long?)Math.Exp(log = Next(log) + 0.5 * random.Normal()))).Known();
        var trees = TreeForecaster.Start(known.At(800), 1, ManagedBoosting.Train);
        double Error(TreeForecaster method) => Enumerable.Range(800, 40).Average(origin => Math.Pow(
            method.MovedTo(known.At(origin))!.Predict()[0].Median - Next(Math.Log(known.Cases[origin - 1]!.Value)), 2));

        Assert.InRange(Error(trees) / Error(trees with { Trees = [] }), 0, 0.75);
    }

    private static double Deviation(Predictive forecast) => (forecast.Log(0.975) - forecast.Log(0.025)) / (2 * 1.96);

    private static Func<IReadOnlyList<Example>, Tree[]> Trainer(bool managed) =>
        managed || !Boosting.HasFastTree ? ManagedBoosting.Train : Boosting.ByFastTree;
}
