using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Regions;

/// <summary>A batch's seasons.csv and its JSON. Neither tells how or where the work was done, so equal results give equal text.</summary>
internal static class BatchTables
{
    /// <summary>Each region's own table under the last, and a row with no season for a region that has no fit.</summary>
    public static void WriteSeasons(BatchResult batch, TextWriter writer)
    {
        string heading = batch.Regions.SelectMany(region => region.Table).FirstOrDefault("season");
        writer.Write($"region,{heading},chance_above_1,status,reason,folder,warnings\n");
        foreach (var region in batch.Regions)
        {
            string name = CsvText.Cell(region.Name), outcome = string.Join(',',
                region.StatusWord, CsvText.Cell(region.Reason ?? ""), region.Folder, CsvText.Cell(string.Join(" | ", region.Warnings)));
            void Row(string own, double? chance) => writer.Write($"{name},{own},{(chance is { } p ? Wording.Exact(p) : "")},{outcome}\n");
            foreach (var (season, line) in region.Seasons.Zip(region.Table.Skip(1)))
                Row(line, region.Supports(season) ? season.ChanceAboveOne : null);
            if (region.Seasons.Count == 0)
                Row(new string(',', heading.Count(c => c == ',')), null);
        }
    }

    public static JsonObject Json(BatchResult batch) => new()
    {
        ["regions"] = JsonText.Array(batch.Regions.Select(region => new JsonObject
        {
            ["region"] = region.Name,
            ["status"] = region.StatusWord,
            ["reason"] = region.Reason,
            ["folder"] = region.Folder,
            ["warnings"] = JsonText.Array(region.Warnings),
        })),
        ["ranking"] = JsonText.Array(batch.Ranking().Select(region => new JsonObject
        {
            ["region"] = region.Name,
            ["season"] = region.Latest!.Name,
            ["verdict"] = Threshold.Word(region.Latest.Verdict),
            ["flags"] = JsonText.Array(region.Latest.Flags),
            ["r0_annual"] = SummaryJson.Of(region.Latest.R0Annual),
            ["chance_above_1"] = JsonText.Number(region.Latest.ChanceAboveOne),
        })),
        ["warnings"] = JsonText.Array(batch.Caveats()),
    };
}
