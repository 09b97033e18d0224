namespace Lotka.Data.Periods;

/// <summary>
/// Weekly or monthly counts whose dates look daily: each place has its own day to report, or reports several times.
/// </summary>
/// <param name="Start">From a date to the first day of its period, both as day numbers.</param>
/// <param name="Share">Which of a place's reports in a period a date is; empty where it has one.</param>
internal sealed record ReportDays(PeriodKind Kind, Func<int, int> Start, Func<int, string> Share)
{
    private const int MostWeekdays = 3, LeastPeriods = 4;

    private static string Otherwise => $"{Advice.Setting("period", "day")} reads each as one day's cases.";

    /// <summary>Null for any other dates.</summary>
    /// <param name="days">The day number of each label.</param>
    public static ReportDays? Of(Dictionary<PeriodLabel, int> days, TimeEvidence evidence, ReadOptions options,
        Notes notes)
    {
        var all = new Spacing(days.Values);
        if (evidence.IsLineList || evidence.ByOwner is null || options.Period == PeriodKind.Day
            || all.Kind != PeriodKind.Day || (all.Coverage == 1 && !evidence.ByOwner.Skip(1).Any()))
            return null;
        List<Spacing> places =
            [.. evidence.ByOwner.Select(own => own.Where(days.ContainsKey).Select(label => days[label]))
            .Where(own => own.Any()).Select(own => new Spacing(own))];
        if (!places.Exists(place => place.Days.Count >= LeastPeriods && place.UsualGap <= 31))
            return null;
        if (places.TrueForAll(place => place.Days.Count == 1 || place.Kind >= PeriodKind.Month))
        {
            notes.Add("The places report on different days of the month, "
                + $"and each date was read as its month. {Otherwise}");
            return new(PeriodKind.Month, StartOfMonth, _ => "");
        }
        if (options.Period is not PeriodKind.Week && places.TrueForAll(KeepsToDaysOfMonth))
        {
            notes.Use("period");
            notes.Add("The reports are on fixed days of each month, and were added into the month that holds them. "
                + Otherwise);
            return new(PeriodKind.Month, StartOfMonth, DayOfMonth);
        }
        // A date that is out of step is refused later, unless so many are that together they look daily.
        bool once = places.TrueForAll(place => place.Days.Count == 1 || place.Kind == PeriodKind.Week
            || (all.IsRegular && place.UsualGap is >= 6 and <= 8));
        if (options.Period > PeriodKind.Week || !(once ? places.Exists(IsWeekly) : places.TrueForAll(KeepsToWeekdays)))
            return null;
        SortedSet<DayOfWeek> used = [.. all.Days.Select(Weekday)];
        var first = options.Weeks is { } chosen ? Weeks.FirstDay(chosen)
            : new[] { StartOfRound(used), DayOfWeek.Monday }
                .MinBy(start => all.Days.DistinctBy(day => Weeks.Holding(day, start)).Count());
        notes.Use("weeks", "period");
        string pattern = once ? "The places report on different weekdays"
            : "The reports are uneven, twice a week or more";
        notes.Add($"{pattern} ({string.Join(", ", used)}), "
            + $"so they were added into {Weeks.Describe(first)}. {Otherwise}");
        return new(PeriodKind.Week, day => Weeks.Holding(day, first), day => once ? "" : $"{Weekday(day)}");
    }

    private static DayOfWeek Weekday(int day) => DateOnly.FromDayNumber(day).DayOfWeek;

    private static int StartOfMonth(int day) => Spacing.StartOfMonth(Spacing.MonthIndex(day));

    private static string DayOfMonth(int day) =>
        StartOfMonth(day + 1) > day ? "the last day" : $"day {Wording.Count(DateOnly.FromDayNumber(day).Day)}";

    // Half months or ten-day periods.
    private static bool KeepsToDaysOfMonth(Spacing place) => place.UsualGap is >= 9 and <= 17
        && place.Days.CountBy(DayOfMonth).ToList() is { Count: 2 or 3 } days && days.TrueForAll(day => day.Value > 2);

    private static bool IsWeekly(Spacing place) => place.Days.Count >= LeastPeriods && place.UsualGap <= 8;

    // Each in most weeks: a slip in one date, or a change of weekday, is no second report.
    private static bool KeepsToWeekdays(Spacing place) => place.Days.CountBy(Weekday).ToList() is var weekdays
        && (weekdays.Count == 1 || (weekdays.Count <= MostWeekdays && weekdays.TrueForAll(weekday =>
            weekday.Value >= LeastPeriods && weekday.Value * 7 > 0.7 * (place.Days[^1] - place.Days[0]))));

    // Monday, unless that would split a round of reports, which starts after the longest pause.
    private static DayOfWeek StartOfRound(SortedSet<DayOfWeek> used)
    {
        static int Between(DayOfWeek from, DayOfWeek to) => (to - from + 7) % 7;
        int Length(DayOfWeek first) => used.Max(day => Between(first, day));
        var start = used.OrderBy(Length).ThenBy(day => Between(DayOfWeek.Monday, day)).First();
        return Between(DayOfWeek.Monday, start) + Length(start) < 7 ? DayOfWeek.Monday : start;
    }
}
