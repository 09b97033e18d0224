using Lotka.Data;
using Lotka.Results;

namespace Lotka.Tests.Results;

public class RealSeriesGrowthTests
{
    private static CaseSeries Read(string name, string? region = null) =>
        CaseSeries.Read(Shared.File($"data/series/{name}/cases.csv"), new ReadOptions { Region = region });

    private static IReadOnlyList<SeasonRise> Rises(CaseSeries series) =>
        GrowthRates.BySeason(series, Seasons.LowestMonth(series));

    [SharedTheory]
    [InlineData("surat", 5, 9)]
    [InlineData("ahmedabad", 5, 10)]
    [InlineData("korea-vivax", 2, 7)]
    public void A_strongly_seasonal_series_rises_every_year_in_the_same_months(string name,
        int firstMonth, int lastMonth)
    {
        SeasonRise[] complete = [.. Rises(Read(name)).Where(rise => !rise.Flags.Contains(SeasonFlags.Incomplete))];
        Assert.True(complete.Length >= 12);
        Assert.All(complete, rise =>
        {
            Assert.InRange(rise.Window.Start.Month, firstMonth, lastMonth);
            Assert.InRange(rise.Window.End.Month, firstMonth, lastMonth);
            Assert.InRange(Math.Log(2) / rise.Lambda.Value, 7, 70);
            Assert.True(rise.Lambda.Lower > 0);
        });
    }

    [SharedTheory]
    [InlineData("kericho", null)]
    [InlineData("ethiopia-oxford", null)]
    [InlineData("mozambique-south", "Gaza")]
    [InlineData("mozambique-south", "Inhambane")]
    [InlineData("mozambique-south", "Maputo")]
    [InlineData("ecuador-eloro", "Machala")]
    [InlineData("ecuador-eloro", "Huaquillas")]
    public void An_irregular_series_has_some_rises_and_none_doubles_within_a_week(string name, string? region)
    {
        SeasonRise[] fitted = [.. Rises(Read(name, region)).Where(rise => rise.Lambda is not null)];
        Assert.NotEmpty(fitted);
        Assert.All(fitted, rise => Assert.InRange(rise.Lambda.Value, 0, Math.Log(2) / 7));
    }

    [SharedTheory]
    [InlineData("Machala")]
    [InlineData("Atahualpa")]
    [InlineData("Chilla")]
    public void The_years_after_elimination_have_few_cases(string canton)
    {
        SeasonRise[] late = [.. Rises(Read("ecuador-eloro", canton))
            .Where(rise => rise.Season.Span.Start.Year >= 2010)];
        Assert.NotEmpty(late);
        Assert.All(late, rise => Assert.True(rise.Flags.Contains(SeasonFlags.FewCases) && rise.Lambda is null));
    }
}
