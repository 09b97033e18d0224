using Lotka.Data;

namespace Lotka.Tests.Data;

public class SeasonsTests
{
    private static CaseSeries Monthly(int year, int month, params long?[] cases) =>
        new(PeriodKind.Month, new DateOnly(year, month, 1), cases);

    [Fact]
    public void The_lowest_month_is_judged_by_the_day_so_a_short_February_does_not_win() =>
        Assert.Equal(7,
            Seasons.LowestMonth(Monthly(2021, 1, 310, 280, 310, 300, 310, 300, 300, 310, 300, 310, 300, 310)));

    [Fact]
    public void A_missing_month_is_not_a_low_one() =>
        Assert.Equal(5, Seasons.LowestMonth(Monthly(2021, 1, 90, null, 90, 90, 40, 90, 90, 90, 90, 90, 90, 90)));

    [Fact]
    public void A_winter_of_zeros_is_cut_in_its_middle() =>
        Assert.Equal(1, Seasons.LowestMonth(Monthly(2021, 1, 0, 0, 0, 5, 9, 0, 30, 20, 9, 3, 0, 0)));

    [Fact]
    public void A_week_counts_in_both_months_that_it_touches()
    {
        // The week of 31 May is empty, and six of its days are in June.
        var first = new DateOnly(2021, 1, 4);
        var counts = Enumerable.Range(0, 52)
            .Select(week => (long?)(first.AddDays(7 * week) == new DateOnly(2021, 5, 31) ? 0 : 70));
        Assert.Equal(6, Seasons.LowestMonth(new CaseSeries(PeriodKind.Week, first, counts)));
    }

    [Fact]
    public void A_series_shorter_than_a_year_stays_in_one_season() =>
        Assert.Equal(9, Seasons.LowestMonth(Monthly(2021, 9, 8, 5, 20, 50, 90, 2)));

    [Fact]
    public void With_no_lowest_month_seasons_start_with_the_series() =>
        Assert.Equal(3, Seasons.LowestMonth(Monthly(2021, 3, [.. Enumerable.Repeat<long?>(0, 24)])));

    [Fact]
    public void Partial_first_and_last_seasons_are_included()
    {
        var seasons = Seasons.Covering(Monthly(1999, 1, new long?[19]), 7);
        Assert.Equal(["1998/99", "1999/00", "2000/01"], seasons.Select(season => season.Name));
        Assert.Equal("1999-07-01..2000-06-30", seasons[1].Span.ToString());
    }

    [Fact]
    public void A_week_belongs_to_the_season_in_which_it_starts()
    {
        var series = new CaseSeries(PeriodKind.Week, new DateOnly(2017, 12, 24), [1, 2]);
        Assert.Equal("2017", Assert.Single(Seasons.Covering(series, 1)).Name);
    }

    [Fact]
    public void A_season_outside_the_calendar_is_refused() =>
        Assert.Throws<InputException>(() => Seasons.Covering(Monthly(1, 1, 3, 4), 7));

    [Theory]
    [InlineData("7", 7)]
    [InlineData("07", 7)]
    [InlineData("july", 7)]
    [InlineData(" Sept. ", 9)]
    [InlineData("DEC", 12)]
    public void Months_are_read_by_number_or_name(string text, int month) =>
        Assert.Equal(month, Seasons.ParseMonth(text));

    [Theory]
    [InlineData("0")]
    [InlineData("13")]
    [InlineData("Ju")]
    [InlineData("Julyy")]
    [InlineData("")]
    public void Anything_else_is_refused_with_the_choices(string text) =>
        Assert.Contains("1 to 12", Assert.Throws<InputException>(() => Seasons.ParseMonth(text)).Message);
}
