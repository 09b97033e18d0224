using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Tests.Learning;
using Lotka.Tests.Reports;

namespace Lotka.Tests.Cli;

public sealed class ForecastCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AFileAndItsFitGiveTheSameForecastWhateverTheThreadsOrTheBacktest()
    {
        string file = scratch.Write("synthetic.csv", Histories.Rainy(40));
        Assert.Equal(0,
            Run.Lotka("fit", file, "--covariates", "rain", "--method", "map", "--out", scratch["fit"]).Exit);

        var direct =
            Run.Lotka("forecast", file, "--covariates", "rain", "--ahead", "2", "--threads", "1", "--json").Json;
        var saved = Run.Lotka("forecast", scratch["fit"], "--ahead", "2", "--backtest", "3", "--threads", "3", "--json",
            "--out", scratch["all.csv"]).Json;

        Run.Lotka("forecast", scratch["fit"], "--out", scratch["fit/fitted.csv"]).IsRefusedWith("never written over");
        Assert.Equal(direct["forecast"]!.ToJsonString(), saved["forecast"]!.ToJsonString());
        Assert.Equal(["2003-05-01", "2003-06-01"], Each(direct["forecast"], "date"));
        Assert.Equal(["0.025", "0.1", "0.25", "0.5", "0.75", "0.9", "0.975"],
            direct["forecast"]![0]!["quantiles"]!.AsObject().Select(pair => pair.Key));
        Assert.Empty(direct["backtest"]!.AsArray());
        Assert.Equal(["ensemble", "mechanistic", "trees", "baseline"], Each(saved["backtest"], "method"));

        // The scores follow from the rows of the CSV file.
        double[][] rows = [.. File.ReadLines(scratch["all.csv"]).Select(line => line.Split(','))
            .Where(cells => cells is ["ensemble", _, _, not "", ..])
            .Select(cells => Array.ConvertAll(cells[3..11], Convert.ToDouble))];
        static double Interval(double y, double low, double high, double alpha) =>
            alpha / 2 * (high - low) + Math.Max(low - y, 0) + Math.Max(y - high, 0);
        Assert.Equal(5, rows.Length);
        Near.Relative(rows.Average(r => Math.Abs(r[0] - r[4]) / 2 + Interval(r[0], r[1], r[7], 0.05)
            + Interval(r[0], r[2], r[6], 0.2) + Interval(r[0], r[3], r[5], 0.5)) / 3.5,
            (double)saved["backtest"]![0]!["wis"]!, 1e-12);
        Assert.Equal(rows.Average(r => r[1] <= r[0] && r[0] <= r[7] ? 1 : 0),
            (double)saved["backtest"]![0]!["coverage_95"]!);
    }

    [Fact]
    public void AShortSeriesHasTheModelAloneAndSaysWhy()
    {
        var run = Run.Lotka("forecast", scratch.WriteSeries(), "--to", "2016-08-01", "--threshold", "0");

        Assert.Equal(0, run.Exit);
        Assert.Contains("The trees method is left out. It needs three years", run.Error);
        Assert.Contains("The baseline method is left out", run.Error);
        Assert.Contains("may be too narrow", run.Error);
        Assert.Contains("100% mechanistic", run.Out);
        Assert.Equal(3, run.Out.Split('\n')
            .Count(line => line.StartsWith("2016-", StringComparison.Ordinal) && line.Contains(">99%")));
        Assert.All(run.Out.Split('\n'), line => Assert.InRange(line.TrimEnd().Length, 0, 80));
    }

    [Theory]
    [InlineData("--ahead 0", "give 1 to 36 months")]
    [InlineData("--ahead 37", "give 1 to 36 months")]
    [InlineData("--ahead soon", "not a whole number")]
    [InlineData("--backtest 0", "give 1 to 24 origins")]
    [InlineData("--backtest 25", "give 1 to 24 origins")]
    [InlineData("--backtest 1 --to 2016-06-01", "too short for a backtest")]
    [InlineData("--to 2016-01-01", "too short")]
    [InlineData("--threshold -1", "0 or more")]
    [InlineData("--population 10", "too small")]
    [InlineData("--out forecast.pdf", "ends in .html")]
    public void BadFlagsAreRefused(string flags, string phrase) =>
        Run.Lotka(["forecast", scratch.WriteSeries(), .. flags.Split(' ')]).IsRefusedWith(phrase);

    [Fact]
    public void AFolderWithNoFitAndWritingOverTheInputAreRefused()
    {
        Run.Lotka("forecast", scratch.Folder).IsRefusedWith("holds no fit");
        Run.Lotka("forecast", scratch.WriteSeries(), "--out", scratch["synthetic.csv"])
            .IsRefusedWith("never written over");
    }

    [BrowserFact]
    public async Task ThePageDrawsEveryChartAndKeepsANameAsText()
    {
        var series = new CaseSeries(Examples.Recipe(years: 2).Generate()) { Region = PageTests.Hostile };
        var run = Run.Lotka("forecast", scratch.Write("synthetic.csv", TidyCsv.Of(series)), "--backtest", "4", "--out",
            scratch["page.html"]);
        Assert.Equal(0, run.Exit);

        var seen = await Browser.Check(scratch["page.html"]);

        Assert.Equal(
            ["forecast", "methods", "scores", "coverage", "past-ensemble", "past-mechanistic", "past-baseline"],
            seen.Charts);
        Assert.Contains(PageTests.Hostile, seen.Text);
    }

    private static IEnumerable<string?> Each(JsonNode? rows, string field) =>
        rows!.AsArray().Select(row => (string?)row![field]);
}
