using Lotka.Data;

namespace Lotka.Tests.Data;

/// <summary>Each expected reading is the one in the SOURCE.md beside the file.</summary>
public class RealFileTests
{
    [SharedTheory]
    [InlineData("series/ahmedabad/original.csv", "month 1997-01-01 2014-12-01 216 0 32867")]
    [InlineData("series/surat/original.csv", "month 1997-01-01 2014-12-01 216 0 61364", "--cases", "PF")]
    [InlineData("series/kericho/original.csv", "month 1979-01-01 2004-10-01 310 0 34225")]
    [InlineData("series/ethiopia-oxford/original.dat", "month 1997-07-01 1999-07-01 25 0 15391")]
    [InlineData("series/korea-vivax/original.csv", "week 2013-01-02 2025-12-24 678 0 5950")]
    [InlineData("series/korea-vivax/original.csv", "week 2012-12-30 2025-12-21 678 0 5950", "--weeks", "epi")]
    [InlineData("series/mozambique-south/original.csv", "month 2020-01-01 2024-12-01 60 0 5605436")]
    [InlineData("series/ecuador-eloro/cases.csv", "month 1990-01-01 2018-12-01 348 0 28510")]
    [InlineData("series/ecuador-eloro/cases.csv", "month 1990-01-01 2018-12-01 348 0 34", "--region", "PINAS")]
    [InlineData("series/ecuador-eloro/cases.csv", "month 1990-01-01 2018-12-01 348 300 0", "--region", "Chilla")]
    [InlineData("untidy/brazil-linelist/*.csv", "day 2023-01-02 2023-12-29 362 0 3500")]
    [InlineData("untidy/brazil-tabnet/*.csv", "week 2010-01-03 2010-12-26 52 0 268970")]
    [InlineData("untidy/brazil-tabnet/*.csv", "week 2010-01-03 2010-12-26 52 0 69471", "--region", "Belo Horizonte")]
    [InlineData("untidy/brazil-tabnet/*.csv", "week 2010-01-03 2010-12-26 52 0 80585", "--region", "31016")]
    [InlineData("untidy/laos-dhis2-weekly/*.csv", "week 2023-04-17 2024-04-08 52 0 15656")]
    [InlineData("untidy/laos-dhis2-weekly/*.csv", "week 2023-04-17 2024-04-08 52 7 1045", "--region", "FRmrFTE63D0")]
    // every column, less the five zones
    [InlineData("untidy/malawi-dhis2/*.csv", "month 2015-01-01 2021-12-01 84 0 35940815")]
    [InlineData("untidy/malawi-dhis2/*.csv", "month 2015-01-01 2021-12-01 84 7 265588",
        "--region", "Balaka District Hospital")]
    [InlineData("untidy/malawi-dhis2/*.csv", "month 2015-01-01 2021-12-01 84 4 62050", "--cases", "Chiyendausiku")]
    [InlineData("untidy/malawi-dhis2/*.csv", "month 2015-01-01 2021-12-01 84 0 5349503", "--region", "North Zone")]
    [InlineData("untidy/mozambique-xls/*.xls", "month 2020-01-01 2024-12-01 60 0 239551", "--region", "Maputo")]
    [InlineData("untidy/rwanda-facilities/*.csv", "month 2022-01-01 2025-01-01 37 0 618562")]
    [InlineData("untidy/rwanda-facilities/*.csv", "month 2022-01-01 2025-01-01 37 0 1159", "--region", "Agahabwa CS")]
    [InlineData("untidy/singapore-bulletin/*.xlsx", "week 2012-01-01 2020-07-19 447 0 513")]
    [InlineData("untidy/singapore-bulletin/*.xlsx", "week 2012-01-01 2020-07-19 447 0 111751", "--cases", "Dengue")]
    [InlineData("untidy/singapore-bulletin/*.xlsx", "week 2012-01-01 2020-07-19 447 0 111751",
        "--cases", "Dengue Fever")]
    [InlineData("untidy/singapore-bulletin/*.xlsx", "week 2019-12-29 2020-07-19 30 0 10", "--sheet", "2020",
        "--cases", "Malaria")]
    [InlineData("untidy/surat-wide/*.csv", "month 2019-01-01 2023-12-01 60 0 556")]
    [InlineData("untidy/vietnam-yearbook/*.xls", "month 2015-01-01 2015-12-01 12 0 6118",
        "--sheet", "Sot ret", "--cases", "M")]
    [InlineData("untidy/vietnam-yearbook/*.xls", "month 2015-01-01 2015-12-01 12 0 1490", "--sheet", "Sot ret",
        "--cases", "M", "--region", "Gia Lai")]
    public void A_real_file_gives_its_known_reading(string file, string expected, params string[] flags)
    {
        var json = Run.Lotka(["data", Find(file), "--json", .. flags]).Json;
        Assert.Equal(expected,
            string.Join(' ', "period first last periods missing total".Split(' ').Select(field => json[field])));
    }

