using Lotka.Data.Words;
using Lotka.Regions;
using Lotka.Results;

namespace Lotka.Cli;

/// <summary>A batch's result in the terminal: the top of the ranking, and whatever needs attention.</summary>
internal static class BatchTable
{
    private const int MostRows = 20, MostReasons = 10, LongestName = 19;

    public static void Print(Terminal terminal, BatchResult batch, string folder, bool asJson)
    {
        if (batch.UpToDate > 0)
            terminal.Notes([$"Already up to date, and not fitted again: {Wording.Count(batch.UpToDate, "region")}."]);
        if (batch.LeftAlone.Count > 0)
            terminal.Notes([$"Earlier fits that are left alone, and are no part of the results: {Phrase.List(batch.LeftAlone, 6)}."]);
        terminal.Warnings(batch.Caveats());
        if (asJson)
        {
            terminal.Json(BatchTables.Json(batch));
        }
        else
        {
            terminal.Paragraph($"{batch.Tally()} {batch.Headline()}");
            Ranking(terminal, batch.Ranking(), batch.Noun);
            foreach (var status in (RegionStatus[])[RegionStatus.Skipped, RegionStatus.NotConverged, RegionStatus.Failed])
                Reasons(terminal, [.. batch.Regions.Where(region => region.Status == status)]);
        }
        terminal.Note($"Overview and reports: {Path.Combine(folder, BatchFolder.Overview)}");
    }

    private static void Ranking(Terminal terminal, RegionResult[] ranked, string noun)
    {
        if (ranked.Length == 0)
            return;
        terminal.Line();
        string[] headings = ["region", "season", ">cases", $"{noun} (95%)", ">P(R0>1)", "verdict"];
        terminal.Table(headings, ranked.Take(MostRows).Select(region => (string[])
        [
            region.Name.Length <= LongestName ? region.Name : region.Name[..(LongestName - 1)] + "…",
            region.Latest!.Name.Split("..")[0], Wording.Count(region.Latest.Cases),
            BatchResult.Figure(region.Latest), BatchResult.Chance(region.Latest), Threshold.Cell(region.Latest.Verdict),
        ]));
        More(terminal, ranked.Length - MostRows);
        if (BatchResult.Legend(ranked.Take(MostRows).Select(region => region.Latest!)) is { Length: > 0 } legend)
            terminal.Paragraph(legend);
    }

    private static void Reasons(Terminal terminal, RegionResult[] alike)
    {
        if (alike.Length == 0)
            return;
        terminal.Line();
        terminal.Line($"{alike[0].StatusText}:");
        foreach (var region in alike.Take(MostReasons))
            terminal.Hanging("  ", $"{region.Name}: {region.Reason}".Split(' '));
        More(terminal, alike.Length - MostReasons);
    }

    private static void More(Terminal terminal, int hidden)
    {
        if (hidden > 0)
            terminal.Line($"  and {Wording.Count(hidden)} more, in {BatchFolder.Overview} and {BatchFolder.Table}");
    }
}
