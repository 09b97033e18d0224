using Lotka.Data.Counts;
using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>From a region's counts to its series: where it starts and ends, and what its gaps are.</summary>
internal sealed class SeriesMaker(CaseEntries entries, Counter counter, string path, ReadOptions options)
{
    /// <summary>How the note on gaps starts.</summary>
    public const string Gaps = "Absent or empty periods are missing, not zero";

    private readonly Regrouping periods = counter.Periods;

    public bool GapsAreZero => options.MissingIsZero || entries.IsLineList;

    /// <summary>The series, or null when none of the periods asked for has a count.</summary>
    /// <param name="parts">The regions whose populations add up to this one's.</param>
    public CaseSeries? Make(RegionCounts region, List<RegionCounts> parts, Notes fileNotes)
    {
        var reported = counter.Reported;
        if (region.Cases.Count == 0 && !GapsAreZero)
            return null;
        var notes = fileNotes.Copy();
        int first = GapsAreZero ? Math.Min(region.FirstListed, reported.FirstListed) : region.FirstListed;
        first = entries.IsCalendar ? Math.Max(first, reported.FirstListed) : first;
        int last = GapsAreZero ? reported.LastListed : region.Cases.Keys.Max();
        if (region.LastListed > last)
            notes.Add($"The empty periods after {Phrase.Day(last)} were read as not yet reported, and left out.");
        var pieces = parts.SelectMany(part => part.Pieces.Count > 0 ? part.Pieces : [part]).ToList();
        var shortfalls = GapsAreZero ? []
            : Shortfalls.Of(region, pieces).FindAll(shortfall => !counter.IsExcluded(shortfall.Start));
        // Regions that are only listed, with none chosen, keep all their cases in the total.
        bool isListing = parts.Count > 1 && options.Region is null;
        HashSet<int> gaps = [.. shortfalls.Where(shortfall => shortfall.IsGap && !isListing)
            .Select(shortfall => shortfall.Start)];
        var series = Window(Dense(region, gaps, first, last, notes), options);
        if (series is null || series.Observed == 0)
            return null;
        NoteGaps(series, region, notes);
        NoteShortfalls(shortfalls, gaps, notes);
        int whole = Period.Run(periods.Own, series.Span.Start, series.Span.End).Count;
        if (options.MissingIsZero && !entries.IsLineList && pieces.Exists(piece => piece.Cases.Count < whole))
        {
            notes.Use("missing");
            notes.Add($"Absent or empty periods were read as zero, as {Advice.Setting("missing", "zero")} asks.");
        }
        var people = parts.ConvertAll(part => part.MeanPeople(series.Span.Start.DayNumber, series.Span.End.DayNumber));
        var made = new CaseSeries(series)
        {
            Source = path,
            Region = region.Name,
            Population = people.Contains(null) ? null : people.Sum(),
            People = people.Contains(null) ? null : PeopleOver(series.Span, parts),
            Columns = new RowColumns(parts.SelectMany(part => part.Counted), periods.Own, options.DecimalMark),
            Notes = notes.All,
            Incomplete = [.. shortfalls.Select(shortfall => DateOnly.FromDayNumber(periods.Start(shortfall.Start)))
                .Distinct()],
        };
        return Exclusions.Apply(made, options);
    }

    /// <summary>The periods that start within the days asked for.</summary>
    public static CaseSeries? Window(CaseSeries? series, ReadOptions options) =>
        series?.Within(new Period(options.From ?? DateOnly.MinValue, options.To ?? DateOnly.MaxValue));

    private static int After(PeriodKind kind, int start) => Period.OfDayNumber(kind, start).Next.DayNumber;

    private Measurements PeopleOver(Period span, List<RegionCounts> parts)
    {
        var own = Period.Run(periods.Own, span.Start, span.End);
        return new Measurements(CaseSeries.PeopleColumn, own, own.ConvertAll(period => parts.Aggregate((double?)0,
            (sum, part) => part.People.TryGetValue(period.Start.DayNumber, out double people) ? sum + people : null)));
    }

    private CaseSeries? Dense(RegionCounts region, HashSet<int> gaps, int first, int last, Notes notes)
    {
        var counts = new List<long?>();
        int start = periods.Start(first), end = After(periods.Own, last);
        bool cutShort = start < first || periods.Start(end) < end;
        if (cutShort)
            notes.Add(entries.IsLineList ? "The list may not cover all of its first and last periods."
                : "A first or last period that the file covers only in part was left out.");
        start = start < first && !entries.IsLineList ? After(periods.Kind, start) : start;
        end = entries.IsLineList ? end : periods.Start(end);
        for (int period = start; period < end; period = After(periods.Kind, period))
        {
            long? cases = 0;
            for (int own = period, next = After(periods.Kind, period); own < next; own = After(periods.Own, own))
                cases += region.Cases.TryGetValue(own, out long count) && !gaps.Contains(own) ? count
                    : GapsAreZero ? 0 : null;
            counts.Add(cases);
        }
        return counts.Count == 0 ? null : new CaseSeries(periods.Kind, DateOnly.FromDayNumber(start), counts);
    }

    private void NoteShortfalls(List<Shortfall> shortfalls, HashSet<int> gaps, Notes notes)
    {
        foreach (var alike in shortfalls.GroupBy(shortfall => gaps.Contains(shortfall.Start)))
        {
            string periodsAndShare = Shortfalls.Describe([.. alike], periods.Own);
            notes.Add(alike.Key
                ? $"{periodsAndShare} Such a period was read as missing. {Advice.Setting("missing", "zero")} keeps it."
                : $"{Doubt.IncompleteSum} {periodsAndShare} {Advice.Setting("exclude")}, "
                    + $"{Advice.Setting("from")} or {Advice.Setting("to")} leaves such a period out.");
        }
    }

    private void NoteGaps(CaseSeries series, RegionCounts region, Notes notes)
    {
        int missing = series.Observations.Count - series.Observed;
        if (missing > 0)
        {
            var gap = series.Observations.First(observation => observation.Cases is null).Period.Start;
            notes.Add($"{Gaps}: {Wording.Count(missing, Phrase.Noun(series.Kind))}, the first on "
                + $"{Wording.Date(gap)}. If they had no cases, give {Advice.Setting("missing", "zero")}.");
        }
        if (!entries.IsLineList && missing <= series.Observed)
            return;
        // One mistyped year stretches a series over decades.
        List<int> days = [.. region.Cases.Keys.Order()];
        int after = Enumerable.Range(1, Math.Max(0, days.Count - 1))
            .FirstOrDefault(i => days[i] - days[i - 1] > Math.Max(730, (days[^1] - days[0]) / 2));
        if (after > 0)
            notes.Add($"Nothing lies between {Phrase.Day(days[after - 1])} and {Phrase.Day(days[after])}. "
                + $"If a date is mistyped, correct it, or use {Advice.Setting("from")} or {Advice.Setting("to")}.");
    }
}
