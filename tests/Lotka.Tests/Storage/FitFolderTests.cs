using System.Text;
using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Tests.Storage;

public sealed class FitFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_folder_repeats_its_fit_after_it_moves_and_its_source_is_gone()
    {
        string cases = scratch.Write("cases.csv", "date;cases;region\n" + string.Concat(Examples.Recipe()
            .Generate().Observations.Select(row => $"{row.Period.Start:dd/MM/yyyy};{row.Cases};\"=Süd \"\"A\"\"\"\n")));
        var first = Plain.Lotka("fit", cases, "--from", "2015-09-01", "--set", "q=1/7", "--estimate", "mu",
            "--seed", "9", "--json", "--out", scratch["first"]);
        Assert.Equal(first.Out.ReplaceLineEndings("\n"), File.ReadAllText(scratch["first/summary.json"]));
        Assert.NotEmpty(first.Json["notes"].AsArray());
        Directory.Move(scratch["first"], scratch["moved"]);
        File.Delete(cases);

        var again = Run.Lotka("fit", scratch["moved/fit.toml"], "--json", "--out", scratch["again"]);
        Assert.Equal(WithoutTiming(first.Json), WithoutTiming(again.Json));
        foreach (string file in FitFolder.OwnFiles.Except([FitFolder.Summary, StoredInputs.ColumnsFile]))
            Assert.Equal(File.ReadAllText(scratch[$"moved/{file}"]), File.ReadAllText(scratch[$"again/{file}"]));
        Assert.Equal(["again", "moved"], Entries(""));
    }

    [Fact]
    public void The_draws_files_hold_the_draws_behind_the_summary()
    {
        var summary = Plain.Lotka("fit", scratch.WriteSeries(), "--json", "--out", scratch["fit"]).Json;
        string[][][] files = [.. Entries("fit/draws").Select(file => File.ReadLines(scratch[$"fit/draws/{file}"])
            .Where(line => line[0] != '#').Select(line => line.Split(',')).ToArray())];
        Assert.Equal(4, files.Length);
        Assert.Equal(
            ["lp__", "accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__", "r"],
            files[0][0][..8]);
        double[] r = [.. files.SelectMany(rows => rows.Skip(1))
            .Select(row => double.Parse(row[7], System.Globalization.CultureInfo.InvariantCulture))];
        Assert.Equal((int)summary["diagnostics"]["draws"], r.Length);
        Near.Relative((double)summary["parameters"]["r"]["ess"],
            new Lotka.Sampling.ConvergenceDiagnostics(4, r.Length / 4).Of(r).Ess, 1e-5);
        Near.Relative((double)summary["parameters"]["r"]["estimate"],
            Lotka.Numerics.Statistics.Summarise(r).Value, 1e-8);
    }

    [Fact]
    public void The_draws_of_a_long_run_can_be_read()
    {
        Run.Lotka("fit", scratch.WriteSeries(), "--method", "laplace", "--out", scratch["fit"]);
        string file = scratch["fit/draws/chain-1.csv"];
        File.AppendAllLines(file, Enumerable.Repeat(File.ReadLines(file).Last(line => line[0] != '#'), 15_500));
        Assert.Equal(16_000, SavedTable.Read(file).Rows.Count());
    }

    [Theory]
    [InlineData("format-1", FitDynamics.Deterministic, FitRates.Fixed)]
    [InlineData("format-2", FitDynamics.Chance, FitRates.Uncertain)]
    public void A_fit_of_each_format_opens_whole_and_repeats(string name, FitDynamics dynamics, FitRates rates)
    {
        string sample = Path.Combine(Folders.Repository, "tests/Lotka.Tests/Storage/Samples", name);
        var saved = JsonNode.Parse(File.ReadAllText(Path.Combine(sample, "summary.json")));
        var fit = FitFolder.Open(sample);
        Assert.Equal((dynamics, rates), (fit.Settings.Dynamics, fit.Settings.Rates));
        AssertKept(saved, fit.Json());
        Assert.All(File.ReadAllLines(Path.Combine(sample, "fitted.csv")).Zip(ResultTables.Fitted(fit).Split('\n')),
            lines => Assert.StartsWith(lines.First, lines.Second, StringComparison.Ordinal));

        // The saved draws, solved again, give the saved expected counts.
        var outcomes = new Projection(fit.Model.Problem, fit.Model.Grid, Workers.Of(1)).Of(fit.Model.Draws);
        Assert.All(fit.Fitted.Index(), period => Assert.Equal(
            1, Statistics.Summarise([.. outcomes.Select(outcome => outcome.Means[period.Index])]).Value
                / period.Item.Mean.Value, 1e-6));

        var again = Run.Lotka("fit", Path.Combine(sample, "fit.toml"), "--max-draws", "6400", "--json",
            "--out", scratch["again"]).Json;
        Near.Inside((double)again["seasons"][0]["r0_annual"]["estimate"], fit.Seasons[0].R0Annual);
    }

    [Fact]
    public void A_new_fit_replaces_the_old_one_and_keeps_the_users_files()
    {
        string cases = scratch.WriteSeries();
        Run.Lotka("fit", cases, "--method", "laplace", "--out", scratch["fit"]);
        scratch.Write("fit/notes/mine.txt", "keep");
        Assert.Equal(0, Run.Lotka("fit", cases, "--method", "map", "--out", scratch["fit"] + "/").Exit);
        Assert.Equal(
            "data.csv fingerprint.json fit.toml fitted.csv model.model notes report.html seasons.csv summary.json",
            string.Join(' ', Entries("fit")));
        Assert.Equal("keep", File.ReadAllText(scratch["fit/notes/mine.txt"]));
        Assert.Equal(FitMethod.Map, FitFolder.Open(scratch["fit"]).Settings.Method);
    }

    [Fact]
    public void A_folder_that_is_not_a_fits_is_left_alone()
    {
        scratch.Write("mine/fit.toml", "data = 'x'");
        Run.Lotka("fit", scratch.WriteSeries(), "--out", scratch["mine"]).IsRefusedWith("not a fit's folder");
        Run.Lotka("fit", scratch["synthetic.csv"], "--out", scratch["synthetic.csv"])
            .IsRefusedWith("not a fit's folder");
        Run.Lotka("fit", scratch["synthetic.csv"], "--out", scratch["synthetic.csv/below"])
            .IsRefusedWith("cannot be written");
        Assert.Equal(["mine", "synthetic.csv"], Entries(""));
        Assert.Equal(["fit.toml"], Entries("mine"));
    }

    [Fact]
    public void A_folder_in_use_is_refused_and_a_failed_write_keeps_the_earlier_fit()
    {
        string[] fit = ["fit", scratch.WriteSeries(), "--method", "map", "--out", scratch["fit"]];
        Run.Lotka(fit);
        string before = File.ReadAllText(scratch["fit/summary.json"]);
        using (var workspace = new Workspace(scratch["fit"]))
        {
            workspace.Claim();
            Run.Lotka(fit).IsRefusedWith("Another fit is writing");
            Run.Lotka("resume", scratch["fit"]).IsRefusedWith("Another fit is writing");
            Assert.Contains("No space", Assert.Throws<InputException>(() =>
                workspace.Publish(_ => throw new IOException("No space left on device."))).Message);
        }
        Assert.Equal(before, File.ReadAllText(scratch["fit/summary.json"]));
        Assert.Equal(["fit", "synthetic.csv"], Entries(""));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_fit_killed_between_its_two_renames_loses_nothing(bool emptyFolderIsMade)
    {
        Run.Lotka("fit", scratch.WriteSeries(), "--method", "map", "--out", scratch["fit"]);
        scratch.Write("fit.partial/lock", "");
        scratch.Write("fit.partial/new/summary.json", "{");
        Directory.Move(scratch["fit"], scratch["fit.partial/old"]);
        if (emptyFolderIsMade)
            Directory.CreateDirectory(scratch["fit"]);
        Assert.Equal(0, Run.Lotka("resume", scratch["fit"]).Exit);
        Assert.True(FitFolder.Open(scratch["fit"]).Diagnostics.Converged);
        Assert.Equal(["fit", "synthetic.csv"], Entries(""));
    }

    [Theory]
    [InlineData("../../$(x)", "cases-x")]
    [InlineData("São Tomé", "cases-São-Tomé")]
    [InlineData("..", "cases-unnamed")]
    public void A_regions_name_makes_a_safe_folder(string region, string folder) =>
        Assert.Equal(Path.Combine("fits", folder),
            FitFolder.DefaultFor(new CaseSeries(PeriodKind.Day, new(2020, 1, 1), [1]) { Region = region }));

    [Theory]
    [InlineData("summary.json", "{\"format\": 1}", "summary.json is damaged")]
    [InlineData("fitted.csv", "date", "fitted.csv is damaged")]
    [InlineData("fit.toml", "format = 3", "Use a later release")]
    public void A_damaged_or_later_folder_gets_a_message(string file, string text, string message)
    {
        Run.Lotka("fit", scratch.WriteSeries(), "--method", "map", "--out", scratch["fit"]);
        scratch.Write($"fit/{file}", text);
        Run.Lotka("report", scratch["fit"]).IsRefusedWith(message);
    }

    [Fact]
    public void Settings_saved_on_Windows_are_read_and_flags_override_them()
    {
        scratch.WriteSeries("data/synthetic.csv");
        string[] lines = ["data = 'data\\synthetic.csv'", "population = 2_000_000", "season_start = \"July\"",
            "method = \"map\"", "to = 2017-06-30", "out = \"result\"", "set = { q = \"1/4\", r = 0.03 }"];
        File.WriteAllText(scratch["my.toml"], string.Join("\r\n", lines), Encoding.Unicode);
        Assert.Equal(0, Run.Lotka("fit", scratch["my.toml"], "--set", "r=0.01").Exit);
        var fit = FitFolder.Open(scratch["result"]);
        Assert.Equal((2e6, 7, 24, 0.25, 0.01), (fit.Settings.Population, fit.Settings.SeasonStart, fit.Series.Observed,
            fit.Settings.Set["q"], fit.Settings.Set["r"]));
    }

    [Theory]
    [InlineData("populaton = 5", "line 2: populaton = 5: there is no such setting. Did you mean population?")]
    [InlineData("population = \"many\"", "line 2: population = \"many\": \"many\" is not a number")]
    [InlineData("method = \"gibbs\"", "Choose from nuts, map, laplace")]
    [InlineData("season_start = 13", "line 2: season_start = 13")]
    [InlineData("region = North", "line 2: this is not TOML")]
    [InlineData("model = \"seiar\"", "line 2: model = \"seiar\"")]
    public void A_wrong_setting_is_named_with_its_line(string line, string message) =>
        Run.Lotka("fit", scratch.Write("my.toml", $"data = \"cases.csv\"\n{line}\n")).IsRefusedWith(message);

    private static string WithoutTiming(JsonNode summary)
    {
        Assert.True(summary.AsObject().Remove("timing"));
        return summary.ToJsonString();
    }

    private string[] Entries(string folder) =>
        [.. Directory.GetFileSystemEntries(scratch[folder]).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    // A later release may add fields, but may lose or change none.
    private static void AssertKept(JsonNode saved, JsonNode now)
    {
        if (saved is JsonObject fields)
            Assert.All(fields, field => AssertKept(field.Value, now[field.Key]));
        else if (saved is JsonArray items && items.Count == now.AsArray().Count)
            Assert.All(items.Zip(now.AsArray()), pair => AssertKept(pair.First, pair.Second));
        else
            Assert.True(JsonNode.DeepEquals(saved, now), $"{saved} became {now}");
    }
}
