using Lotka.Regions;
using Lotka.Reports.Rendering;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Reports.Pages;

/// <summary>A batch's overview. Its long tables scroll within the page, and one box filters them all by name.</summary>
internal static class BatchPage
{
    private const string Meaning = "Annual R0 is R0 if a season's rise and fall of transmission came back every year: "
        + "above 1 malaria persists, below 1 it dies out. It holds under the treatment and control that were in force, "
        + "and rests on the model's assumed rates, which each region's report lists. Imported cases, or better "
        + "reporting, look like more transmission. Among many regions, a few will pass any cut-off by chance.";

    private const string Finder = """
        <style>
        .regions .wide { max-height: min(70vh, 36rem); overflow: auto; }
        .regions thead th { position: sticky; top: 0; z-index: 1; background: #fff; }
        .regions td:first-child { white-space: normal; overflow-wrap: anywhere; min-width: 6rem; max-width: 18rem; }
        #find { font: inherit; width: 100%; max-width: 24rem; box-sizing: border-box;
                padding: .4rem .6rem; margin-top: 1.5rem; }
        @media (max-width: 30rem) { .regions th, .regions td { padding-right: .4rem; font-size: .75rem; } }
        @media print { .regions .wide { max-height: none; overflow: visible; } #find { display: none; } }
        </style>
        <input id="find" type="search" placeholder="Find a region" aria-label="Find a region">
        <script>
        const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
        document.getElementById("find").addEventListener("input", event => {
          for (const row of document.querySelectorAll(".regions tbody tr"))
            row.hidden = !plain(row.cells[0].textContent).includes(plain(event.target.value));
        });
        </script>

        """;

    public static string Of(BatchResult batch)
    {
        RegionResult[] ranked = [.. batch.Ranking], others = [.. batch.Regions.Except(ranked).OrderBy(Urgency)];
        var map = new HeatMap([.. ranked.Concat(others).Where(region => region.Latest is not null)]);
        string table = Html.Link(BatchFolder.Table, BatchFolder.Table);
        return Html.Page($"Malaria transmission by region{(batch.Source is null ? "" : $": {batch.Source}")}",
        [
            Html.Box([BatchText.Headline(batch), BatchText.Tally(batch), .. batch.Warnings], warns: !batch.Converged),
            map.Counts(),
            Finder,
            Html.Element("div", Ranking(ranked, BatchText.Noun(batch))
                + Warnings([.. ranked.Concat(others).Where(region => region.Warnings.Count > 0)])
                + map.Cells(BatchText.Noun(batch)) + Unranked(batch, others), "regions"),
            Html.Section("What the figures mean", "", Html.Text("p", Meaning)),
            Html.Element("p", $"Every figure is in {table}. Made by Lotka {FitFolder.ProgramVersion}.", "quiet"),
        ], Html.ScriptFile);
    }

    /// <summary>The region's name, as a link to its report if it has one.</summary>
    public static string Name(RegionResult region) =>
        region.Folder is null
            ? Html.Encode(region.Name)
            : Html.Link($"{region.FolderName}/{FitFolder.Report}", region.Name);

    private static int Urgency(RegionResult region) =>
        Array.IndexOf([RegionStatus.Failed, RegionStatus.NotConverged, RegionStatus.Converged, RegionStatus.Skipped],
            region.Status);

    private static string Ranking(RegionResult[] ranked, string noun) => ranked.Length == 0 ? ""
        : Html.Section($"Ranking of {Wording.Count(ranked.Length, "region")}",
            "Each region's latest whole season, "
                + "by its verdict, with a high burden first, and then by the probability that its annual R0 exceeds 1. "
                + $"A name opens that region's report. {BatchText.Legend(ranked.Select(region => region.Latest!))}",
            Html.MarkupTable(["Region",
                "Verdict", ">P(R0 > 1)", $"{Wording.Capital(noun)} (95% interval)", "Season", ">Cases", ">Warnings"],
                ranked.Select(region => Cells(
                    region, Threshold.Cell(region.Latest!.Verdict), BatchText.Chance(region.Latest),
                    BatchText.Figure(region.Latest), region.Latest.Name, Wording.Count(region.Latest.Cases),
                    region.Warnings.Count > 0 ? Wording.Count(region.Warnings.Count) : ""))));

    private static string Warnings(RegionResult[] warned) => warned.Length == 0 ? "" : Html.Section(
        $"Warnings: {Wording.Count(warned.Length, "region")}", "Read a region's warnings before you use its figures.",
        Html.MarkupTable(["Region", "~Warnings"], warned.Select(region =>
            (string[])[Name(region), string.Join("<br><br>", region.Warnings.Select(Html.Encode))])));

    private static string Unranked(BatchResult batch, RegionResult[] others) => others.Length == 0 ? "" : Html.Section(
        $"Not ranked: {Wording.Count(others.Length, "region")}",
        "These data say little about R0: they do not show that it is below 1.",
        Html.MarkupTable(["Region", "Status", "~Why"], others.Select(region =>
            Cells(region, region.StatusText, batch.WhyUnranked(region) + LastKnown(region)))));

    private static string LastKnown(RegionResult region) =>
        region.Seasons.LastOrDefault(region.Supports) is not { } season ? ""
            : $" Annual R0 was last estimated in {season.Name}: {BatchText.Figure(season)}"
                + (BatchText.Chance(season) is not "-" and var chance ? $"; P(R0 > 1) was {chance}." : ".");

    private static string[] Cells(RegionResult region, params string[] texts) =>
        [Name(region), .. texts.Select(Html.Encode)];
}
