namespace Lotka.Fitting;

/// <summary>What became of every region of a file, in the file's order.</summary>
/// <param name="Settings">Those that the regions share.</param>
internal sealed record BatchResult(IReadOnlyList<RegionResult> Regions, FitSettings Settings)
{
    // Each region's seasons may start in a month of their own, so a current one can have ended up to a year before the file does.
    private const int CurrentYears = 2;

    private readonly DateOnly? lastDay = Regions.Max(region => region.Span?.End);

    /// <summary>The name of the case file.</summary>
    public string? Source { get; init; }

    /// <summary>The parameters whose priors came from the other regions.</summary>
    public IReadOnlyList<string> Pooled { get; init; } = [];

    /// <summary>How many regions had their fit from an earlier run.</summary>
    public int UpToDate { get; init; }

    /// <summary>The folders of earlier fits that are no part of these results.</summary>
    public IReadOnlyList<string> LeftAlone { get; init; } = [];

    public bool IsSound => Count(RegionStatus.Failed) + Count(RegionStatus.NotConverged) == 0;

    /// <summary>The regions whose latest whole season can be judged, from the likeliest to be above 1.</summary>
    public RegionResult[] Ranking() =>
    [
        .. Regions.Where(region => WhyUnranked(region) is null)
            .OrderByDescending(region => region.Latest!.ChanceAboveOne).ThenByDescending(region => region.Latest!.R0Annual!.Value),
    ];

    /// <summary>Null for a region that is ranked. An older season never stands in for the latest, since the ranking is of today.</summary>
    public string? WhyUnranked(RegionResult region) => region.Reason ?? region.Latest switch
    {
        null => "No whole season has an annual R0.",
        { HasFewCases: true } latest => $"Its latest whole season, {latest.Name}, has {Wording.Count(latest.Cases, "case")}: too few.",
        var latest when latest.Span.End.AddYears(CurrentYears) < lastDay => $"Its counts end on {Wording.Date(region.Span!.End)}.",
        _ => null,
    };

    /// <summary>A probability in percent. Draws cannot show certainty, so the ends are given as bounds.</summary>
    public static string Percent(double? chance) =>
        chance switch { null => "-", > 0.99 => ">99%", < 0.01 => "<1%", _ => $"{Wording.Count(100 * chance.Value)}%" };

    public int Count(RegionStatus status) => Regions.Count(region => region.Status == status);

    /// <summary>Such as "14 regions: 8 converged, 6 skipped."</summary>
    public string Tally() => $"{Wording.Count(Regions.Count, "region")}: " + string.Join(", ", Regions.GroupBy(region => region.Status)
        .OrderBy(alike => alike.Key).Select(alike => $"{Wording.Count(alike.Count())} {alike.First().StatusText}")) + ".";

    /// <summary>The ranking in a sentence.</summary>
    public string Headline()
    {
        Estimate[] latest = [.. Ranking().Select(region => region.Latest!.R0Annual!)];
        int above = latest.Count(r0 => r0.Lower > 1), below = latest.Count(r0 => r0.Upper < 1), unclear = latest.Length - above - below;
        return latest.Length == 0
            ? "No region's latest whole season can be judged against the threshold of 1. To rank an earlier one, give --to."
            : Settings.FindsMode ? "This method gives no intervals, so it cannot tell where annual R0 is above 1."
            : $"In the latest whole season, annual R0 was above 1 in {Wording.Count(above, "region")} and below 1 in "
                + $"{Wording.Count(below)}.{(unclear == 0 ? "" : $" In {Wording.Count(unclear)} its 95% interval includes 1.")}";
    }

    /// <summary>What a reader must know of how the figures were made.</summary>
    public IEnumerable<string> Caveats()
    {
        if (Settings.Method == FitMethod.Laplace)
            yield return "This is a first pass by Laplace's approximation: nothing checks its intervals. "
                + "Leave out --method for the real ones.";
        if (Pooled.Count > 0)
            yield return $"Each region's priors for {string.Join(", ", Pooled)} were learnt from the other regions.";
        if (Regions.Select(region => region.Latest?.Span.Start.Month).OfType<int>().Distinct().Count() > 1)
            yield return "Each region's seasons start in its own quietest month. "
                + "To compare the same months everywhere, give --season-start.";

        // A warning with a figure in it is one region's own, and stays in that region's report.
        var warned = Regions.Where(region => region.Status == RegionStatus.Converged).SelectMany(region => region.Warnings)
            .CountBy(text => text);
        int common = Math.Max(2, Count(RegionStatus.Converged) / 10);
        foreach (var (warning, count) in warned.Where(pair => pair.Value >= common))
            yield return $"In {Wording.Count(count, "region")}: "
                + warning.Replace("give --population.", "give --populations.", StringComparison.Ordinal);
    }
}
