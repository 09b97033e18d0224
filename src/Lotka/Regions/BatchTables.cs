using System.Text.Json.Serialization;
using Lotka.Data;
using Lotka.Results;

namespace Lotka.Regions;

/// <summary>
/// A batch's seasons.csv and its JSON. Neither tells how or where the work was done, so equal results give equal text.
/// </summary>
internal static class BatchTables
{
    /// <summary>
    /// Each region's own table under the last, and a row with no season for a region that has no fit.
    /// </summary>
    public static void WriteSeasons(BatchResult batch, TextWriter writer)
    {
        string heading = batch.Regions.SelectMany(region => region.Table).FirstOrDefault("season");
        writer.Write($"region,{heading},chance_above_1,status,reason,folder,warnings\n");
        foreach (var region in batch.Regions)
        {
            string name = CsvText.Cell(region.Name),
                outcome = string.Join(',', region.StatusWord, CsvText.Cell(region.Reason ?? ""), region.FolderName,
                    CsvText.Cell(string.Join(" | ", region.Warnings)));
            void Row(string own, double? chance) =>
                writer.Write($"{name},{own},{(chance is { } p ? Wording.Exact(p) : "")},{outcome}\n");
            foreach (var (season, line) in region.Seasons.Zip(region.Table.Skip(1)))
                Row(line, region.Supports(season) ? season.ChanceAboveOne : null);
            if (region.Seasons.Count == 0)
                Row(new string(',', heading.Count(c => c == ',')), null);
        }
    }

    public static string Json(BatchResult batch) => JsonText.Of(new BatchJson(
        batch.Regions.Select(one => new RegionJson(one.Name, one.StatusWord, one.Reason, one.FolderName, one.Warnings)),
        from region in batch.Ranking
        let latest = region.Latest!
        select new RankJson(region.Name, latest.Name, Threshold.Word(latest.Verdict), latest.Flags, latest.R0Annual,
            latest.ChanceAboveOne),
        batch.Warnings), BatchJsonContext.Default);
}

internal sealed record BatchJson(IEnumerable<RegionJson> Regions, IEnumerable<RankJson> Ranking,
    IEnumerable<string> Warnings);

internal sealed record RegionJson(string Region, string Status, string? Reason, string? Folder,
    IEnumerable<string> Warnings);

internal sealed record RankJson(string Region, string Season, string? Verdict, IEnumerable<string> Flags,
    Estimate? R0Annual, [property: JsonPropertyName("chance_above_1")] double? ChanceAboveOne);

internal sealed record ManifestJson(int Format, Dictionary<string, string> Folders,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Dynamics = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Rates = null);

internal sealed record ScriptJson(string? Script);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(BatchJson)), JsonSerializable(typeof(ManifestJson)), JsonSerializable(typeof(ScriptJson))]
internal sealed partial class BatchJsonContext : JsonSerializerContext;
