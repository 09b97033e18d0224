using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Lotka.Tests.Cli;

public sealed class FitCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_first_command_of_the_readme_runs_and_prints_what_it_shows()
    {
        string readme = File.ReadAllText(Path.Combine(Folders.Repository, "README.md"));
        string[] arguments =
            Regex.Match(readme, "dotnet run --project src/Lotka.Cli -- (.*)").Groups[1].Value.Split(' ');
        scratch.Write(arguments[1], File.ReadAllText(Examples.Limpopo));
        var run = InItsOwnProcess(arguments);
        Assert.Equal(0, run.Exit);
        Assert.Contains("Converged", run.Out);
        Assert.All(run.Out.Split('\n'), line => Assert.True(line.TrimEnd().Length <= 80, line));
        Assert.True(File.Exists(scratch["fits/synthetic-limpopo-like/report.html"]));

        static double[] AnnualR0(string text) => [.. Regex.Matches(text, @"(?m)^20\d\d/\d\d +[\d,]+ +([\d.]+)")
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];
        Assert.Equal(9, AnnualR0(run.Out).Length);
        Assert.Equal(AnnualR0(readme), AnnualR0(run.Out), (shown, printed) => Math.Abs(shown - printed) < 0.015);
    }

    [Fact]
    public void The_default_folder_is_reused_for_the_same_file_and_numbered_for_another()
    {
        foreach (string file in new[] { "a/cases.csv", "b/cases.csv", "./a/../a/cases.csv", "fits/cases-2/fit.toml" })
        {
            if (!File.Exists(scratch[file]))
                scratch.WriteSeries(file);
            Assert.Equal(0, InItsOwnProcess("fit", file, "--method", "map").Exit);
        }
        Assert.Equal(["cases", "cases-2"], Directory.GetDirectories(scratch["fits"]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Fit_repeats_every_field_of_r0()
    {
        string[] common = [scratch.WriteSeries(), "--set", "q=0.15", "--season-start", "jan", "--json"];
        var growth = Run.Lotka(["r0", .. common]).Json["seasons"].AsArray();
        var fit = Run.Lotka(["fit", .. common, "--out", scratch["fit"]]).Json;
        Assert.Equal(["2015", "2016", "2017", "2018"], growth.Select(season => (string)season["season"]));
        foreach (var (alone, fitted) in growth.Zip(fit["seasons"].AsArray()))
        {
            alone["flags"].AsArray().Add("no_population");
            Assert.All(alone.AsObject(),
                field => Assert.True(JsonNode.DeepEquals(field.Value, fitted[field.Key]), field.Key));
            Assert.Equal((bool)fitted["complete"], fitted["r0_annual"] is not null);
        }
        Assert.Contains("--population", (string)fit["warnings"][0]);
    }

    [Fact]
    public void A_fall_too_fast_for_the_relation_has_a_growth_rate_and_no_R0()
    {
        string cases = Monthly(9000, 3000, 1000, 330, 110, 37);
        var season = Run.Lotka("r0", cases, "--window", "2020-01..2020-06", "--json").Json["seasons"]
            .AsArray().Single();
        Assert.Equal(-Math.Log(3) / 30.4, (double)season["lambda"]["estimate"], 5e-4);
        Assert.Null(season["r0_growth"]);
        Assert.Equal("lambda_out_of_range", (string)season["flags"][0]);
        Assert.Contains("neither is an estimate",
            Run.Lotka("fit", cases, "--transmission", "constant", "--out", scratch["fit"]).Error);
    }

    [Fact]
    public void A_fit_that_did_not_converge_exits_3_and_is_marked_everywhere()
    {
        var run = Run.Lotka("fit", scratch.WriteSeries(), "--max-draws", "160", "--out", scratch["fit"]);
        Assert.Equal(3, run.Exit);
        Assert.Contains("NOT CONVERGED", run.Out);
        Assert.Contains("effective draws", run.Error);
        Assert.False((bool)JsonNode.Parse(File.ReadAllText(scratch["fit/summary.json"]))["diagnostics"]["converged"]);
        Assert.Contains("not_converged", File.ReadAllText(scratch["fit/seasons.csv"]));
        Assert.Contains("NOT CONVERGED", File.ReadAllText(scratch["fit/report.html"]));
    }

    [Theory]
    [InlineData("nuts")]
    [InlineData("metropolis")]
    [InlineData("laplace")]
    [InlineData("mle")]
    public void A_fit_that_meets_the_bound_on_its_work_exits_3_and_says_how_to_raise_it(string method)
    {
        var run = Plain.Lotka("fit", scratch.WriteSeries(), "--method", method, "--max-work", "0.0001",
            "--out", scratch["fit"]);
        Assert.Equal(3, run.Exit);
        Assert.Contains("--max-work 0.0004", run.Error.ReplaceLineEndings(" "));
        var diagnostics = JsonNode.Parse(File.ReadAllText(scratch["fit/summary.json"]))["diagnostics"];
        Assert.InRange((long)diagnostics["gradients"], 300, 8000);
    }

    [Fact]
    public void Results_do_not_depend_on_the_locale()
    {
        string cases = scratch.WriteSeries();
        string Results(string folder) =>
            Run.Lotka("fit", cases, "--method", "laplace", "--set", "q=0.25", "--seed", "-3", "--out", scratch[folder])
                .Out
            + string.Concat(new[] { "fit.toml", "seasons.csv", "fitted.csv", "draws/chain-1.csv", "report.html" }
                .Select(file => File.ReadAllText(scratch[$"{folder}/{file}"])));
        string usual = Results("usual");
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator,
            odd.NumberFormat.NegativeSign) = (",", ".", "−");
        CultureInfo.CurrentCulture = odd;
        Assert.Equal(usual, Results("odd"));
    }

    [Theory]
    [InlineData("date,rain\n2020-01-01,1.5\n2020-02-01,2.5\n2020-03-01,0.2\n", "rain")]
    [InlineData("date,cases\n2020-01-01,4\n2020-02-01,-3\n2020-03-01,5\n", "line 3")]
    [InlineData("date,cases\n2020-01-01,4\n2020-02-01,2.5\n2020-03-01,5\n", "2.5")]
    [InlineData("date,cases\n2020-01-01,4\n2020-02-01,3\n2020-02-01,5\n2020-03-01,5\n", "2020-02-01")]
    [InlineData("date,cases\n2020-01-01,4\n2020-02-01,3\n", "too short")]
    [InlineData("date,cases\n2018,400\n2019,300\n2020,350\n2021,200\n", "counted by year")]
    [InlineData("date,cases,region\n2020-01-01,4,North\n2020-02-01,3,North\n2020-01-01,5,South\n2020-02-01,9,South\n",
        "South")]
    [InlineData(null, "no such file")]
    public void A_bad_file_is_refused_and_nothing_is_written(string? text, string message)
    {
        string cases = text is null ? scratch["cases.csv"] : scratch.Write("cases.csv", text);
        Run.Lotka("r0", cases).IsRefusedWith(message);
        Refused([cases], message);
    }

    [Fact]
    public void A_series_of_zeros_is_refused()
    {
        Run.Lotka("r0", Monthly(new int[24])).IsRefusedWith("every count is zero");
        Refused([Monthly(new int[24])], "every count is zero");
    }

    [Fact]
    public void A_population_that_the_first_year_would_use_up_is_refused() =>
        Refused([Monthly([.. Enumerable.Repeat(100, 12)]), "--population", "1000"], "leave nobody in S");

    [Theory]
    [InlineData("--population 1000", "could have at most")]
    [InlineData("--population 0", "impossible")]
    [InlineData("--population 1,000", "is not a number")]
    [InlineData("--population 1e6 --set N=2e6", "given twice")]
    [InlineData("--to 2016-05-01", "11 observed periods, and this fit needs 12")]
    [InlineData("--set gamma=1", "no parameter \"gamma\"")]
    [InlineData("--set tau=0", "tau = 0 is impossible")]
    [InlineData("--set beta=0", "cannot spread")]
    [InlineData("--set q=1e6", "too fast")]
    [InlineData("--estimate sigm", "Did you mean sigma?")]
    [InlineData("--estimate m", "m cannot be estimated")]
    [InlineData("--estimate theta", "has no prior")]
    [InlineData("--estimate mu --set mu=0.1", "Either set it, or estimate it")]
    [InlineData("--window 2015-09..2016-02", "--transmission constant")]
    [InlineData("--transmission constant --window 2015-09..2016-01", "needs 6")]
    [InlineData("--transmission constant --window 2016-09..2016-01", "ends before it starts")]
    [InlineData("--season-start 13", "not a month")]
    [InlineData("--method nut", "Did you mean nuts?")]
    [InlineData("--threads 0", "Give 1 or more")]
    public void A_bad_setting_is_refused_and_nothing_is_written(string flags, string message) =>
        Refused([scratch.WriteSeries(), .. flags.Split(' ')], message);

    private void Refused(string[] arguments, string message)
    {
        Run.Lotka(["fit", .. arguments, "--out", scratch["new/fit"]]).IsRefusedWith(message);
        Assert.Empty(Directory.GetDirectories(scratch.Folder));
    }

    private string Monthly(params int[] counts) =>
        scratch.Write("cases.csv", "date,cases\n" + string.Concat(counts.Select((count, month) =>
            $"{Wording.Date(new DateOnly(2020, 1, 1).AddMonths(month))},{count}\n")));

    // The default folder is under the working folder, which tests in one process would share.
    private Run InItsOwnProcess(params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "lotka.dll"), .. arguments])
            {
                WorkingDirectory = scratch.Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = System.Text.Encoding.UTF8,
            });
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Run(process.ExitCode, output, error.Result);
    }
}
