using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Reports;
using Lotka.Reports.Pages;
using Lotka.Reports.Rendering;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Tests.Reports;

public sealed class FitReportTests : IDisposable
{
    private const string Refits = "draw(\"moves-fit\"", Doubt = "Where the doubt comes from";

    private static readonly FitSettings Quick =
        Plain.Settings with { SeasonStart = 7, Population = 6e6, Method = FitMethod.Laplace };

    // The third season has no cases.
    private static readonly Lazy<FitResult> Fading =
        new(() => Fit.Run(Scaled(month => Math.Exp(-0.33 * month)), Quick));

    private readonly Scratch scratch = new();

    public static TheoryData<string> Models => ["macdonald", "chitnis", "patches-visitation", "ross-age", "sir"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_charts_hold_the_fits_figures()
    {
        var (fit, page) = (Fading.Value, Body(Fading.Value));
        Assert.Equal(fit.Series.Observations.Select(row => (double)row.Cases), Values(page, "cases", "Reported"));
        Assert.Equal(
            [.. fit.Fitted.Select(period => period.PredictedLower),
                .. fit.Fitted.Reverse().Select(period => period.PredictedUpper)],
            Values(page, "cases", "95% range of a count"));
        Near.Relative(fit.Fitted[5].Rt.Value, Values(page, "transmission", "Rt")[5], 1e-4);
        Near.Relative(fit.Seasons[0].R0Annual.Value, Values(page, "r0", "Annual R0")[0], 1e-4);
        Near.Relative(fit.Seasons[2].R0Annual.Value, Values(page, "r0", "Too few cases to tell")[^1], 1e-4);
    }

    [Fact]
    public void A_notebook_gets_the_charts_of_the_report()
    {
        var (fit, page) = (Fading.Value, Body(Fading.Value));
        Assert.Contains(Html.Chart("cases", fit.Plot()), page);
        Assert.Contains(Html.Chart("r0", fit.PlotR0(), height: 300), page);
        Assert.Contains(">Too few cases to tell</text>", fit.PlotR0().ToSvg());
    }

    [Fact]
    public void A_season_with_few_cases_is_not_set_against_the_threshold()
    {
        string page = Body(Fading.Value);
        Assert.Equal("The latest whole season, 2017/18, has too few cases to estimate R0.", Lead(page));
        Assert.Contains("<tr class=\"unsupported\"><td>2017/18", page);
        Assert.DoesNotContain("R0 of 2017/18", page);
        Assert.DoesNotContain(Fading.Value.Seasons[2], new FitView(Fading.Value).Informative);
    }

    [Theory]
    [InlineData(0.15, "transmission was above the threshold.", "The trend is up")]
    [InlineData(-0.15, "transmission was below the threshold.", "The trend is down")]
    [InlineData(0, "the data do not tell which side of the threshold transmission was on.", "There is no clear trend")]
    public void The_page_opens_with_the_answer(double growthInLastYears, string standing, string trend)
    {
        // A cycle that repeats exactly has an annual R0 of 1.
        var counts = Enumerable.Range(0, 52).Select(month => (long?)Math.Round(
            500 * Math.Exp(-Math.Cos(month * Math.PI / 6) + growthInLastYears * Math.Max(0, month - 36))));
        var settings = Quick with { Population = 1e9, Set = new Dictionary<string, double> { ["cv"] = 0.1 } };
        string page = Body(Fit.Run(new CaseSeries(PeriodKind.Month, new(2015, 7, 1), counts), settings));
        Assert.Equal($"In the latest whole season, 2018/19, {standing}", Lead(page));
        Assert.Contains(trend, page);
        Assert.Contains("nothing has checked them", page);
    }

    [Fact]
    public void A_failed_fit_gives_no_verdict()
    {
        string page =
            Body(Fit.Run(Examples.Recipe().Generate(), Quick with { Method = FitMethod.Nuts, MaxDraws = 160 }));
        Assert.Equal("This fit failed. Do not use its R0 figures.", Lead(page));
        Assert.DoesNotMatch("transmission was|The trend is|clearly above|moves annual R0", page);
        Assert.Equal(3, Values(page, "r0", "Not converged").Length);
        Assert.Contains("draw(\"trace-0\"", page);
    }

    [Fact]
    public void A_mode_claims_no_certainty()
    {
        string page = Body(Fit.Run(Examples.Recipe(years: 1).Generate(), Quick with { Method = FitMethod.Map }));
        Assert.Contains("a best estimate but no verdict", Lead(page));
        Assert.Contains("no earlier whole season", page);
        Assert.DoesNotMatch("95% interval of the fit|Traces and ranks", page);
    }

    [Fact]
    public void A_series_with_no_whole_season_says_so() => Assert.Equal(
        "There is no annual R0. The series covers no whole season.",
        Lead(Body(Fit.Run(Examples.Recipe(years: 1).Generate(), Quick with { SeasonStart = 1 }))));

    [Theory]
    [MemberData(nameof(Models))]
    public void Any_model_gets_the_whole_report(string name)
    {
        var view = new FitView(Fit.Run(Examples.Recipe(years: 2).Generate(),
            Quick with { Model = Model.Load(name), Method = FitMethod.Map }));
        Assert.NotEmpty(view.Effects);
        Assert.All(view.Effects, effect => Assert.Equal(2, effect.BySeason["2016/17"].Known.Count()));
        string page = Body(view);
        Assert.All(["transmission", "hidden-1", "moves-rise", "prior-0", "residuals"],
            id => Assert.Contains($"draw(\"{id}\"", page));
    }

    [Theory]
    [InlineData(Refits, "--method", "map")]
    [InlineData(Refits, "--method", "laplace", "--set", "q=0.25")]
    [InlineData(Refits, "--max-draws", "4000", "--rates", "fixed")]
    [InlineData(Doubt, "--max-draws", "4000")]
    [InlineData(Doubt, "--transmission", "constant", "--window", "2015-09-01..2016-02-29")]
    public void A_saved_fit_gives_the_page_that_the_fit_wrote(string mark, params string[] flags)
    {
        Run.Lotka(["fit", scratch.WriteSeries(), "--population", "6e6", "--out", scratch["fit"], .. flags]);
        string written = File.ReadAllText(scratch["fit/report.html"]);
        File.Delete(scratch["fit/report.html"]);
        Assert.Equal(0, Run.Lotka("report", scratch["fit"]).Exit);
        Assert.Equal(written, File.ReadAllText(scratch["fit/report.html"]));
        Assert.Contains(mark, written);
    }

    [Theory]
    [InlineData("climate", "draw(\"climate-lags-0\"")]
    [InlineData("reporting", "counts are corrected")]
    public void A_fit_with_climate_or_reporting_shows_it_and_draws_the_rises_of_its_table(string settings, string mark)
    {
        Run.Lotka("fit", Path.Combine(Folders.Repository, "fits", $"{settings}.toml"), "--method", "map",
            "--out", scratch["fit"]);
        Advice.Current = new Lotka.Cli.FlagAdvice();
        var view = new FitView(FitFolder.Open(scratch["fit"]));
        Assert.Contains(mark, Body(view));
        Assert.EndsWith(Body(view), File.ReadAllText(scratch["fit/report.html"]));
        Assert.Equal(view.Fit.Seasons.Select(season => season.Lambda), view.Growth.Rises.Select(rise => rise.Lambda));
        Assert.All(view.Effects, effect => Assert.Equal(2, effect.BySeason[view.Informative[^1].Name].Known.Count()));
    }

    [Fact]
    public void A_folder_without_its_draws_still_gives_a_report()
    {
        Run.Lotka("fit", scratch.WriteSeries(), "--method", "laplace", "--out", scratch["fit"]);
        Directory.Delete(scratch["fit/draws"], recursive: true);
        var run = Run.Lotka("report", scratch["fit"]);
        Assert.Equal(0, run.Exit);
        Assert.Contains("need the draws are left out", run.Error);
        Assert.Contains("draw(\"r0\"", File.ReadAllText(scratch["fit/report.html"]));
    }

    [Fact]
    public void The_growth_page_has_no_part_of_a_fit()
    {
        string file = scratch.WriteSeries("my $cases.csv");
        var seasons = Run.Lotka("r0", file, "--json", "--season-start", "7", "--out", scratch["growth.html"])
            .Json["seasons"].AsArray();
        string page = WebUtility.HtmlDecode(File.ReadAllText(scratch["growth.html"]).Split("</head>\n<body>")[^1]);
        Near.Relative((double)seasons[0]["r0_growth"]["estimate"],
            Values(page, "relation", "Earlier seasons")[0], 1e-4);
        Assert.Contains($"lotka r0 '{file}' --json", page);
        Assert.DoesNotMatch("Annual R0|osterior", page);
        Run.Lotka("r0", file, "--out", scratch["growth.csv"]).IsRefusedWith(".html");
        Run.Lotka("r0", "--lambda", "0.02", "--out", scratch["other.html"]).IsRefusedWith("case file");
    }

    private static CaseSeries Scaled(Func<int, double> factor) =>
        Examples.Recipe().Generate().WithCounts((cases, month) => (long?)(cases * factor(month)));

    private static string Body(FitResult fit) => Body(new FitView(fit));

    private static string Body(FitView view) => FitReport.Page(view, Html.ScriptFile).Split("<body>")[^1];

    private static string Lead(string page) => Regex.Match(page, "<p class=\"lead\">(.*?)</p>").Groups[1].Value;

    private static double[] Values(string page, string chart, string name) =>
    [
        .. JsonNode.Parse(Regex.Match(page, $"<script>draw\\(\"{chart}\", (.*)\\)</script>").Groups[1].Value)["data"]
            .AsArray().Single(trace => (string)trace["name"] == name)["y"].AsArray().OfType<JsonNode>()
            .Select(value => (double)value),
    ];
}
