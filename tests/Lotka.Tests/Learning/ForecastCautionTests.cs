using Lotka.Data;
using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Learning;
using Lotka.Numerics;
using Lotka.Reports;
using Lotka.Reports.Rendering;

namespace Lotka.Tests.Learning;

/// <summary>Forecasts of synthetic series that are sparse, short, flat or faulty.</summary>
public class ForecastCautionTests
{
    [SlowTheory]
    [InlineData(PeriodKind.Month, 36, 1, 4, 6)]
    [InlineData(PeriodKind.Week, 16, 2, 13, 15)]
    [InlineData(PeriodKind.Day, 20, 1, 30, 95)]
    public void A_period_is_forecast_alike_however_many_are_wanted(
        PeriodKind kind, int periods, int few, int more, int most)
    {
        var series = Examples.Recipe(kind, 4).Generate().KnownAt(periods);
        static IEnumerable<double?> Figures(ForecastResult forecast, int count) =>
            forecast.Methods.Select(method => method.Periods)
            .Append(forecast.Periods).SelectMany(all => all.Take(count))
            .SelectMany(next => next.Quantiles.Values.Cast<double?>().Append(next.OutbreakChance));
        ForecastResult Of(int ahead, int? backtest = null) =>
            Forecast.Run(
                series, new() { Ahead = ahead, Backtest = backtest, Threshold = series.Observations[^1].Cases });

        var (first, second, third) = (Of(few), Of(more, backtest: 1), Of(most));

        Assert.Equal([few, more, most], new[] { first, second, third }.Select(forecast => forecast.Periods.Count));
        Assert.Equal(Figures(first, few), Figures(third, few));
        Assert.Equal(Figures(second, more), Figures(third, more));
    }

    [Theory]
    [InlineData(PeriodKind.Month, 14, 6)]
    [InlineData(PeriodKind.Month, 12, 60)]
    [InlineData(PeriodKind.Month, 40, 9)]
    [InlineData(PeriodKind.Week, 70, 4)]
    public void A_cluster_after_a_quiet_spell_is_not_taken_for_an_explosion(PeriodKind kind, int zeros, long cluster)
    {
        var forecast = Forecast.Run(Series(kind, [1, .. Enumerable.Repeat<long?>(0, zeros), cluster]));

        Assert.Contains(forecast.Warnings, warning => warning.Contains("too few cases to forecast from"));
        Assert.DoesNotContain(forecast.Warnings, warning => warning.Contains("too narrow"));
        Assert.All(forecast.Periods, next => Assert.InRange(next.Cases.Upper!.Value, 1, 5 * cluster));
        Assert.All(forecast.Methods.SelectMany(method => method.Periods), next =>
            Assert.InRange(next.Cases.Upper!.Value, 0, 40 * cluster));
    }

    [Fact]
    public void The_average_covers_sparse_counts_that_cluster()
    {
        var random = new RandomStream(1);
        bool[] covered = [.. Enumerable.Range(0, 100).Select(_ =>
        {
            long?[] counts = [1, .. Enumerable.Range(0, 20).Select(_ => (long?)random.NegativeBinomial(0.7, 1))];
            var next = new Average(Series(PeriodKind.Month, counts[..^1]).Known(), 1, random).Predict()[0];
            Assert.InRange(next.Count(0.975), 1, 15);
            return next.Covers(counts[^1]!.Value, 0.025, 0.975);
        })];
        Assert.InRange(covered.Count(holds => holds), 92, 100);
    }

    [Fact]
    public void A_tail_that_the_counts_do_not_limit_is_held_and_named()
    {
        var forecast = Forecast.Run(Series(PeriodKind.Month, [0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 3, 20, 100]));

        Assert.Equal(100 / 0.025, forecast.Periods[^1].Cases.Upper);
        Assert.Contains(forecast.Warnings, warning =>
            warning.Contains("do not limit") && warning.Contains("count, 100"));
    }

    // Given years that total s, the next Poisson count is negative binomial with shape s + ½.
    [Theory]
    [InlineData(0, 3)]
    [InlineData(0, 5)]
    [InlineData(1, 3)]
    [InlineData(4, 5)]
    [InlineData(100, 3)]
    public void Years_that_agree_leave_room_for_counting_noise(long count, int years)
    {
        var known = Histories.Autoregressive(12 * years).WithCounts((cases, t) => t % 12 == 0 ? count : cases).Known();
        var next = new MathNet.Numerics.Distributions.NegativeBinomial(years * count + 0.5, years / (years + 1.0));
        int exact = Enumerable.Range(0, 200).First(cases => next.CumulativeDistribution(cases) >= 0.97725);

        Assert.Equal(exact, OutbreakThreshold.Usual(known, known.Calendar(1)[^1]));
    }

    [Fact]
    public void A_flat_series_has_no_outbreak_coming() => Assert.All(
        Forecast.Run(Series(PeriodKind.Month, Enumerable.Repeat<long?>(100, 36))).Periods,
        next => Assert.InRange(next.OutbreakChance!.Value, 0, 0.05));

    [Theory]
    [InlineData(29, 0.1, "may be incomplete")]
    [InlineData(20, 25, "far above")]
    public void A_suspect_period_is_named_with_the_forecast_that_leaving_it_out_gives(
        int period, double factor, string finding)
    {
        var sound = Histories.Autoregressive(30);
        var forecast = Forecast.Run(sound.WithCounts((cases, t) => t == period ? (long)(factor * cases!) : cases));
        var without = Forecast.Run(sound.WithCounts((cases, t) => t == period ? null : cases)).Periods[0];

        string warning = Assert.Single(forecast.Warnings, warning => warning.Contains(finding));
        Assert.Contains(Wording.Date(sound.Observations[period].Period.Start)[..7], warning);
        Assert.Contains($"is {Wording.Count(without.Cases.Value)} (95% range "
            + $"{ForecastText.Range(without, 0.025, 0.975)})", warning);
        Assert.Contains(Html.Encode(warning), forecast.ToHtml());
    }

    [Fact]
    public void The_trees_reach_across_gaps_at_the_end()
    {
        const int Months = 600, Gaps = 2;
        var series = Histories.Autoregressive(Months).WithCounts((cases, t) => t >= Months - Gaps ? null : cases);
        var next = TreeForecaster.Start(series.Known(), 1, ManagedBoosting.Train).Predict()[0];

        double variance = Enumerable.Range(0, Gaps + 1).Sum(step =>
            Math.Pow(Histories.Noise * Math.Pow(Histories.Persistence, step), 2));
        Near.Relative(1.96 * Math.Sqrt(variance), next.Log(0.975) - next.Median, 0.12);
    }

    [Fact]
    public void A_forecast_says_that_it_is_not_of_the_stochastic_model_and_how_the_file_was_read()
    {
        var series = new CaseSeries(Histories.Autoregressive(14)) { Notes = ["A guess was made."] };
        var forecast = Forecast.Run(series, new() { Fit = new() { Method = FitMethod.Pmmh } });

        Assert.Contains(forecast.Warnings, warning => warning.Contains("pmmh") && warning.Contains("deterministic"));
        string[] views = [forecast.ToJson(), forecast.ToHtml(), forecast.ToString()];
        Assert.All(views, shown => Assert.Contains("A guess was made.", shown.ReplaceLineEndings(" ")));
    }

    private static CaseSeries Series(PeriodKind kind, IEnumerable<long?> counts) => new(kind, new(2018, 1, 1), counts);
}
