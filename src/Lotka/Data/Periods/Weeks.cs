namespace Lotka.Data.Periods;

/// <summary>Numbered weeks. Whichever day they start on, week 1 is the week that holds 4 January.</summary>
internal static class Weeks
{
    public static DayOfWeek FirstDay(WeekNumbering numbering) =>
        numbering == WeekNumbering.Epi ? DayOfWeek.Sunday : DayOfWeek.Monday;

    /// <summary>The day number on which the week starts, or null when the year has no such week.</summary>
    public static int? Start(int year, int week, DayOfWeek first)
    {
        int start = First(year, first) + (7 * (week - 1));
        return week >= 1 && start < First(year + 1, first) ? start : null;
    }

    /// <summary>The start of the week that holds <paramref name="day"/>. Day number 0 is a Monday.</summary>
    public static int Holding(int day, DayOfWeek first) => day - ((day + 8 - (int)first) % 7);

    public static string Describe(DayOfWeek first) => first switch
    {
        DayOfWeek.Sunday => "epidemiological weeks, which start on Sunday",
        DayOfWeek.Monday => "ISO weeks, which start on Monday",
        _ => $"weeks that start on {first}",
    };

    private static int First(int year, DayOfWeek first) => Holding(new DateOnly(year, 1, 4).DayNumber, first);
}