    [SharedTheory]
    [InlineData("ahmedabad", "original.csv", null)]
    [InlineData("surat", "original.csv", "PF")]
    [InlineData("kericho", "original.csv", null)]
    [InlineData("ethiopia-oxford", "original.dat", null)]
    public void An_original_gives_the_counts_of_its_tidy_copy(string series, string original, string? cases)
    {
        var expected = File.ReadLines(Find($"series/{series}/cases.csv")).Skip(1).Select(line => line.Split(',')[1]);
        var read = CaseSeries.Read(Find($"series/{series}/{original}"), new ReadOptions { Cases = cases });
        Assert.Equal(expected, read.Observations.Select(observation => $"{observation.Cases}"));
    }

    [SharedTheory]
    [InlineData("series/surat/original-covariates.csv")]
    [InlineData("series/ahmedabad/original-covariates.csv")]
    [InlineData("series/korea-vivax/original-temperature.csv")]
    public void A_file_of_covariates_is_not_taken_for_cases(string file) =>
        Run.Lotka("data", Find(file)).IsRefusedWith("no count column", "--climate");

    [SharedFact]
    public void The_line_list_adds_up_by_month_and_by_week()
    {
        string path = Find("untidy/brazil-linelist/*.csv");
        Assert.Equal(
            "Month 2023-01-01: 51 122 500 946 915 385 48 33 24 54 136 286",
            Reading.Brief(CaseSeries.Read(path, new ReadOptions { Period = PeriodKind.Month })));
        var weeks =
            CaseSeries.Read(path, new ReadOptions { Period = PeriodKind.Week, Weeks = WeekNumbering.Epi }).Observations;
        var largest = weeks.MaxBy(week => week.Cases);
        Assert.Equal((52, 293, new DateOnly(2023, 4, 9)), (weeks.Count, largest.Cases.Value, largest.Period.Start));
    }

    [SharedFact]
    public void The_climate_download_gives_its_known_sums()
    {
        var climate = ClimateData.Read(Find("untidy/nasa-power/*.csv")).For(Reading.Read(Reading.Monthly([1, 2])));
        IReadOnlyList<double?> Values(string role) =>
            climate.Columns.Single(variable => ClimateVariable.RoleOf(variable.Name) == role).Values;
        Assert.Equal((PeriodKind.Day, 4017), (climate.Kind, climate.Periods.Count));
        Assert.Equal(14_258.01, Values("rain").Sum().Value, 2);
        Assert.Equal(19.014, Values("temperature").Average().Value, 3);
        Assert.Equal(58.964, Values("humidity").Average().Value, 3);
    }

    private static string Find(string pattern) =>
        Directory.GetFiles(Shared.File($"data/{Path.GetDirectoryName(pattern)}"), Path.GetFileName(pattern)).Single();
}
