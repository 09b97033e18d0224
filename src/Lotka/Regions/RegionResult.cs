using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Regions;

/// <summary>What became of a region in a batch.</summary>
public enum RegionStatus
{
    /// <summary>It has a fit that converged.</summary>
    Converged,

    /// <summary>It has a fit, whose figures cannot be relied on.</summary>
    NotConverged,

    /// <summary>It has too few periods or cases for a fit.</summary>
    Skipped,

    /// <summary>Anything else kept it from a fit. The next run tries it again.</summary>
    Failed,
}

/// <summary>
/// What a batch keeps of a region. The draws stay on disk, so that memory does not grow with the regions.
/// </summary>
public sealed class RegionResult
{
    internal RegionResult(string name, RegionStatus status, string? reason) =>
        (Name, Status, Reason) = (name, status, reason);

    internal RegionResult(string name, FitResult fit, string folder)
    {
        (Name, Folder, Span) = (name, Path.GetFullPath(folder), fit.Series.Span);
        (Seasons, Parameters, Warnings) = (fit.Seasons, fit.Parameters, fit.Warnings);
        Table = ResultTables.Seasons(fit).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        HasSuspectCounts = SuspectPeriods.Of(fit.Series, fit.Settings).Count > 0;
        if (!fit.Diagnostics.Converged)
            (Status, Reason) = (RegionStatus.NotConverged, DiagnosticText.Of(fit.Diagnostics, fit.Settings.Method));
    }

    /// <summary>As the file or the series spells it.</summary>
    public string Name { get; }

    /// <summary>Whether it has a fit that can be read.</summary>
    public RegionStatus Status { get; }

    /// <summary>Why it has that status; null when it converged.</summary>
    public string? Reason { get; }

    /// <summary>The full path of its fit's folder; null when it has no fit.</summary>
    public string? Folder { get; }

    /// <summary>Its fit's seasons; none when it has no fit.</summary>
    public IReadOnlyList<SeasonResult> Seasons { get; } = [];

    /// <summary>The latest season that has an annual R0, whether or not that can be relied on.</summary>
    public SeasonResult? Latest => Seasons.LastOrDefault(season => season.R0Annual is not null);

    /// <summary>What the batch has to warn of for this region, and then what its fit has.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    internal IReadOnlyDictionary<string, ParameterEstimate> Parameters { get; init; } =
        new Dictionary<string, ParameterEstimate>();

    internal Period? Span { get; init; }

    internal bool HasSuspectCounts { get; }

    /// <summary>The lines of its own seasons.csv, heading first.</summary>
    internal IReadOnlyList<string> Table { get; } = [];

    internal string? FolderName => Path.GetFileName(Folder);

    internal string StatusWord => Wording.Word(Status).Replace('-', '_');

    internal string StatusText => StatusWord.Replace('_', ' ');

    /// <summary>Opens its whole fit.</summary>
    /// <exception cref="InputException">It has none, or the folder was changed.</exception>
    public FitResult Open() => FitFolder.Open(Folder ?? throw new InputException($"{Name} has no fit. {Reason}"));

    /// <summary>Its name, its status and any reason.</summary>
    public override string ToString() => $"{Name}: {StatusText}. {Reason}".TrimEnd();

    /// <summary>Whether the season's annual R0 may be read against the threshold.</summary>
    internal bool Supports(SeasonResult season) =>
        Status == RegionStatus.Converged && season.R0Annual is not null && !Threshold.IsUnfounded(season.Flags);
}
