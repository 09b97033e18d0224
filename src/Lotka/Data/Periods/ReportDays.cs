namespace Lotka.Data.Periods;

/// <summary>
/// Weekly or monthly counts whose dates look daily: each place has its own day to report, or reports twice a week.
/// </summary>
/// <param name="Start">From a date to the first day of its period, both as day numbers.</param>
/// <param name="AreSeveral">Whether a place has more than one report a week.</param>
internal sealed record ReportDays(PeriodKind Kind, Func<int, int> Start, bool AreSeveral)
{
    private const int MostWeekdays = 3, LeastPeriods = 4;
    private const string Otherwise = "--period day reads each as one day's cases.";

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
            return new(PeriodKind.Month, day => Spacing.StartOfMonth(Spacing.MonthIndex(day)), AreSeveral: false);
        }
        // A date that is out of step is refused later, unless so many are that together they look daily.
        bool once = places.TrueForAll(place => place.Days.Count == 1 || place.Kind == PeriodKind.Week
            || (all.IsRegular && place.UsualGap is >= 6 and <= 8));
        if (options.Period > PeriodKind.Week || !(once ? places.Exists(IsWeekly) : places.TrueForAll(KeepsToWeekdays)))
            return null;
        SortedSet<DayOfWeek> used = [.. all.Days.Select(Weekday)];
        var first = options.Weeks is { } chosen ? Weeks.FirstDay(chosen) : StartOfRound(used);
        notes.Use(ReadFlags.Weeks | ReadFlags.Period);
        string pattern = once ? "The places report on different weekdays"
            : "The reports are uneven, twice a week or more";
        notes.Add($"{pattern} ({string.Join(", ", used)}), "
            + $"so they were added into {Weeks.Describe(first)}. {Otherwise}");
        return new(PeriodKind.Week, day => Weeks.Holding(day, first), AreSeveral: !once);
    }

    private static DayOfWeek Weekday(int day) => DateOnly.FromDayNumber(day).DayOfWeek;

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
