namespace Lotka.Data.Periods;

/// <summary>
/// What the gaps between a file's dates say about its periods. Days are <see cref="DateOnly.DayNumber"/>s.
/// </summary>
internal sealed class Spacing
{
    private readonly List<int> gaps = [];

    public Spacing(IEnumerable<int> days)
    {
        Days = [.. new HashSet<int>(days)];
        Days.Sort();
        for (int i = 1; i < Days.Count; i++)
            gaps.Add(Days[i] - Days[i - 1]);
        gaps.Sort();
        int months = AreMonthly() ? CommonStep(MonthIndex) : 0, step = CommonStep(day => day);
        (Kind, Step) =
            Days.Count == 1 ? (DateOnly.FromDayNumber(Days[0]).Day == 1 ? PeriodKind.Month : PeriodKind.Day, 1)
                : months == 0 ? step % 7 == 0 ? (PeriodKind.Week, step / 7) : (PeriodKind.Day, step)
                : months % 12 == 0 ? (PeriodKind.Year, months / 12)
                : months == 3 && Days.Count > 2 ? (PeriodKind.Quarter, 1)
                : (PeriodKind.Month, months);
    }

    /// <summary>The different days, in order.</summary>
    public List<int> Days { get; }

    /// <summary>The longest period that the dates all keep to.</summary>
    public PeriodKind Kind { get; }

    /// <summary>How many such periods lie between dates: 2 for fortnights.</summary>
    public int Step { get; }

    public int UsualGap => gaps.Count == 0 ? 1 : gaps[(gaps.Count - 1) / 2];

    /// <summary>
    /// Whether there is a date for most periods, give or take gaps, and not for every second or tenth.
    /// </summary>
    public bool IsRegular => (Step == 1 || Days.Count < 4) && (Kind != PeriodKind.Day || UsualGap < 5);

    /// <summary>The share of the periods from first to last that have a date.</summary>
    public double Coverage => Days.Count / (Math.Round((Days[^1] - Days[0]) / MeanLength) + 1);

    private double MeanLength => Kind switch
    {
        PeriodKind.Day => 1,
        PeriodKind.Week => 7,
        PeriodKind.Month => 365.25 / 12,
        PeriodKind.Quarter => 365.25 / 4,
        _ => 365.25,
    };

    public static int MonthIndex(int day) =>
        DateOnly.FromDayNumber(day) is var date ? (date.Year * 12) + date.Month - 1 : 0;

    public static int StartOfMonth(int monthIndex) => new DateOnly(monthIndex / 12, (monthIndex % 12) + 1, 1).DayNumber;

    /// <summary>
    /// The first day that is out of step with the weekday, or the day of the month, of most others;
    /// else the second day.
    /// </summary>
    public int Odd()
    {
        Func<int, int> beat = UsualGap < 26 ? day => day % 7 : day => DateOnly.FromDayNumber(day + 1).Day;
        int usual = Days.CountBy(beat).MaxBy(pair => pair.Value).Key;
        return Days.FirstOrDefault(day => beat(day) != usual, Days[1]);
    }

    // At most one date a month, all at about the same point of it; but not every fourth week.
    private bool AreMonthly()
    {
        var ofMonth = Days.ConvertAll(day => DateOnly.FromDayNumber(day).Day);
        return gaps.Count > 0 && gaps[0] >= 25 && ofMonth.Max() - ofMonth.Min() <= 9
            && (gaps.Count == 1 || gaps[^1] > 28);
    }

    private int CommonStep(Func<int, int> index)
    {
        int step = 0;
        foreach (int day in Days)
        {
            for (int other = index(day) - index(Days[0]); other != 0;)
                (step, other) = (other, step % other);
        }
        return step;
    }
}
