using System.Text.RegularExpressions;
using CsCheck;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Storage;

namespace Lotka.Tests.Storage;

/// <summary>On copies of the sample folders, with and without a fingerprint.</summary>
public sealed class ChangedFolderTests : IDisposable
{
    private const string Plain = "format-1", Old = "format-1-columns", New = "format-1-fingerprint";
    private readonly Workplace place = new();

    public void Dispose() => place.Dispose();

    [Theory]
    [InlineData(New, ',', "M/d/yyyy", 15, false, false)]
    [InlineData(New, ';', "dd.MM.yyyy", 9, true, true)]
    [InlineData(New, '\t', "d-MMM-yy", 6, false, true)]
    [InlineData(Old, ';', "dd/MM/yy", 10, false, true)]
    [InlineData(Old, ',', "M/d/yyyy h:mm tt", 6, true, false)]
    public void Saving_the_tables_in_a_spreadsheet_and_editing_remarks_changes_nothing(
        string sample, char separator, string dates, int digits, bool quotes, bool reverses)
    {
        var before = FitResult.Open(Sample(sample));
        string folder = Copy(sample);
        foreach (string file in Directory.GetFiles(folder, "*.csv", SearchOption.AllDirectories))
            new Spreadsheet(separator, dates, digits, quotes, reverses).Save(file);
        Edit("fit.toml", "fraction = 0.8", "# Checked\r\nfraction=\"4/5\"  # by me");
        Edit("model.model", "\"people\"(.*)", "\"persons\"$1 # and a remark");

        var after = FitResult.Open(folder);
        Assert.Equal(before.Json().ToJsonString(), after.Json().ToJsonString());
        Assert.Equal(before.Series.Observations, after.Series.Observations);
        Assert.All(before.Model.Draws.Zip(after.Model.Draws), pair =>
            Assert.All(pair.First.Zip(pair.Second), value => Assert.Equal(value.First, value.Second, 1e-4)));
        if (sample == New)
            Assert.Equal(((StoredColumns)before.Series.Columns).Text(), ((StoredColumns)after.Series.Columns).Text());
    }

    [Theory]
    [InlineData("data.csv", "2010-08-01,255", "2010-08-01,256", "was 255")]
    [InlineData("data.csv", "2010-08-01,255", "2010-08-01,", "was 255")]
    [InlineData("data.csv", "2013-09-01(.|\n)*", "", "2013-09-01")]
    [InlineData("data.csv", "2010-08-01.*\n", "", "no row for 2010-08-01")]
    [InlineData("data.csv", "(.|\n)*", "", "empty")]
    [InlineData("fit.toml", "fraction = 0.8", "fraction = 0.7", "")]
    [InlineData("fit.toml", "lags = 1", "lags = 2", "")]
    [InlineData("fit.toml", @"gamma\(20,", "gamma(22,", "")]
    [InlineData("fit.toml", @"\[set\]", "[set]\nomega = 0.01", "")]
    [InlineData("fit.toml", "seed = 1", "seed = 1\nto = 2013-01-31", "it sets to")]
    [InlineData("fit.toml", "population(.|\n)*", "", "")]
    [InlineData("model.model", "1/21900", "1/2190", "")]
    [InlineData("model.model", "start R (.|\n)*", "", "")]
    [InlineData("columns.csv", @"(2012-01-01,[^,]*),\d+", "$1,60", "")]
    [InlineData("columns.csv", "2012-01-01(.|\n)*", "", "")]
    [InlineData("fitted.csv", "2010-08-01,255", "2010-08-01,256", "is damaged")]
    public void A_changed_value_is_laid_to_its_file(string file, string pattern, string replacement, string detail)
    {
        foreach (string sample in new[] { Old, New })
        {
            string folder = Copy(sample);
            Edit(file, pattern, replacement);
            string message = Assert.Throws<InputException>(() => FitResult.Open(folder)).Message;
            string blamed = message[..Regex.Match(message, " is (not what|damaged)").Index];

            // Without a fingerprint, a wrong solution does not tell a setting from a column.
            bool isSure = sample == New || file is not ("columns.csv" or "fit.toml");
            Assert.Contains(Path.Combine(folder, file), isSure ? [blamed] : blamed.Split(" or "));
            Assert.Contains(detail, message);
            Assert.EndsWith($"saved in {folder}-2", message);
        }
    }

    [Fact]
    public void No_command_goes_on_from_a_changed_folder()
    {
        string folder = Copy(Plain);
        Edit("fit.toml", "population = 6000000", "population = 600000");
        string scenarios = Directory.GetFiles(Path.Combine(Folders.Repository, "fits", "scenarios"), "*.toml").Min();
        string[][] commands =
        [
            ["report", folder], ["check", folder], ["resume", folder], ["profile", folder, "r0"],
            ["compare", Sample(Plain), folder], ["scenario", folder, scenarios],
            ["forecast", folder], ["calibrate", folder],
        ];
        Assert.All(commands, command =>
            Run.Lotka(command).IsRefusedWith("fit.toml is not what", "population = 6000000"));
    }

    [Theory]
    [InlineData(Old, "rows")]
    [InlineData(New, "rows")]
    [InlineData(Old, "headings")]
    [InlineData(New, "headings")]
    [InlineData(New, "value")]
    public void Changed_draws_are_named_and_never_used(string sample, string change)
    {
        string folder = Copy(sample);
        var (pattern, replacement) = change switch
        {
            "rows" => ("(?m)^-.*\n", ""),
            "headings" => ("a0,a1", "a1,a0"),
            _ => (@"(?m)^(-.*),[^,]*$", "$1,0.75"),
        };
        Edit("draws/chain-3.csv", pattern, replacement);
        var fit = FitResult.Open(folder);
        Assert.StartsWith(Path.Combine(folder, "draws"), Assert.Throws<InputException>(() => fit.Model).Message);
    }

