using Lotka.Data;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Tests.Results;

public class GrowthFlagTests
{
    private static CaseSeries Monthly(params long?[] cases) => new(PeriodKind.Month, Synthetic.Start, cases);

    private static CaseSeries Monthly(string cases) =>
        Monthly([.. cases.Split(' ').Select(text => text == "-" ? null : (long?)int.Parse(text, null))]);

    private static Period Days(string from, string to) => new(DateOnly.Parse(from, null), DateOnly.Parse(to, null));

    [Theory]
    [InlineData("0 0 0 0 0 0 0 0 0 0 0 0", "few_cases")]
    [InlineData("0 0 1 2 6 0 0 0 0 0 0 0", "few_cases")]
    [InlineData("0 0 0 0 0 0 0 0 0 0 0 1", "few_cases")]
    [InlineData("0 -", "incomplete gaps few_cases too_few_periods")]
    [InlineData("- - - - - - - - - - - -", "gaps few_cases too_few_periods")]
    [InlineData("50 90", "incomplete too_few_periods")]
    [InlineData("0 0 0 0 0 0 0 0 0 0 0 500", "few_cases_in_rise")]
    [InlineData("0 0 0 0 0 1 500 0 0 0 0 0", "few_cases_in_rise")]
    [InlineData("900 800 700 600 500 400 300 200 100 50 20 10", "no_rise")]
    [InlineData("50 50 50 50 50 50 50 50 50 50 50 50", "no_rise")]
    [InlineData("9000 9000 9000 9000 9000 9000 9000 9000 9000 9000 9000 9000", "no_rise")]
    [InlineData("310 280 310 300 310 300 310 310 300 310 300 310", "no_rise")]
    public void A_season_without_a_rate_says_why(string cases, string flags)
    {
        var rise = Assert.Single(GrowthRates.BySeason(Monthly(cases), 1));
        Assert.Equal(flags.Split(' '), rise.Flags);
        Assert.Null(rise.Lambda);
        Assert.Null(rise.Window);
        Assert.Null(rise.FittedCases(rise.Season.Span));
        Assert.All(rise.Flags, flag => Assert.EndsWith(".", SeasonFlags.Explain(flag)));
    }

    [Fact]
    public void The_window_leaves_out_the_trough_and_the_peak()
    {
        var rise = Assert.Single(GrowthRates.BySeason(Monthly("20 10 21 39 83 158 330 160 80 45 30 22"), 1));
        Assert.Equal(Days("2001-03-01", "2001-06-30"), rise.Window);
        Assert.Empty(rise.Flags);
    }

    [Fact]
    public void A_given_window_takes_the_periods_that_start_in_it()
    {
        var rise = GrowthRates.InWindow(Monthly("5 10 20 40 80 160"), Days("2001-01-02", "2001-05-01"));
        Assert.Equal(new Season("2001-02..2001-05", Days("2001-02-01", "2001-05-31")), rise.Season);
        Assert.Equal(rise.Season.Span, rise.Window);
        Assert.Empty(rise.Flags);
    }

    [Theory]
    [InlineData("0 0 0 0 0", "few_cases")]
    [InlineData("0 0 80", "few_cases_in_rise")]
    [InlineData("0 0 0 0 1 80", "few_cases_in_rise")]
    [InlineData("80 0 0 0", "few_cases_in_rise")]
    public void A_given_window_of_zeros_and_a_burst_has_no_rate(string cases, string flag)
    {
        var series = Monthly(cases);
        var rise = GrowthRates.InWindow(series, series.Span);
        Assert.Equal([flag], rise.Flags);
        Assert.Null(rise.Lambda);
    }

    [Theory]
    [InlineData("2001-01-01", "2001-03-31", "2 observed periods")]
    [InlineData("2005-01-01", "2005-12-31", "within 2001-01-01..2001-04-30")]
    public void A_window_without_three_observed_periods_is_refused(string from, string to, string phrase) =>
        Assert.Contains(phrase,
            Assert.Throws<InputException>(() => GrowthRates.InWindow(Monthly("5 - 20 40"), Days(from, to))).Message);

    [Fact]
    public void One_count_that_dwarfs_the_rest_still_gives_a_finite_rate()
    {
        var series = new CaseSeries(PeriodKind.Week, Synthetic.Start, [2_689_316_030, 1, 0]);
        Assert.Equal(-Math.Log(2_689_316_030) / 7, GrowthRates.InWindow(series, series.Span).Lambda.Value, 1e-3);
    }

    [Fact]
    public void Quarterly_counts_are_refused()
    {
        var series = new CaseSeries(PeriodKind.Quarter, Synthetic.Start, [10, 20, 40, 80]);
        Assert.Contains("by quarter", Assert.Throws<InputException>(() => SeasonGrowth.Rises(series, 1, null)).Message);
    }

    [Theory]
    [InlineData(PeriodKind.Month)]
    [InlineData(PeriodKind.Week)]
    [InlineData(PeriodKind.Day)]
    public void Wild_counts_give_an_ordered_interval_or_a_flag(PeriodKind kind)
    {
        var random = new RandomStream(1);
        for (int run = 0; run < 1000; run++)
        {
            var series = Wild(kind, random);
            var seasons = GrowthRates.BySeason(series, Seasons.LowestMonth(series));
            foreach (var rise in seasons.Append(GrowthRates.InWindow(series, series.Span)))
            {
                bool sound = rise.Lambda is { } lambda
                    ? double.IsFinite(lambda.Value + rise.Level.Value)
                        && (lambda.Lower ?? -1e9) < lambda.Value && lambda.Value < (lambda.Upper ?? 1e9)
                    : rise.Flags.Count > 0;
                Assert.True(sound, $"{rise.Lambda} from "
                    + $"{string.Join(' ', series.Observations.Select(observation => observation.Cases))}");
            }
        }
    }

    // Anything from mostly zeros to billions, with cv up to 4 and gaps after the first three periods.
    private static CaseSeries Wild(PeriodKind kind, RandomStream random)
    {
        double mean = Math.Pow(10, 10 * Math.Pow(random.Uniform(), 2) - 1), cv = 4 * random.Uniform(),
            trend = 0.1 * random.Normal();
        var counts = Enumerable.Range(0, 3 + (int)(70 * Math.Pow(random.Uniform(), 2)))
            .Select(i => i >= 3 && random.Uniform() < 0.1
                ? null
                : (long?)random.NegativeBinomial(mean * Math.Exp(trend * Math.Min(i, 30)), cv));
        return new CaseSeries(kind, Synthetic.Start, counts);
    }
}
