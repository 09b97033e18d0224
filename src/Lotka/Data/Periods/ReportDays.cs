namespace Lotka.Data.Periods;

/// <summary>Weekly counts whose dates look daily: each place has its own weekday, or reports twice a week.</summary>
/// <param name="FirstDay">The day on which the weeks that hold the dates start.</param>
/// <param name="AreSeveral">Whether a place has more than one report a week.</param>
internal sealed record ReportDays(DayOfWeek FirstDay, bool AreSeveral)
{
    private const int MostWeekdays = 3, LeastWeeks = 4;

    /// <summary>Null for any other dates.</summary>
    public static ReportDays? Of(
        List<PeriodLabel> labels, Dictionary<PeriodLabel, int> days, TimeEvidence evidence, ReadOptions options, Notes notes)
    {
        if (evidence.IsLineList || evidence.ByOwner is null || options.Period is not (null or PeriodKind.Week)
            || new Spacing(labels.Select(label => days[label])).Kind != PeriodKind.Day)
            return null;
        var (used, most, longest) = (new SortedSet<DayOfWeek>(), 0, 0);
        foreach (var own in evidence.ByOwner)
        {
            int[] dates = [.. own.Where(days.ContainsKey).Select(label => days[label]).Distinct().Order()];
            var weekdays = dates.GroupBy(day => DateOnly.FromDayNumber(day).DayOfWeek).ToList();
            if (weekdays.Count > MostWeekdays || (weekdays.Count > 1 && !AreInMostWeeks(weekdays, dates)))
                return null;
            used.UnionWith(weekdays.Select(weekday => weekday.Key));
            most = Math.Max(most, weekdays.Count);
            longest = Math.Max(longest, dates.Count(day => Array.BinarySearch(dates, day + 7) >= 0));
        }
        if (longest < (LeastWeeks - 1) * most || most == 0)
            return null;
        var first = options.Weeks is { } chosen ? Weeks.FirstDay(chosen) : StartOfRound(used);
        notes.Use(ReadFlags.Weeks | ReadFlags.Period);
        string pattern = most == 1 ? "The places report on different weekdays" : "The reports are uneven, twice a week or more";
        notes.Add($"{pattern} ({string.Join(", ", used)}), so they were added into {Weeks.Describe(first)}. "
            + "--period day reads each as one day's cases.");
        return new ReportDays(first, most > 1);
    }

    // A slip in one date, or a change of weekday, is no second report.
    private static bool AreInMostWeeks(List<IGrouping<DayOfWeek, int>> weekdays, int[] dates) =>
        weekdays.TrueForAll(weekday => weekday.Count() * 7 > 0.7 * (dates[^1] - dates[0]));

    // Monday, unless that would split a round of reports, which starts after the longest pause.
    private static DayOfWeek StartOfRound(SortedSet<DayOfWeek> used)
    {
        static int Between(DayOfWeek from, DayOfWeek to) => (to - from + 7) % 7;
        int Length(DayOfWeek first) => used.Max(day => Between(first, day));
        var start = used.OrderBy(Length).ThenBy(day => Between(DayOfWeek.Monday, day)).First();
        return Between(DayOfWeek.Monday, start) + Length(start) < 7 ? DayOfWeek.Monday : start;
    }
}
