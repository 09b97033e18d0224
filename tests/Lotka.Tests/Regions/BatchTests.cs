using System.Globalization;
using CsvHelper;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Regions;
using Lotka.Results;

namespace Lotka.Tests;

public class BatchTests
{
    [Fact]
    public void A_region_gets_the_same_files_in_a_batch_as_alone()
    {
        using var country = new Country("North", "South") { Posterior = [] };
        var run = country.Batch("--method", "nuts", "--seed", "7", "--threads", "2");
        Assert.Equal(0, run.Exit);
        string alone = country.Scratch["by-hand/south"];
        Assert.Equal(0,
            Run.Lotka("fit", country.Scratch["cases.csv"], "--region", "South", "--seed", "7", "--out", alone).Exit);

        var (expected, found) = (Country.Contents(alone), Country.Contents(Path.Combine(country.Out, "south")));
        Assert.Contains("draws/chain-4.csv", expected.Keys);
        Assert.True(found["report.html"].Length * 10 < expected["report.html"].Length,
            "The report holds the chart script.");
        Assert.True(expected.Remove("report.html") && found.Remove("report.html"));
        Assert.Equal(expected, found);

        var own = Rows(Path.Combine(alone, "seasons.csv"));
        var gathered = Rows(Path.Combine(country.Out, "seasons.csv")).Where(row => row["region"] == "South").ToArray();
        Assert.Equal(own.Length, gathered.Length);
        Assert.All(own.Zip(gathered),
            rows => Assert.All(rows.First, cell => Assert.Equal(cell.Value, rows.Second[cell.Key])));
    }

    [Fact]
    public void Regions_with_too_little_data_are_skipped_and_one_that_fails_stops_no_other()
    {
        using var country = new Country("Crowded", "Sound");
        country.Counts["Zero"] = [.. Enumerable.Repeat<long?>(0, 24)];
        country.Counts["Blank"] = new long?[24];
        country.Counts["Short"] = country.Counts["Sound"][..11];
        country.Counts["Nine a season"] = [.. Enumerable.Range(0, 24).Select(month => (long?)(month % 12 < 9 ? 1 : 0))];
        country.Counts["Ten once"] = [.. Enumerable.Range(0, 24).Select(month => (long?)(month < 10 ? 1 : 0))];
        var run = country.Batch("--season-start", "7", "--populations",
            country.Scratch.Write("people.csv", "district,population\nCrowded,20\n"));

        Assert.Equal(3, run.Exit);
        Assert.Equal(["failed", "converged", "skipped", "skipped", "skipped", "skipped", "converged"],
            Country.Field(run, "status").Values);
        var reasons = Country.Field(run, "reason");
        Assert.Contains("population is too small", reasons["Crowded"]);
        Assert.Contains("11 observed periods", reasons["Short"]);
        Assert.Contains("18 cases", reasons["Nine a season"]);
        Assert.Null(reasons["Sound"]);

        // The latest season of "Ten once" has no case, so it is neither ranked nor given a probability.
        Assert.Equal(["Sound"], run.Json["ranking"].AsArray().Select(entry => (string)entry["region"]));
        var rows = Rows(Path.Combine(country.Out, "seasons.csv"));
        Assert.Equal(country.Counts.Keys, rows.Select(row => row["region"]).Distinct());
        Assert.Equal([true, false],
            rows.Where(row => row["region"] == "Ten once").Select(row => row["chance_above_1"].Length > 0));
    }

    [Fact]
    public void A_fit_that_did_not_converge_is_marked_and_not_ranked()
    {
        using var country = new Country("North");
        var run = country.Batch("--method", "nuts", "--max-draws", "160");
        Assert.Equal((3, "not_converged"), (run.Exit, Country.Field(run, "status")["North"]));
        Assert.Empty(run.Json["ranking"].AsArray());
        Assert.DoesNotContain("<td class=\"shade", File.ReadAllText(Path.Combine(country.Out, "index.html")));
    }

    [Fact]
    public void A_second_run_fits_only_what_is_unfinished_or_changed()
    {
        using var country = new Country("A", "B", "C", "D");
        string first = country.Batch().Out;
        Assert.Empty(country.Refitted(() => Assert.Equal(first, country.Batch("--threads", "1").Out)));
        Assert.Empty(country.Refitted(() =>
            Plain.Lotka("batch", country.Write("renamed.csv"), "--out", country.Out, "--method", "laplace")));

        country.Counts["B"][5]++;
        Assert.Equal(["b"], country.Refitted(() => country.Batch()));

        Directory.Delete(Path.Combine(country.Out, "a"), recursive: true);
        File.Delete(Path.Combine(country.Out, "c", "summary.json"));
        File.WriteAllText(Path.Combine(country.Out, "d", "summary.json"), "{ \"format\":");
        Assert.Equal(["a", "c", "d"], country.Refitted(() => Assert.Equal(0, country.Batch().Exit)));

        string people = country.Scratch.Write("people.csv", "district,population\nC,500000\n");
        Assert.Equal(["c"], country.Refitted(() => country.Batch("--populations", people)));
        Assert.Equal(["a", "b", "c", "d"],
            country.Refitted(() => country.Batch("--populations", people, "--set", "q=0.25")));
    }

