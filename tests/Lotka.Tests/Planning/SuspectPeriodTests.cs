using CsCheck;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Tests;

public class SuspectPeriodTests
{
    private static readonly DateOnly Start = new(2019, 1, 1);

    /// <summary>Synthetic counts with a yearly wave and a little noise.</summary>
    private static CaseSeries Sound(PeriodKind kind = PeriodKind.Month, double perDay = 7, long seed = 1)
    {
        var random = new RandomStream(seed);
        return new(kind, Start, Period.Run(kind, Start, new(2022, 12, 25))
            .Select(period => (long?)random.NegativeBinomial(
                perDay * period.Days * Math.Exp(0.8 * Math.Cos(2 * Math.PI * period.Start.DayOfYear / 365.25)), 0.1)));
    }

    private static IReadOnlyList<SuspectPeriod> Found(CaseSeries series, ObservationModel observation = null) =>
        SuspectPeriods.Of(series, new FitSettings { Observation = observation ?? new() });

    [Theory]
    [InlineData(20, 20, 12, "Spike", "2020-09")]
    [InlineData(12, 12, 0.1, "Dip", "2020-01")]
    [InlineData(12, 13, 0, "Dip", "2020-01..2020-02")]
    [InlineData(0, 0, 10, "Spike", "2019-01")]
    [InlineData(46, 46, 10, "Spike", "2022-11")]
    [InlineData(47, 47, 10, "Spike", "2022-12")]
    [InlineData(47, 47, 0.3, "ShortEnd", "2022-12")]
    [InlineData(46, 47, 0.3, "ShortEnd", "2022-11..2022-12")]
    [InlineData(10, 35, 0, "ZeroRun", "2019-11..2021-12")]
    [InlineData(0, 7, 0, "ZeroRun", "2019-01..2019-08")]
    [InlineData(42, 47, 0, "ZeroRun", "2022-07..2022-12")]
    public void A_planted_fault_is_named_and_nothing_else(int first, int last, double factor, string kind, string name)
    {
        var series = Sound()
            .WithCounts((count, index) => index >= first && index <= last ? (long)(factor * count) : count);
        var suspect = Assert.Single(Found(series));
        Assert.Equal((kind, name), (suspect.Kind.ToString(), suspect.Name));
        Assert.Equal(suspect.Span, Window.ParseSpan(suspect.Name));
    }

    [Fact]
    public void One_full_month_among_zeros_is_the_suspect_and_not_the_zeros() => Assert.Equal("2020-06", Assert.Single(
        Found(new(PeriodKind.Month, Start, Enumerable.Range(0, 36).Select(i => i == 17 ? 5000 : (long?)0)))).Name);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Missed_reports_are_named_with_the_lump_that_makes_up_for_them(int missed)
    {
        long?[] counts = [.. Sound().Observations.Select(seen => seen.Cases)];
        counts[25] = counts[(25 - missed)..26].Sum();
        Array.Fill(counts, 0, 25 - missed, missed);
        Assert.Equal([missed == 1 ? "2021-01" : "2020-11..2021-01", "2021-02"],
            Found(new(PeriodKind.Month, Start, counts)).Select(suspect => suspect.Name));
    }

    [Fact]
    public void Sound_series_seldom_raise_an_alarm() =>
        Assert.InRange(Enumerable.Range(1, 100).Count(seed => Found(Sound(seed: seed)).Count > 0), 0, 3);

    [Fact]
    public void What_comes_back_every_cycle_is_not_suspect()
    {
        Assert.Empty(Found(Sound().WithCounts((count, index) => index % 12 == 8 ? 8 * count : count)));
        Assert.Empty(Found(Sound().WithCounts((count, index) => index % 12 is >= 4 and <= 8 ? 0 : count)));
        Assert.Empty(Found(Sound(PeriodKind.Day, 100).WithCounts((count, index) => index % 7 == 5 ? 0 : count)));
    }

    [Fact]
    public void Cases_that_dwindle_to_none_are_not_missing_reports() =>
        Assert.Empty(Found(Sound().WithCounts((count, index) => (long)(count * Math.Exp(-index / 5.0)))));

    [Fact]
    public void A_last_month_that_the_settings_call_incomplete_is_not_suspect() =>
        Assert.Empty(Found(Sound().WithCounts((count, index) => index == 47 ? (long)(0.3 * count) : count),
            new() { LatestShares = [0.3] }));

    [Fact]
    public void Any_counts_give_suspects_that_are_in_order_and_apart() =>
        Gen.OneOf(Gen.Const((long?)null), Gen.Const((long?)0), Gen.Long[0, 30].Select(n => (long?)n),
            Gen.Long[0, 1_000_000].Select(n => (long?)n))
            .Array[1, 60].Seeded().Sample(counts =>
            {
                var found = Found(new(PeriodKind.Month, Start, counts));
                return found.Zip(found.Skip(1)).All(pair => pair.First.Span.End < pair.Second.Span.Start);
            }, iter: 300, threads: 1);
}
