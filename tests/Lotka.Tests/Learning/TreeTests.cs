using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Learning;
using Lotka.Numerics;
using Lotka.Tests.Results;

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
        double[][] points = [.. Enumerable.Range(0, 300).Select(_ => new[] { random.Uniform(), random.Uniform(), random.Uniform() })];
        Example[] examples = [.. points.SelectMany(x => new Example[] { new(x, Truth(x) + 1, 3), new(x, Truth(x) - 3, 1) })];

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
        Assert.All(new[] { same, same[..5] }, examples => Assert.Equal(0, Trainer(managed)(examples).Sum(tree => tree.At([1, 1]))));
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
        var series = new CaseSeries(PeriodKind.Day, monday, Enumerable.Range(0, 7 * 160).Select(day => (long?)(day % 7 == 6 ? 10 : 100)));
        var week = TreeForecaster.Start(series.Known(), 7, ManagedBoosting.Train).Predict();
        Assert.All(week.Index(), day => Near.Relative(day.Index == 6 ? 10 : 100, day.Item.Count(0.5), 0.1));
    }

    private static Func<IReadOnlyList<Example>, Tree[]> Trainer(bool managed) =>
        managed || !Boosting.HasFastTree ? ManagedBoosting.Train : Boosting.ByFastTree;
}
