using Lotka.Data;
using Lotka.Fitting;
using Lotka.Reports;
using Lotka.Reports.Pages;
using Lotka.Reports.Rendering;
using Lotka.Storage;

namespace Lotka.Tests.Reports;

public sealed class ReportBrowserTests : IDisposable
{
    private const string Hostile = PageTests.Hostile;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    public async Task A_report_draws_on_a_desk_and_on_paper_and_a_regions_name_stays_text()
    {
        string rows = string.Concat(Examples.Recipe().Generate().Observations.Select(row =>
            $"{Wording.Date(row.Period.Start)},{row.Cases},\"{Hostile.Replace("\"", "\"\"")}\"\n"));
        string file = scratch.Write("cases.csv", $"date,cases,region\n{rows}");
        Assert.Equal(0, Run.Lotka("fit", file, "--population", "6e6", "--out", scratch["fit"]).Exit);

        await using var tab = await Browser.Open(scratch["fit/report.html"], phone: false);
        var seen = await tab.Read();
        Assert.StartsWith($"Malaria transmission: {Hostile}", seen.Text);
        Assert.Equal($"Malaria transmission: {Hostile}", await tab.Page.TitleAsync());
        Assert.Superset(
            new HashSet<string>(["r0", "cases", "transmission", "rise-2", "relation", "hidden-7", "moves-rise",
                "prior-9", "trace-9", "rank-9", "residuals", "quantiles", "lags"]),
            seen.Charts.ToHashSet());
        Assert.Contains("Where the doubt comes from", seen.Text);

        await tab.Page.EvaluateAsync("dispatchEvent(new Event('beforeprint'))");
        await tab.Page.EmulateMediaAsync(new() { Media = Microsoft.Playwright.Media.Print });
        await tab.AssertSound();
        Assert.InRange(await tab.Page.EvaluateAsync<double>("Math.max(...[...document.querySelectorAll('.main-svg, "
            + "table')].map(part => part.getBoundingClientRect().width))"), 600, 680);
    }

    [BrowserFact]
    public async Task The_report_of_a_failed_fit_in_the_first_format_draws_on_a_phone()
    {
        var fit = FitFolder.Open(Path.Combine(Folders.Repository, "tests", "Lotka.Tests", "Storage",
            "Samples", "format-1"));
        var seen = await Browser.Check(scratch.Write("report.html", fit.ToHtml()));
        Assert.Contains("This fit failed", seen.Text);
        Assert.Contains("trace-0", seen.Charts);
    }

    [BrowserFact]
    public async Task The_report_of_an_outbreak_with_daily_counts_and_a_users_model_draws()
    {
        var counts = Enumerable.Range(0, 50)
            .Select(day => day % 9 == 4 ? null : (long?)(0.4 * Math.Exp(0.1 * day) * (1 + day % 3 * 0.2)));
        var model = Examples.Parse(Examples.Sir.Replace("With births and deaths", "</script><img src=x>"));
        var fit = Fit.Run(new CaseSeries(PeriodKind.Day, new(2020, 3, 1), counts), new FitSettings
        {
            Model = model,
            Population = 1e6,
            Transmission = Transmission.Constant,
            Method = FitMethod.Map,
        });
        scratch.Write(Html.ScriptFile, Html.Script);

        var seen =
            await Browser.Check(scratch.Write("region/report.html", FitReport.Page(new(fit), $"../{Html.ScriptFile}")));
        Assert.Matches(@"cases doubled every (6\.[3-9]|7\.[0-5]) days", seen.Text);
        Assert.Contains("</script><img src=x>", seen.Text);
        Assert.Contains("moves-fit", seen.Charts);
    }

    [BrowserFact]
    public async Task The_growth_page_of_weekly_counts_with_zeros_and_an_empty_season_draws()
    {
        var series = (Examples.Recipe(PeriodKind.Week, years: 4) with { FirstRate = 0.5 }).Generate()
            .WithCounts((cases, week) => week is >= 50 and < 108 ? null : cases);
        Assert.Equal(0, Run.Lotka("r0", scratch.Write("weeks.csv", TidyCsv.Of(series)), "--season-start", "7",
            "--out", scratch["r0.html"]).Exit);
        var seen = await Browser.Check(scratch["r0.html"]);
        Assert.Contains("No counts", seen.Text);
        Assert.Superset(new HashSet<string>(["cases", "rise-0", "relation", "moves-rise"]), seen.Charts.ToHashSet());
    }

    [BrowserFact]
    public async Task The_pages_of_an_analysis_and_a_simulation_draw()
    {
        Run.Lotka("analyze", "seiar-sei", "--out", scratch["analysis.html"]);
        Run.Lotka("simulate", "ross", "--days", "100", "--out", scratch["simulation.html"]);
        Assert.Equal(["elasticities", "kernel"], (await Browser.Check(scratch["analysis.html"])).Charts);
        Assert.NotEmpty((await Browser.Check(scratch["simulation.html"])).Charts);
    }
}
