namespace Lotka.Results;

/// <summary>
/// The one rule by which an R0 is set against its threshold. Every page, table, ranking and scenario follows it.
/// </summary>
internal static class Threshold
{
    /// <summary>
    /// Null where none may be given: with no interval, from a fit that failed, or for a figure that is not the data's.
    /// </summary>
    /// <param name="flags">Those of the seasons that the figure rests on.</param>
    public static SeasonVerdict? Verdict(Estimate? r0, IEnumerable<string> flags, bool converged) =>
        r0 is not { Lower: { } lower, Upper: { } upper } || !converged || IsUnfounded(flags) ? null
        : lower > 1 ? SeasonVerdict.Above
        : upper < 1 && CanShowBelow(flags) ? SeasonVerdict.Below
        : SeasonVerdict.Unsure;

    /// <summary>
    /// Whether the figure comes from the prior or from doubtful counts, and so says nothing either way.
    /// </summary>
    public static bool IsUnfounded(IEnumerable<string> flags) =>
        flags.Any(flag => flag is SeasonFlags.FewCases or SeasonFlags.SuspectCounts);

    /// <summary>Whether protection that the fit cannot see may hide a much higher R0.</summary>
    public static bool MayBeHigher(IEnumerable<string> flags) =>
        flags.Any(flag => flag is SeasonFlags.NoPopulation or SeasonFlags.HighBurden);

    /// <summary>Whether an R0 under 1 may be taken at its word.</summary>
    public static bool CanShowBelow(IEnumerable<string> flags) => !IsUnfounded(flags) && !MayBeHigher(flags);

    public static string? Word(SeasonVerdict? verdict) => verdict is { } known ? Wording.Word(known) : null;

    /// <summary>For a table that people read.</summary>
    public static string Cell(SeasonVerdict? verdict) => Word(verdict) ?? "-";
}