    [Theory]
    [InlineData("map")]
    [InlineData("mle")]
    public void A_fit_of_one_point_is_checked_without_its_fingerprint_too(string method)
    {
        string cases = place.Write("cases.csv", TidyCsv.Of(Examples.Recipe(years: 2).Generate()));
        Tests.Plain.Lotka("fit", cases, "--method", method, "--population", "30000", "--out", place["fit"]);
        Edit("fingerprint.json", "30000", "40000");
        Run.Lotka("report", place["fit"]).IsRefusedWith("fingerprint.json is damaged", "delete it");
        File.Delete(place["fit/fingerprint.json"]);
        Assert.Equal(30_000, FitResult.Open(place["fit"]).Settings.Population);
        Edit("fit.toml", @"\[set\]", "[set]\nomega = 0.05");
        Run.Lotka("report", place["fit"]).IsRefusedWith("fit.toml is not what", "best fit");
    }

    [Fact]
    public void A_folder_that_was_saved_again_repeats_exactly_and_an_edited_one_gives_a_new_fit()
    {
        string folder = Copy(New), settings = Path.Combine(folder, "fit.toml");
        string Parameters(string into) =>
            Run.Lotka("fit", settings, "--method", "map", "--json", "--out", place[into])
                .Json["parameters"].ToJsonString();
        string first = Parameters("first");
        foreach (string file in Directory.GetFiles(folder, "*.csv"))
            new Spreadsheet(';', "dd.MM.yyyy", 8, false, false).Save(file);
        Assert.Equal(first, Parameters("again"));

        Edit("fit.toml", "fraction = 0.8", "fraction = 0.5");
        Edit("data.csv", ";255;", ";300;");
        Assert.NotEqual(first, Parameters("edited"));
        var edited = FitResult.Open(place["edited"]);
        Assert.Equal((0.5, 300), (edited.Settings.Observation.Fraction, edited.Series.Observations[1].Cases));
    }

    [Theory]
    [InlineData(Old)]
    [InlineData(New)]
    public void An_opened_fit_has_what_was_derived_filled_in_and_knows_what_was_chosen(string sample)
    {
        var fit = FitResult.Open(Sample(sample));
        Assert.Equal((1_039_376, 8, 4),
            (fit.Settings.Population, fit.Settings.SeasonStart, fit.Settings.PopulationByYear.Count));
        Assert.Null(fit.Asked.Population);
        Assert.Equal(sample == New,
            fit.Asked is { SeasonStart: null, PopulationChanges: true, PopulationByYear.Count: 0 });
    }

    [Fact]
    public void Only_what_was_chosen_is_written_as_a_setting()
    {
        string cases = place.Write("cases.csv", TidyCsv.Of(Examples.Recipe(years: 2).Generate()));
        Run.Lotka("fit", cases, "--method", "map", "--out", place["fit"]);
        Assert.True(FitInput.Read(place["fit/fit.toml"]).Settings is { Population: null, SeasonStart: null });
        Assert.Contains("#   People: not known", File.ReadAllText(place["fit/fit.toml"]));
        Assert.True(FitResult.Open(place["fit"]).Settings is { Population: 1e12, SeasonStart: not null });
    }

    [Fact]
    public void Dates_of_any_locale_are_read_as_the_periods_that_they_were()
    {
        string[] formats =
            ["M/d/yyyy", "dd/MM/yyyy", "d.M.yy", "MM-dd-yy", "yyyy/M/d", "yyyy. MM. dd.", "dd-MMM-yy", "MMM d, yyyy"];
        Gen.Select(Gen.Int[0, 2], Gen.Int[0, 30_000], Gen.Int[6, 40], Gen.Int[0, formats.Length - 1]).Seeded()
            .Sample((kind, offset, count, format) =>
            {
                var first = new DateOnly(1940, 1, 1).AddDays(offset);
                first = kind == 2 ? first.AddDays(1 - first.Day) : first;
                var periods = new CaseSeries((PeriodKind)kind, first, new long?[count])
                    .Observations.Select(seen => seen.Period.Start).ToArray();
                string[] cells = Array.ConvertAll(periods, day =>
                    day.ToString(formats[format], System.Globalization.CultureInfo.InvariantCulture));
                Assert.Equal(periods.Cast<DateOnly?>(), SavedDates.Of(cells, new Period(periods[0], periods[^1])));
            }, iter: 500, threads: 1);
    }

    [Theory]
    [InlineData("0,123456789", 0.1234567891234, true)]
    [InlineData("4.57E-05", 1 / 21900.0, true)]
    [InlineData("1.23457E+11", 123_456_789_012, true)]
    [InlineData("23.5", 23.500000001, true)]
    [InlineData("23.5", 23.46, false)]
    [InlineData("1234568", 1_234_567, false)]
    [InlineData("0", 0.3, false)]
    public void Rounding_is_told_from_an_edit(string cell, double original, bool isRounding) =>
        Assert.Equal(isRounding, SavedNumber.Parse(cell).Value.Is(original));

    private static string Sample(string name) =>
        Path.Combine(Folders.Repository, "tests/Lotka.Tests/Storage/Samples", name);

    private string Copy(string sample)
    {
        if (Directory.Exists(place["fit"]))
            Directory.Delete(place["fit"], recursive: true);
        place.Copy(Sample(sample), "fit");
        return place["fit"];
    }

    private void Edit(string file, string pattern, string replacement)
    {
        string text = File.ReadAllText(place[$"fit/{file}"]);
        string edited = new Regex(pattern).Replace(text, replacement, count: 1);
        Assert.NotEqual(text, edited);
        place.Write($"fit/{file}", edited);
    }
}
