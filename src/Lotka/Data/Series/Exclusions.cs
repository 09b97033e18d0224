using Lotka.Data.Words;
using Lotka.Files;

namespace Lotka.Data.Series;

/// <summary>Every period that shares a day with an excluded span becomes a gap.</summary>
internal static class Exclusions
{
    public static bool Hold(ReadOptions options, Period period) =>
        options.Exclude.Any(span => span.DaysShared(period) > 0);

    /// <summary>Refuses a span that lies outside all of the file's periods.</summary>
    public static void Check(ReadOptions options, Period covered, string path)
    {
        if (options.Exclude.FirstOrDefault(span => span.DaysShared(covered) == 0) is { } stray)
        {
            throw new InputException($"{InputFile.NameOf(path)}: {Advice.Setting("exclude", Written(stray))} matches "
                + $"no period: the counts cover {covered}. Correct it, or leave it out.");
        }
    }

    /// <summary>The series with its gaps and their note, or null when that leaves no count.</summary>
    public static CaseSeries? Apply(CaseSeries? series, ReadOptions options)
    {
        if (series is null || options.Exclude.Count == 0)
            return series;
        List<string> notes = [];
        foreach (var span in options.Exclude.Distinct())
        {
            Period[] gone = [.. series.Observations.Select(row => row.Period).Where(one => one.DaysShared(span) > 0)];
            notes.Add(gone.Length == 0
                ? $"{Advice.Setting("exclude", Written(span))} was not used: "
                    + "it lies outside the periods that were read."
                : $"{Describe(gone, series.Kind)} left out as missing, as {Advice.Setting("exclude")} asks.");
        }
        var rest = series.WithCounts(series.Observations.Select(row => Hold(options, row.Period) ? null : row.Cases));
        return rest.Observed == 0 ? null : rest.WithOptionNotes(notes);
    }

    private static string Describe(Period[] gone, PeriodKind kind) => gone.Length == 1
        ? $"The {Phrase.Noun(kind)} of {Wording.Date(gone[0].Start)} was"
        : $"The {Wording.Count(gone.Length, Phrase.Noun(kind))} starting {Wording.Date(gone[0].Start)} to "
            + $"{Wording.Date(gone[^1].Start)} were";

    private static string Written(Period span) => span.Days == 1 ? Wording.Date(span.Start)
        : span.Start.Day == 1 && span.End == Period.Of(PeriodKind.Month, span.Start).End ? Wording.Date(span.Start)[..7]
        : span.ToString();
}
