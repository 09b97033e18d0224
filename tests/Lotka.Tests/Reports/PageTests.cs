using Lotka.Reports;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Xunit.Sdk;

namespace Lotka.Tests.Reports;

public sealed class PageTests : IDisposable
{
    public const string Hostile = "</script><img src=x onerror=\"alert(1)\">";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    public async Task EveryKindOfMarkDrawsFromASharedScriptAndNamesStayText()
    {
        double[] x = [1, 2, 3, 4, 5], y = [1, 30, double.NaN, 400, 2000];
        (string Id, Layer[] Layers)[] charts =
        [
            ("band", [Layer.Band(Hostile, x, y, y.Select(value => 2 * value), Palette.Blue), Layer.Threshold()]),
            ("line", [Layer.Line("", x, y, Palette.PenOf(1)), Layer.Upright(2, Palette.Threshold)]),
            ("points", [Layer.Points("", x, y, Palette.Black)]),
        ];
        Layer[] forest = [Layer.Intervals("", new[] { Hostile }, [new(1, 0.5, 2)], Palette.Blue)];
        string rows = Html.Chart("rows", new Chart(Hostile, "", Axis.FromZero(), forest) { IsSideways = true });
        var panels = charts.Select(chart => new Panel(
            "Panel", Html.Chart(chart.Id, new Chart("Chart", "", new Axis("Cases") { IsLog = true }, chart.Layers))));
        string table = Html.MarkupTable([">Wide"], [[Html.Link("a #1/report.html", new string('m', 90))]]);
        scratch.Write(Html.ScriptFile, Html.Script);
        string page = Html.Page(Hostile, [Html.Panels(panels), rows, table], $"../{Html.ScriptFile}");

        var seen = await Browser.Check(scratch.Write("region/page.html", page));

        Assert.Equal(["band", "line", "points", "rows"], seen.Charts);
        Assert.Equal(3, seen.Text.Split(Hostile).Length - 1);
        Assert.Contains("href=\"a%20%231/report.html\"", page);
        Assert.InRange(page.Length, 1, 20_000);
    }

    [BrowserFact]
    public async Task TheBrowserCheckFindsEachKindOfFault()
    {
        string[] faults =
        [
            "<div class=\"chart\" id=\"blank\"></div>", "<script>console.error('x')</script>",
            "<script>missing()</script>", "<div style=\"width:500px\">wide</div>",
        ];
        scratch.Write("empty.js", "");
        string Page(string markup) => scratch.Write("page.html", Html.Page("Fault", [markup], "empty.js"));

        await Browser.Check(Page("Sound"));
        foreach (string fault in faults)
            await Assert.ThrowsAnyAsync<XunitException>(() => Browser.Check(Page(fault)));
    }
}
