using System.Globalization;
using Lotka.Fitting;
using Lotka.Regions;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages;

/// <summary>
/// Annual R0 by region and season. It is a table and not a chart, so that hundreds of names stay legible,
/// searchable and links.
/// </summary>
internal sealed class HeatMap
{
    // The lower ends of the shades after the first. They are about symmetric in the logarithm, and 1 parts
    // blue from orange.
    private static readonly double[] Edges = [0.67, 0.8, 0.9, 1, 1.1, 1.25, 1.5];
    private static readonly double[] Strengths = [0.7, 0.5, 0.3, 0.12, 0.12, 0.3, 0.5, 0.7];

    private readonly RegionResult[] regions;
    private readonly IGrouping<int, SeasonResult>[] columns;
    private readonly bool aligned;

    /// <param name="regions">Each has some annual R0.</param>
    public HeatMap(RegionResult[] regions)
    {
        this.regions = regions;
        columns = [.. regions.SelectMany(Whole).GroupBy(Year).OrderBy(column => column.Key)];
        aligned = columns.All(column => column.All(season => season.Name == column.First().Name));
    }

    private static string Style => $$"""
        <style>
        .heatmap td + td, .heatmap th + th { padding: .3rem .5rem; text-align: center; min-width: 2.2rem; }
        .heatmap td:first-child, .heatmap th:first-child { position: sticky; left: 0; background: #fff; }
        .regions .heatmap th:first-child { z-index: 2; }
        .heatmap .sure { font-weight: 700; }
        .heatmap .none { background: #eceff2; color: #59636e; }
        .heatmap .key span { display: inline-block; padding: .1rem .45rem; font-size: .8rem; }
        {{string.Join('\n', Strengths.Select((_, shade) => $".shade{shade} {{ background: {Colour(shade)}; }}"))}}
        </style>

        """;

    /// <summary>A chart of how many regions lay on each side of the threshold in each season.</summary>
    public string Counts()
    {
        var judged = regions.SelectMany(Whole).Where(season => season.Verdict is not null)
            .ToLookup(Year, season => season.Verdict);
        if (judged.Count == 0 || columns.Length < 2)
            return "";
        var chart =
            BatchCharts.Verdicts(Array.ConvertAll(columns, Heading), [.. columns.Select(column => judged[column.Key])]);
        return Html.Section("Regions above and below 1",
            "By each season's verdict. Seasons that have none are left out.", Html.Chart("counts", chart, height: 260));
    }

    public string Cells(string noun)
    {
        if (regions.Length == 0)
            return "";
        string Row(RegionResult region) => Html.Element("tr", Html.Element("td", BatchPage.Name(region))
            + string.Concat(columns.Select(column =>
                Cell(region, Whole(region).FirstOrDefault(season => Year(season) == column.Key)))));
        string head = Html.Element("tr",
            string.Concat(columns.Select(Heading).Prepend("Region").Select(text => Html.Text("th", text))));
        string table = Html.Element("table",
            Html.Element("thead", head) + Html.Element("tbody", string.Concat(regions.Select(Row))));
        return Html.Section($"Heat map of {noun}",
            "Bold figures are clearly above or below 1. A grey dash is a season with too few or suspect counts, "
                + "or a fit that did not converge. A blank is a season that the counts do not cover in full."
                + $" {BatchText.Legend(regions.SelectMany(Whole))}".TrimEnd() + (aligned ? ""
                    : " Seasons start in different months, so each stands under the year that holds its middle."),
            Style, Html.Element("div", Key() + Html.Element("div", table, "wide"), "heatmap"));
    }

    private static IEnumerable<SeasonResult> Whole(RegionResult region) =>
        region.Seasons.Where(season => season.R0Annual is not null);

    // Counted in months, so that a leap day cannot put two seasons of one region in the same year.
    private static int Year(SeasonResult season) => season.Span.Start.AddMonths(5).Year;

    private static string Cell(RegionResult region, SeasonResult? season)
    {
        if (season is null || !region.Supports(season))
            return season is null ? "<td></td>" : "<td class=\"none\">–</td>";
        var r0 = season.R0Annual!;
        string tip = Html.Encode($"{season.Name}: {r0}, {Wording.Count(season.Cases, "case")}");

        // Blue says that R0 is low, which a figure that may be too low cannot.
        string style = r0.Value < 1 && Threshold.MayBeHigher(season.Flags) ? "none"
            : $"shade{Edges.Count(edge => r0.Value >= edge)}"
                + (season.Verdict is null or SeasonVerdict.Unsure ? "" : " sure");
        return string.Create(CultureInfo.InvariantCulture,
            $"<td class=\"{style}\" title=\"{tip}\">{BatchText.Mark(season)}{r0.Value:F2}</td>");
    }

    private static string Colour(int shade) =>
        Palette.Faded(shade < Strengths.Length / 2 ? Palette.Blue : Palette.Vermilion, Strengths[shade]);

    private static string Key()
    {
        string[] labels = [$"< {Wording.Exact(Edges[0])}", .. Edges.Select(edge => $"≥ {Wording.Exact(edge)}")];
        return Html.Element("p",
            string.Concat(labels.Select((text, shade) => Html.Text("span", text, $"shade{shade}").TrimEnd())), "key");
    }

    private string Heading(IGrouping<int, SeasonResult> column) =>
        aligned ? column.First().Name : Wording.Exact(column.Key);
}
