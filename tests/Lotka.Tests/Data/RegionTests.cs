using Lotka.Data;

namespace Lotka.Tests.Data;

public class RegionTests
{
    private const string Header = "place,2020-01,2020-02,2020-03\n";

    [Theory]
    [InlineData("A,10,2,7\nB,3,9,8\nSubtotal,13,11,15\nC,1,1,4\nD,9,0,2\nSubtotal,10,1,6\nGrand total,23,12,21")]
    [InlineData("North,13,11,15\nA,10,2,7\nB,3,9,8\nSouth,10,1,6\n..C,1,1,4\n..D,9,0,2\nLand,23,12,21")]
    [InlineData("A,10,2,7\nLand,23,12,21\nB,3,9,8\nC,1,1,4\nD,9,0,2")]
    [InlineData("A,10,2,7\nB,3,9,8\nC,1,1,4\nD,9,0,2\n,23,12,21\nMean,5.75,3,5.25")]
    public void Totals_among_the_regions_are_not_counted_again(string rows)
    {
        var file = Reading.Open(Header + rows);
        Assert.Equal(["A", "B", "C", "D"], file.Regions);
        Assert.Equal("Month 2020-01-01: 23 12 21", Reading.Brief(file.Series));
    }

    [Theory]
    [InlineData("A,10,20,30\nB,20,40,60\nC,30,60,90")]
    [InlineData("A,10,20,30\nB,10,20,30\nAll Saints,1,2,4")]
    [InlineData("A,1,0,0\nB,0,1,0\nC,1,1,0")]
    public void Regions_that_only_happen_to_add_up_are_kept(string rows) =>
        Assert.Equal(3, Reading.Open(Header + rows).Regions.Count);

    [Theory]
    [InlineData("pinas", "Piñas")]
    [InlineData(" PIN\u0303AS ", "Piñas")]
    [InlineData("gaza", "Gaza")]
    [InlineData("norte", "Gaza Norte")]
    [InlineData("ha noi", "Hà Nội")]
    public void A_name_matches_without_regard_to_case_accents_or_padding(string wanted, string region) =>
        Assert.Equal(region, Reading.Read(Header + "Pin\u0303as,1,0,2\nGaza Norte,1,1,1\n Gaza ,4,0,0\nHà Nội,0,0,9",
            new ReadOptions { Region = wanted }).Region);

    [Fact]
    public void Several_regions_need_a_choice_that_the_message_lists() =>
        Assert.Contains("`Region`: \"A\", \"B\"",
            Assert.Throws<InputException>(() => Reading.Read(Header + "A,1,0,2\nB,4,4,1")).Message);

    [Fact]
    public void Namesakes_in_different_provinces_stay_apart() =>
        Assert.Equal(["Central (North)", "Central (South)", "Hill"], Reading.Open("date,province,district,cases\n"
            + "2020-01,North,Central,1\n2020-01,South,Central,2\n2020-01,South,Hill,4\n").Regions);

    [Fact]
    public void Spellings_of_one_region_are_joined() =>
        Assert.Equal("Month 2020-01-01: 5 2 7",
            Reading.Brief(Reading.Read("date,region,cases\n2020-01,Piñas,5\n2020-02,PINAS,2\n2020-03,Piñas,7\n")));

    [Fact]
    public void The_population_is_the_mean_over_the_kept_rows_of_the_region()
    {
        const string Text = "date,region,cases,population\n2020-01,A,1,100\n2020-02,A,1,\n2020-03,A,1,300\n"
            + "2020-04,A,1,900\n2020-01,B,oops,7\n";
        Assert.Equal(200,
            Reading.Read(Text, new ReadOptions { Region = "A", To = new DateOnly(2020, 3, 1) }).Population);
    }

    [Theory]
    [InlineData("420,000")]
    [InlineData("420.000")]
    public void A_population_of_round_thousands_is_not_a_decimal(string people) =>
        Assert.Equal(420_000, Reading.Read(
            $"date;cases;population\n2020-01;1;{people}\n2020-02;4;{people}\n2020-03;2;{people}\n").Population);

    [Fact]
    public void A_total_that_restarts_each_year_is_refused_and_then_differenced()
    {
        long[] cases = [.. Enumerable.Range(0, 36).Select(i => 3L + (i * 7 % 11))];
        string text = Reading.Monthly(cases.Select((_, i) => cases[(i / 12 * 12)..(i + 1)].Sum()));
        Assert.Contains("`Cumulative`", Assert.Throws<InputException>(() => Reading.Read(text)).Message);
        Assert.Equal(cases, Reading.Read(text, new ReadOptions { Cumulative = true })
            .Observations.Select(observation => observation.Cases.Value));
    }

    [Fact]
    public void A_rise_after_a_year_of_zeros_is_an_outbreak() =>
        Assert.Equal(292, Reading.Read(Reading.Monthly([.. new long[12], 1, 2, 9, 20, 50, 80, 130])).Total);

    [Fact]
    public void Long_exponential_growth_is_an_outbreak()
    {
        long[] cases = [.. Enumerable.Range(0, 24).Select(i => (long)(10 * Math.Exp(0.3 * i)))];
        Assert.Equal(cases.Sum(), Reading.Read(Reading.Monthly(cases)).Total);
    }
}
