using Lotka.Data;
using Lotka.Fitting;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Regions;

internal enum RegionStatus { Converged, NotConverged, Skipped, Failed }

/// <summary>What a batch keeps of a region. The draws stay on disk, so that memory does not grow with the regions.</summary>
/// <param name="Reason">Null when it converged.</param>
internal sealed record RegionResult(string Name, RegionStatus Status, string? Reason)
{
    private static readonly string[] Words = ["converged", "not_converged", "skipped", "failed"];

    /// <summary>The name of its fit's folder; null when it has no fit.</summary>
    public string? Folder { get; init; }

    /// <summary>The days of its series; null when it has no fit.</summary>
    public Period? Span { get; init; }

    public IReadOnlyList<SeasonResult> Seasons { get; init; } = [];

    public IReadOnlyDictionary<string, ParameterEstimate> Parameters { get; init; } = new Dictionary<string, ParameterEstimate>();

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The lines of its own seasons.csv, heading first.</summary>
    public IReadOnlyList<string> Table { get; init; } = [];

    public string StatusWord => Words[(int)Status];

    public string StatusText => StatusWord.Replace('_', ' ');

    /// <summary>The latest season that has an annual R0, whether or not that can be relied on.</summary>
    public SeasonResult? Latest => Seasons.LastOrDefault(season => season.R0Annual is not null);

    public static RegionResult Of(string name, FitResult fit, string folder) => new(
        name,
        fit.Diagnostics.Converged ? RegionStatus.Converged : RegionStatus.NotConverged,
        fit.Diagnostics.Converged ? null : DiagnosticText.Of(fit.Diagnostics, fit.Settings.Method))
    {
        Folder = Path.GetFileName(folder),
        Span = fit.Series.Span,
        Seasons = fit.Seasons,
        Parameters = fit.Parameters,
        Warnings = [.. fit.Warnings.Select(InBatch)],
        Table = ResultTables.Seasons(fit).Split('\n', StringSplitOptions.RemoveEmptyEntries),
    };

    /// <summary>Whether the season's annual R0 may be read against the threshold.</summary>
    public bool Supports(SeasonResult season) =>
        Status == RegionStatus.Converged && season.R0Annual is not null && !Threshold.IsUnfounded(season.Flags);

    public RegionResult WarnedOf(IEnumerable<string> more) => this with { Warnings = [.. more, .. Warnings] };

    // A fit's advice names flags that would act on every region.
    private static string InBatch(string warning) =>
        warning.Replace("give --population.", "give --populations.", StringComparison.Ordinal)
        + (warning.Contains("--exclude ", StringComparison.Ordinal) || warning.Contains("--to ", StringComparison.Ordinal)
            ? " In a batch that acts on every region: for this one alone, empty its cells in the file."
            : "");
}
