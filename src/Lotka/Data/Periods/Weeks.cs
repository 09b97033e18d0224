namespace Lotka.Data.Periods;

/// <summary>Numbered weeks. Under both rules, week 1 is the week that holds 4 January.</summary>
internal static class Weeks
{
    /// <summary>The day number on which the week starts, or null when the year has no such week.</summary>
    public static int? Start(int year, int week, WeekNumbering numbering)
    {
        int start = First(year, numbering) + (7 * (week - 1));
        return week >= 1 && start < First(year + 1, numbering) ? start : null;
    }

    /// <summary>The start of the week that holds <paramref name="day"/>. Day number 0 is a Monday.</summary>
    public static int Holding(int day, WeekNumbering numbering) => day - ((day + (numbering == WeekNumbering.Epi ? 1 : 0)) % 7);

    public static string Describe(WeekNumbering numbering) => numbering == WeekNumbering.Epi
        ? "epidemiological weeks, which start on Sunday"
        : "ISO weeks, which start on Monday";

    private static int First(int year, WeekNumbering numbering) => Holding(new DateOnly(year, 1, 4).DayNumber, numbering);
}
