namespace Lotka.Tests.Data;

public class ReadOptionTests
{
    private const string Months = "date,cases\n2020-01,5\n2020-02,900\n2020-03,7\n2020-04,4\n";
    private const string Weeks = "date,cases\n2020-01-20,5\n2020-01-27,2\n2020-02-03,7\n2020-02-10,4\n";

    [Theory]
    [InlineData(Months, "--exclude 2020-02", "Month 2020-01-01: 5 _ 7 4")]
    [InlineData(Months, "--exclude 2020-02-17 --missing zero", "Month 2020-01-01: 5 _ 7 4")]
    [InlineData(Months, "--exclude 2020-01..2020-02 --exclude 2020-04", "Month 2020-01-01: _ _ 7 _")]
    [InlineData(Months, "--exclude 2020-02 --from 2020-03", "Month 2020-03-01: 7 4")]
    [InlineData(
        "date,cases\n2020-01,5\n2020-02,900\n2020-03,9\n2020-04,13\n",
        "--exclude 2020-02 --cumulative",
        "Month 2020-01-01: 5 _ _ 4")]
    [InlineData(Weeks, "--exclude 2020-01-28", "Week 2020-01-20: 5 _ 7 4")]
    [InlineData(Weeks, "--exclude 2020-02", "Week 2020-01-20: 5 _ _ _")]
    [InlineData("date,cases\n2020-01,5\n2020-02,2\n2020-03,-7\n", "--exclude 2020-03", "Month 2020-01-01: 5 2 _")]
    [InlineData(
        "date,cases,period_kind\n2020-01-01,5,month\n2020-02-01,2,month\n", "--exclude 2020-01",
            "Month 2020-01-01: _ 2")]
    public void Excluded_periods_are_gaps(string text, string flags, string expected) =>
        Assert.Equal(expected, Reading.Brief(text, flags));

    [Theory]
    [InlineData("--exclude 2021-02", "--exclude 2021-02 matches no period", "2020-01-01..2020-04-30")]
    [InlineData("--exclude February", "--exclude", "2021-09")]
    [InlineData("--exclude 2020-01..2020-12", "Exclude fewer")]
    public void A_useless_exclusion_is_refused(string flags, params string[] phrases) =>
        Reading.Data(Months, flags).IsRefusedWith(phrases);

    [Theory]
    [InlineData("--sheet 2020")]
    [InlineData("--year 2020")]
    [InlineData("--year-start 7")]
    [InlineData("--weeks epi")]
    [InlineData("--date-order dmy")]
    [InlineData("--period month")]
    [InlineData("--missing zero")]
    [InlineData("--dash zero")]
    [InlineData("--decimal comma")]
    [InlineData("--not-cumulative")]
    [InlineData("--sum")]
    [InlineData("--region all")]
    [InlineData("--from 2010-01-01")]
    [InlineData("--to 2030-01-01")]
    [InlineData("--cumulative --climate")]
    [InlineData("--exclude 2020-02 --climate")]
    public void A_flag_that_does_nothing_gets_a_note(string flags)
    {
        var run = Reading.Data(Months, flags);
        Assert.Equal(0, run.Exit);
        Assert.Matches($"{flags.Split(' ')[0]}( zero)? was not used", run.Error);
    }

    [Theory]
    [InlineData("month,cases\nNov,4\nDec,9\nJan,5\n", "--year 2019 --year-start 7 --date month --cases cases")]
    [InlineData(
        "date,cases\n06/01/2020,1\n13/01/2020,-\n27/01/2020,4\n",
        "--weeks epi --date-order dmy --dash zero --missing zero")]
    [InlineData(
        "date;x;cases\n2020-01;A;1.234\n2020-01;A;5\n2020-01;B;1\n",
        "--decimal comma --sum --region-column x --region all")]
    [InlineData(
        "date,cumulative\n2020-01,5\n2020-02,7\n2020-03,9\n",
        "--not-cumulative --period quarter --encoding windows-1251")]
    [InlineData(Months, "--from 2020-01-01 --to 2020-04-30")]
    public void A_flag_that_is_used_gets_none(string text, string flags)
    {
        var run = Reading.Data(text, flags);
        Assert.Equal(0, run.Exit);
        Assert.DoesNotContain("was not used", run.Error);
    }

    [Theory]
    [InlineData("imported", "given `ImportedColumn = \"imported\"`")]
    [InlineData("Persons tested", "numbers tested, in \"Persons tested\"")]
    [InlineData("Reporting rate", "reporting, in \"Reporting rate\"")]
    [InlineData("microscopy", "other counts, in \"microscopy\"")]
    [InlineData("rain", null)]
    [InlineData("deaths", null)]
    public void A_column_that_matters_is_named_when_it_is_passed_over(string heading, string? note)
    {
        var notes = Reading.Read($"date,cases,{heading}\n2020-01,50,7\n2020-02,20,3\n").Notes;
        Assert.Equal(note is not null, notes.Any(one => one.Contains(note ?? "also has")));
    }

    [Theory]
    [InlineData("cases", "", true)]
    [InlineData("cases", "observation.imported = 'imported'", false)]
    [InlineData("local", "observation.imported = 'imported'", false)]
    [InlineData("rdt", "cases = ['imported', 'rdt']\nobservation.imported = 'imported'", false)]
    public void A_fit_names_imported_cases_unless_it_uses_them(string heading, string setting, bool isNamed)
    {
        using var scratch = new Scratch();
        string text = Reading.Monthly(Enumerable.Range(0, 24).Select(i => 40L + (i * 7 % 11))).Replace("\n", ",9\n");
        scratch.Write("cases.csv", text.Replace("cases,9", $"{heading},imported"));
        var run = Run.Lotka("fit", scratch.Write("a.toml", $"data = 'cases.csv'\nmethod = 'map'\n{setting}"), "--out",
            scratch["a"]);
        Assert.True(run.Exit == 0, run.Error);
        Assert.Equal(isNamed, run.Error.Contains("--imported"));
    }

    [Fact]
    public void A_saved_fit_is_repeated_without_the_excluded_periods_and_says_so()
    {
        using var scratch = new Scratch();
        scratch.Write("cases.csv", Reading.Monthly(Enumerable.Range(0, 24).Select(i => 40L + (i * 7 % 11))));
        string settings = scratch.Write("first.toml", "data = 'cases.csv'\nmethod = 'map'\nexclude = ['2020-03']\n");
        Assert.Equal(0, Run.Lotka("fit", settings, "--out", scratch["a"]).Exit);
        var run = Run.Lotka("fit", scratch["a/fit.toml"], "--exclude", "2021-05", "--out", scratch["b"]);
        Assert.Equal(["2020-03-01,", "2021-05-01,"], File.ReadLines(scratch["b/data.csv"]).Where(line =>
            line[^1] == ','));
        Assert.Contains("2020-03-01 was left out", run.Error);
        Assert.Contains("2021-05-01 was left out", run.Error);
    }
}
