using Lotka.Fitting;
using Lotka.Results;
using Lotka.Views;

namespace Lotka.Regions;

/// <summary>What became of every region of a batch.</summary>
[TypeFormatterSource]
public sealed class BatchResult : IResult
{
    // Each region's seasons may start in a month of their own, so a current one can have ended up to a year
    // before the file does.
    private const int CurrentYears = 2;

    private readonly DateOnly? lastDay;

    internal BatchResult(RegionResult[] regions, FitSettings settings, string folder)
    {
        (Regions, Settings, Overview) = (regions, settings, Path.Combine(folder, BatchFolder.Overview));
        lastDay = regions.Max(region => region.Span?.End);
        HasPeople = regions.Any(region => region.Latest?.Incidence is not null);
    }

    /// <summary>Every region, in the order in which they were given.</summary>
    public IReadOnlyList<RegionResult> Regions { get; }

    /// <summary>
    /// The regions whose latest whole season can be judged: by verdict, by high burden, and then by the chance
    /// of being above 1.
    /// </summary>
    public IReadOnlyList<RegionResult> Ranking => field ??=
    [
        .. Regions.Where(region => WhyUnranked(region) is null)
            .OrderBy(region =>
                region.Latest!.Verdict switch { SeasonVerdict.Above => 0, SeasonVerdict.Below => 2, _ => 1 })
            .ThenByDescending(region => region.Latest!.Flags.Contains(SeasonFlags.HighBurden))
            .ThenByDescending(region => region.Latest!.ChanceAboveOne)
            .ThenByDescending(region => region.Latest!.R0Annual!.Value),
    ];

    /// <summary>Whether every region that was not skipped has a fit that converged.</summary>
    public bool Converged => Regions.All(region => region.Status is RegionStatus.Converged or RegionStatus.Skipped);

    /// <summary>The path of the page that ranks the regions and links to their reports.</summary>
    public string Overview { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings => [.. BatchWarnings.Of(this)];

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <inheritdoc/>
    public View View => BatchText.ViewOf(this);

    /// <summary>Those that the regions share.</summary>
    internal FitSettings Settings { get; }

    /// <summary>The name of the case file.</summary>
    internal string? Source { get; init; }

    /// <summary>The parameters whose priors came from the other regions.</summary>
    internal IReadOnlyList<string> Pooled { get; init; } = [];

    internal bool HasPeople { get; }

    /// <summary>The region of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public RegionResult this[string name] => Regions.FirstOrDefault(region => region.Name == name)
        ?? throw new InputException(
            $"The batch has no region \"{name}\". {Wording.Suggest(name, Regions.Select(region => region.Name))}");

    /// <inheritdoc/>
    public string ToJson() => BatchTables.Json(this);

    /// <summary>The warnings, the top of the ranking, and the regions that need attention.</summary>
    public override string ToString() => View.Of(this).ToString();

    /// <summary>
    /// Null for a region that is ranked. An older season never stands in for the latest, since the ranking is of today.
    /// </summary>
    internal string? WhyUnranked(RegionResult region) => region.Reason ?? region.Latest switch
    {
        null => "No whole season has an annual R0.",
        { HasFewCases: true } latest =>
            $"Its latest whole season, {latest.Name}, has {Wording.Count(latest.Cases, "case")}: too few.",
        var latest when !region.Supports(latest) => $"Its latest whole season, {latest.Name}, rests on suspect counts.",
        var latest when IsUnlike(latest) =>
            "It has no population, so its figure is a lower bound, and cannot be set beside the others.",
        var latest when latest.Span.End.AddYears(CurrentYears) < lastDay =>
            $"Its counts end on {Wording.Date(region.Span!.End)}.",
        _ => null,
    };

    // Among true R0s, a lower bound would sink to the bottom.
    internal bool IsUnlike(SeasonResult latest) =>
        HasPeople && latest.Incidence is null && latest.Verdict != SeasonVerdict.Above;
}