    [Fact]
    public void A_change_in_a_regions_weather_is_a_change_in_its_data()
    {
        using var country = new Country("A", "B");
        Array.ForEach(["A", "B"],
            region => country.Counts[region] = [.. country.Counts[region], .. country.Counts[region][..12]]);
        string[] lines = File.ReadAllLines(country.Write());
        void Batch(int wetterLine)
        {
            string Rain(int line) => line == 0 ? "rain" : $"{line * 37 % 101 + (line == wetterLine ? 50 : 0)}";
            File.WriteAllLines(country.Scratch["cases.csv"], lines.Select((text, line) => $"{text},{Rain(line)}"));
            Assert.Equal(0, Run.Lotka(country.Arguments(country.Out, "--covariates", "rain", "--lags", "1")).Exit);
        }
        Batch(wetterLine: 50);
        Assert.Equal(["b"], country.Refitted(() => Batch(wetterLine: 51)));
    }

    [Fact]
    public void Regions_that_come_and_go_and_the_users_own_files_lose_nothing()
    {
        using var country = new Country("Santa Rosa", "Notes");
        country.Scratch.Write("out/NOTES/minutes.txt", "mine");
        var folders = Country.Field(country.Batch(), "folder");
        Assert.Equal("santa-rosa", folders["Santa Rosa"]);
        Assert.StartsWith("notes-", folders["Notes"]);
        var before = Country.Contents(Path.Combine(country.Out, "santa-rosa"));

        country.Counts.Remove("Santa Rosa", out long?[] gone);
        country.Add("Santa/Rosa");
        var second = country.Batch();
        Assert.StartsWith("santa-rosa-", Country.Field(second, "folder")["Santa/Rosa"]);
        Assert.Contains("no part of the results: \"santa-rosa\"", second.Error);
        Assert.DoesNotContain("Santa Rosa", File.ReadAllText(Path.Combine(country.Out, "seasons.csv")));

        country.Counts["Santa Rosa"] = gone;
        Assert.Empty(country.Refitted(() =>
            Assert.Equal("santa-rosa", Country.Field(country.Batch(), "folder")["Santa Rosa"])));
        Assert.Equal(before, Country.Contents(Path.Combine(country.Out, "santa-rosa")));
        Assert.Equal("mine", File.ReadAllText(country.Scratch["out/NOTES/minutes.txt"]));
    }

    [SlowFact]
    public async Task A_killed_batch_is_finished_by_the_next_and_holds_off_another_meanwhile()
    {
        using var country = new Country("A", "B", "C", "D", "E");
        country.Write();
        using (var child = new LotkaProcess(country.Arguments(country.Out, "--threads", "1")))
        {
            await child.WaitFor("Fitted 1 of");
            child.Signal("STOP");
            country.Batch().IsRefusedWith("Another batch is writing");
        }
        Assert.DoesNotContain("a", country.Refitted(() => Assert.Equal(0, country.Batch().Exit)));
        Run.Lotka(country.Arguments(country.Scratch["unbroken"]));
        Assert.Equal(Country.Contents(country.Scratch["unbroken"]), Country.Contents(country.Out));
    }

    [Theory]
    [InlineData("seasons.csv", "was not written by a batch")]
    [InlineData("index.html", "was not written by a batch")]
    [InlineData("batch.json", "is damaged, or was not written")]
    public void A_file_of_the_users_is_never_written_over(string name, string message)
    {
        using var country = new Country("A");
        string mine = country.Scratch.Write($"out/{name}", """{ "format": 1, "folders": { "A": "../elsewhere" } }""");
        country.Batch().IsRefusedWith(name, message);
        Assert.Equal([mine], Directory.GetFileSystemEntries(country.Out));
        Assert.Contains("elsewhere", File.ReadAllText(mine));
    }

    [Theory]
    [InlineData("--set nonsense=1", "nonsense")]
    [InlineData("--period quarter", "too coarse")]
    [InlineData("--threads 0", "1 or more")]
    [InlineData("--pool", "needs 3 regions")]
    [InlineData("--partition short", "Add --slurm")]
    [InlineData("--populations absent.csv", "absent.csv")]
    public void Bad_settings_are_refused_once_and_nothing_is_written(string flags, string message)
    {
        using var country = new Country("A", "B");
        country.Batch(flags.Split(' ')).IsRefusedWith(message);
        Assert.False(Path.Exists(country.Out));
    }

    [Fact]
    public void A_batch_needs_regions_and_a_folder()
    {
        using var scratch = new Scratch();
        Run.Lotka("batch", Examples.Limpopo, "--out", scratch["out"])
            .IsRefusedWith("no column names regions", "lotka fit");
        Run.Lotka("batch", Examples.Limpopo).IsRefusedWith("--out");
    }

    [SharedFact]
    public void The_sparse_cantons_of_El_Oro_are_skipped_just_where_no_season_has_enough_cases()
    {
        var regions = BatchRegion.Of(
            CaseFile.Read(Shared.File("data/series/ecuador-eloro/cases.csv"), new ReadOptions()), new FitSettings());
        Assert.Equal(["Atahualpa", "Balsas", "Chilla", "Marcabelí", "Piñas", "Zaruma"],
            regions.Where(region => region.Shortage() is not null).Select(region => region.Name));
        Assert.All(regions.Where(region => region.Series.Total > 0), region => Assert.Equal(region.Shortage() is null,
            SeasonGrowth.Of(region.Plan()).Any(season => !season.Flags.Contains(SeasonFlags.FewCases))));
        Assert.True(Fit.Run(regions.Single(region => region.Name == "Portovelo").Series).Diagnostics.Converged);
    }

    internal static Dictionary<string, string>[] Rows(string file)
    {
        using var csv = new CsvReader(new StreamReader(file), new CsvHelper.Configuration.CsvConfiguration(
            CultureInfo.InvariantCulture)
        {
            DetectColumnCountChanges = true,
        });
        return [.. csv.GetRecords<dynamic>().Select(row =>
            ((IDictionary<string, object>)row).ToDictionary(cell => cell.Key, cell => (string)cell.Value))];
    }
}
