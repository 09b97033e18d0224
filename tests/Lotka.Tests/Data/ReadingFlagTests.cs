namespace Lotka.Tests.Data;

public class ReadingFlagTests
{
    private const string Months = "date,cases\n2020-01,5\n2020-02,900\n2020-03,7\n2020-04,4\n";
    private const string Weeks = "date,cases\n2020-01-20,5\n2020-01-27,2\n2020-02-03,7\n2020-02-10,4\n";

    [Theory]
    [InlineData(Months, "--exclude 2020-02", "Month 2020-01-01: 5 _ 7 4")]
    [InlineData(Months, "--exclude 2020-02-17 --missing zero", "Month 2020-01-01: 5 _ 7 4")]
    [InlineData(Months, "--exclude 2020-01..2020-02 --exclude 2020-04", "Month 2020-01-01: _ _ 7 _")]
    [InlineData(Months, "--exclude 2020-02 --from 2020-03", "Month 2020-03-01: 7 4")]
    [InlineData(Weeks, "--exclude 2020-01-28", "Week 2020-01-20: 5 _ 7 4")]
    [InlineData(Weeks, "--exclude 2020-02", "Week 2020-01-20: 5 _ _ _")]
    [InlineData("date,cases\n2020-01,5\n2020-02,2\n2020-03,-7\n", "--exclude 2020-03", "Month 2020-01-01: 5 2 _")]
    [InlineData(
        "date,cases,period_kind\n2020-01-01,5,month\n2020-02-01,2,month\n", "--exclude 2020-01", "Month 2020-01-01: _ 2")]
    public void Excluded_periods_are_gaps(string text, string flags, string expected) =>
        Assert.Equal(expected, Reading.Brief(text, flags));

    [Theory]
    [InlineData("--exclude 2021-02", "--exclude 2021-02 matches no period", "2020-01-01..2020-04-30")]
    [InlineData("--exclude February", "--exclude", "2021-09")]
    [InlineData("--exclude 2020-01..2020-12", "Exclude fewer")]
    public void A_useless_exclusion_is_refused(string flags, params string[] phrases) =>
        Reading.Data(Months, flags).IsRefusedWith(phrases);

    [Fact]
    public void A_saved_fit_is_repeated_without_the_excluded_periods_and_says_so()
    {
        using var scratch = new Scratch();
        scratch.Write("cases.csv", Reading.Monthly(Enumerable.Range(0, 24).Select(i => 40L + (i * 7 % 11))));
        string settings = scratch.Write("first.toml", "data = 'cases.csv'\nmethod = 'map'\nexclude = ['2020-03']\n");
        Assert.Equal(0, Run.Lotka("fit", settings, "--out", scratch["a"]).Exit);
        var run = Run.Lotka("fit", scratch["a/fit.toml"], "--exclude", "2021-05", "--out", scratch["b"]);
        Assert.Equal(["2020-03-01,", "2021-05-01,"], File.ReadLines(scratch["b/data.csv"]).Where(line => line[^1] == ','));
        Assert.Contains("2020-03-01 was left out", run.Error);
        Assert.Contains("2021-05-01 was left out", run.Error);
    }
}
