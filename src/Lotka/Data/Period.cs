namespace Lotka.Data;

/// <summary>How often a series is counted.</summary>
public enum PeriodKind
{
    /// <summary>Daily counts.</summary>
    Day,

    /// <summary>Weekly counts.</summary>
    Week,

    /// <summary>Counts by calendar month.</summary>
    Month,

    /// <summary>Counts over three calendar months: too coarse for a growth rate or a fit.</summary>
    Quarter,

    /// <summary>Counts over twelve calendar months: too coarse for a growth rate or a fit.</summary>
    Year,
}

/// <summary>A run of whole days.</summary>
public sealed record Period
{
    /// <summary>The days from <paramref name="start"/> to <paramref name="end"/>, both included.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The end is before the start.</exception>
    public Period(DateOnly start, DateOnly end)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(end, start);
        (Start, End) = (start, end);
    }

    /// <summary>The first day.</summary>
    public DateOnly Start { get; }

    /// <summary>The last day, which is included.</summary>
    public DateOnly End { get; }

    /// <summary>The number of days.</summary>
    public int Days => End.DayNumber - Start.DayNumber + 1;

    /// <summary>The day after the last.</summary>
    internal DateOnly Next => End.AddDays(1);

    internal static Period Of(PeriodKind kind, DateOnly start) => new(start, (kind switch
    {
        PeriodKind.Day => start.AddDays(1),
        PeriodKind.Week => start.AddDays(7),
        PeriodKind.Month => start.AddMonths(1),
        PeriodKind.Quarter => start.AddMonths(3),
        _ => start.AddYears(1),
    }).AddDays(-1));

    internal static Period OfDayNumber(PeriodKind kind, int start) => Of(kind, DateOnly.FromDayNumber(start));

    internal static List<Period> RunOfDayNumbers(PeriodKind kind, int first, int last) =>
        Run(kind, DateOnly.FromDayNumber(first), DateOnly.FromDayNumber(last));

    /// <summary>Consecutive periods: the first starts on one day, and the last holds the other.</summary>
    internal static List<Period> Run(PeriodKind kind, DateOnly first, DateOnly last)
    {
        List<Period> periods = [];
        for (var day = first; day <= last; day = periods[^1].Next)
            periods.Add(Of(kind, day));
        return periods;
    }

    /// <summary>
    /// The day, week or month that holds a day, in a calendar where one starts on <paramref name="anchor"/>.
    /// </summary>
    internal static Period Holding(DateOnly day, PeriodKind kind, DateOnly anchor) => Of(kind, kind switch
    {
        PeriodKind.Day => day,
        PeriodKind.Week => day.AddDays(-(((day.DayNumber - anchor.DayNumber) % 7 + 7) % 7)),
        _ => day.AddDays(1 - day.Day),
    });

    internal int DaysShared(Period other) =>
        Math.Max(0,
            Math.Min(End.DayNumber, other.End.DayNumber) - Math.Max(Start.DayNumber, other.Start.DayNumber) + 1);

    internal bool Contains(DateOnly day) => Start <= day && day <= End;

    internal bool Contains(Period other) => Start <= other.Start && other.End <= End;

    /// <summary>The period as <c>FROM..TO</c>, in ISO dates.</summary>
    public override string ToString() => $"{Wording.Date(Start)}..{Wording.Date(End)}";
}
