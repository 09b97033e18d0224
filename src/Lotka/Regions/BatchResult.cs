using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Results;

namespace Lotka.Regions;

/// <summary>What became of every region of a file, in the file's order.</summary>
/// <param name="Settings">Those that the regions share.</param>
internal sealed record BatchResult(IReadOnlyList<RegionResult> Regions, FitSettings Settings)
{
    // Each region's seasons may start in a month of their own, so a current one can have ended up to a year before the file does.
    private const int CurrentYears = 2;
    private const int MostNamed = 6;

    private readonly DateOnly? lastDay = Regions.Max(region => region.Span?.End);
    private readonly bool hasPeople = Regions.Any(region => region.Latest?.Incidence is not null);

    /// <summary>The name of the case file.</summary>
    public string? Source { get; init; }

    /// <summary>The parameters whose priors came from the other regions.</summary>
    public IReadOnlyList<string> Pooled { get; init; } = [];

    /// <summary>How many regions had their fit from an earlier run.</summary>
    public int UpToDate { get; init; }

    /// <summary>The folders of earlier fits that are no part of these results.</summary>
    public IReadOnlyList<string> LeftAlone { get; init; } = [];

    /// <summary>What the regions' figure may be called, within a sentence.</summary>
    public string Noun => hasPeople ? "annual R0" : "effective R";

    public bool IsSound => Count(RegionStatus.Failed) + Count(RegionStatus.NotConverged) == 0;

    /// <summary>
    /// The regions whose latest whole season can be judged: by verdict, by high burden, and then by the chance of being above 1.
    /// </summary>
    public RegionResult[] Ranking() =>
    [
        .. Regions.Where(region => WhyUnranked(region) is null)
            .OrderBy(region => region.Latest!.Verdict switch { SeasonVerdict.Above => 0, SeasonVerdict.Below => 2, _ => 1 })
            .ThenByDescending(region => region.Latest!.Flags.Contains(SeasonFlags.HighBurden))
            .ThenByDescending(region => region.Latest!.ChanceAboveOne).ThenByDescending(region => region.Latest!.R0Annual!.Value),
    ];

    /// <summary>Null for a region that is ranked. An older season never stands in for the latest, since the ranking is of today.</summary>
    public string? WhyUnranked(RegionResult region) => region.Reason ?? region.Latest switch
    {
        null => "No whole season has an annual R0.",
        { HasFewCases: true } latest => $"Its latest whole season, {latest.Name}, has {Wording.Count(latest.Cases, "case")}: too few.",
        var latest when !region.Supports(latest) => $"Its latest whole season, {latest.Name}, rests on suspect counts.",
        var latest when IsUnlike(latest) => "It has no population, so its figure is a lower bound, and cannot be set beside the others.",
        var latest when latest.Span.End.AddYears(CurrentYears) < lastDay => $"Its counts end on {Wording.Date(region.Span!.End)}.",
        _ => null,
    };

    /// <summary>
    /// The chance that R0 is above 1, in percent. Draws cannot show certainty, so the ends are given as bounds. Where R0 may be
    /// higher than its figure, a low chance means nothing, and is left out.
    /// </summary>
    public static string Chance(SeasonResult season) => season.ChanceAboveOne switch
    {
        null => "-",
        _ when season.Verdict != SeasonVerdict.Above && Threshold.MayBeHigher(season.Flags) => "-",
        > 0.99 => ">99%",
        < 0.01 => "<1%",
        { } chance => $"{Wording.Count(100 * chance)}%",
    };

    /// <summary>A season's annual R0, behind its <see cref="Mark"/>.</summary>
    public static string Figure(SeasonResult season) => Mark(season) + SeasonText.Cell(season.R0Annual);

    /// <summary>What stands before an R0 that may be higher than its figure.</summary>
    public static string Mark(SeasonResult season) =>
        season.Flags.Contains(SeasonFlags.NoPopulation) ? "≥" : season.Flags.Contains(SeasonFlags.HighBurden) ? "~" : "";

    /// <summary>The meaning of each <see cref="Mark"/> among some seasons.</summary>
    public static string Legend(IEnumerable<SeasonResult> seasons) =>
        string.Join(' ', seasons.Select(Mark).Distinct().Order().Select(mark =>
        mark switch
        {
            "≥" => "≥ marks an effective number, for want of a population: R0 is at least that.",
            "~" => "~ marks a high burden, where counts alone cannot give R0.",
            _ => null,
        }).OfType<string>());

    public int Count(RegionStatus status) => Regions.Count(region => region.Status == status);

    /// <summary>Such as "14 regions: 8 converged, 6 skipped."</summary>
    public string Tally() => $"{Wording.Count(Regions.Count, "region")}: " + string.Join(", ", Regions.GroupBy(region => region.Status)
        .OrderBy(alike => alike.Key).Select(alike => $"{Wording.Count(alike.Count())} {alike.First().StatusText}")) + ".";

    /// <summary>The ranking in a sentence.</summary>
    public string Headline()
    {
        SeasonResult[] latest = [.. Ranking().Select(region => region.Latest!)];
        int Count(SeasonVerdict verdict) => latest.Count(season => season.Verdict == verdict);
        int unsure = Count(SeasonVerdict.Unsure);
        return latest.Length == 0
            ? "No region's latest whole season can be judged against the threshold of 1. To rank an earlier one, give --to."
            : Settings.FindsMode ? "This method gives no intervals, so it cannot tell where annual R0 is above 1."
            : $"In the latest whole season, annual R0 was above 1 in {Wording.Count(Count(SeasonVerdict.Above), "region")}"
                + (latest.All(season => Threshold.MayBeHigher(season.Flags)) ? "."
                    : $" and below 1 in {Wording.Count(Count(SeasonVerdict.Below))}.")
                + (unsure == 0 ? "" : $" In {Wording.Count(unsure)} the data cannot tell.");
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

        string[] unlike = [.. Regions.Where(region => region.Latest is { } latest && IsUnlike(latest)).Select(region => region.Name)];
        if (unlike.Length > 0)
            yield return $"Not ranked, for want of a population: {Phrase.List(unlike, MostNamed)}.";

        // A warning that few regions share is listed with each of them.
        var warned = Regions.Where(region => region.Status == RegionStatus.Converged)
            .SelectMany(region => region.Warnings, (region, warning) => (region.Name, Warning: warning))
            .ToLookup(pair => pair.Warning, pair => pair.Name);
        var isCommon = warned.ToLookup(alike => alike.Count() >= Math.Max(2, Count(RegionStatus.Converged) / 10));
        foreach (var alike in isCommon[true])
            yield return $"In {Wording.Count(alike.Count(), "region")}: {alike.Key}";
        if (isCommon[false].SelectMany(alike => alike).Distinct().ToArray() is [_, ..] others)
        {
            yield return $"These have warnings of their own, which the overview and {BatchFolder.Table} list: "
                + $"{Phrase.List(others, MostNamed)}.";
        }
    }

    // Among true R0s, a lower bound would sink to the bottom.
    private bool IsUnlike(SeasonResult latest) => hasPeople && latest.Incidence is null && latest.Verdict != SeasonVerdict.Above;
}
