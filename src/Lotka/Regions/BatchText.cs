using Lotka.Fitting;
using Lotka.Results;

namespace Lotka.Regions;

/// <summary>A batch's result in words, the same in the terminal, a notebook and the overview.</summary>
internal static class BatchText
{
    private const int MostRows = 20, MostReasons = 10, LongestName = 19;

    public static View ViewOf(BatchResult batch)
    {
        RegionResult[] top = [.. batch.Ranking.Take(MostRows)];
        string[] headings = ["region", "season", ">cases", $"{Noun(batch)} (95%)", ">P(R0>1)", "verdict"];
        return View.Join(
            View.Sentences($"{Tally(batch)} {Headline(batch)}"),
            View.Table("", headings, top.Select(Row)),
            View.Sentences(More(batch.Ranking.Count - MostRows), Legend(top.Select(region => region.Latest!))),
            Reasons(batch, RegionStatus.Skipped),
            Reasons(batch, RegionStatus.NotConverged),
            Reasons(batch, RegionStatus.Failed));
    }

    /// <summary>What the regions' figure may be called, within a sentence.</summary>
    public static string Noun(BatchResult batch) => batch.HasPeople ? "annual R0" : "effective R";

    /// <summary>Of an R0 above 1. Where R0 may be higher than its figure, a low chance means nothing.</summary>
    public static string Chance(SeasonResult season) =>
        season.Verdict != SeasonVerdict.Above && Threshold.MayBeHigher(season.Flags)
            ? "-"
            : Wording.Chance(season.ChanceAboveOne);

    public static string Figure(SeasonResult season) => Mark(season) + SeasonText.Cell(season.R0Annual);

    /// <summary>What stands before an R0 that may be higher than its figure.</summary>
    public static string Mark(SeasonResult season) =>
        season.Flags.Contains(SeasonFlags.NoPopulation) ? "≥"
            : season.Flags.Contains(SeasonFlags.HighBurden) ? "~"
            : "";

    public static string Legend(IEnumerable<SeasonResult> seasons) =>
        string.Join(' ', seasons.Select(Mark).Distinct().Order().Select(mark =>
        mark switch
        {
            "≥" => "≥ marks an effective number, for want of a population: R0 is at least that.",
            "~" => "~ marks a high burden, where counts alone cannot give R0.",
            _ => null,
        }).OfType<string>());

    /// <summary>Such as "14 regions: 8 converged, 6 skipped."</summary>
    public static string Tally(BatchResult batch) => $"{Wording.Count(batch.Regions.Count, "region")}: "
        + string.Join(", ", batch.Regions.OrderBy(region => region.Status).CountBy(region => region.StatusText)
            .Select(alike => $"{Wording.Count(alike.Value)} {alike.Key}")) + ".";

    public static string Headline(BatchResult batch)
    {
        SeasonResult[] latest = [.. batch.Ranking.Select(region => region.Latest!)];
        int Count(SeasonVerdict verdict) => latest.Count(season => season.Verdict == verdict);
        int unsure = Count(SeasonVerdict.Unsure);
        return latest.Length == 0
            ? "No region's latest whole season can be judged against the threshold of 1. "
                + $"To rank an earlier one, give {Advice.Setting("to")}."
            : batch.Settings.FindsMode ? "This method gives no intervals, so it cannot tell where annual R0 is above 1."
            : "In the latest whole season, "
                + $"annual R0 was above 1 in {Wording.Count(Count(SeasonVerdict.Above), "region")}"
                + (latest.All(season => Threshold.MayBeHigher(season.Flags)) ? "."
                    : $" and below 1 in {Wording.Count(Count(SeasonVerdict.Below))}.")
                + (unsure == 0 ? "" : $" In {Wording.Count(unsure)} the data cannot tell.");
    }

    private static string[] Row(RegionResult region) =>
    [
        region.Name.Length <= LongestName ? region.Name : region.Name[..(LongestName - 1)] + "…",
        region.Latest!.Name.Split("..")[0], Wording.Count(region.Latest.Cases),
        Figure(region.Latest), Chance(region.Latest), Threshold.Cell(region.Latest.Verdict),
    ];

    private static View Reasons(BatchResult batch, RegionStatus status)
    {
        RegionResult[] alike = [.. batch.Regions.Where(region => region.Status == status)];
        var rows = alike.Take(MostReasons).Select(region => new[] { region.Name, region.Reason! });
        return View.Join(
            View.Table("", [alike.FirstOrDefault()?.StatusText ?? "", "reason"], rows),
            View.Sentences(More(alike.Length - MostReasons)));
    }

    private static string More(int hidden) =>
        hidden > 0 ? $"And {Wording.Count(hidden)} more, in {BatchFolder.Overview} and {BatchFolder.Table}." : "";
}
