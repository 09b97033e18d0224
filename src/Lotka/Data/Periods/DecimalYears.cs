using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>
/// Years with a fraction, such as 1997.0833. Their spacing shows whether they count months, weeks or days.
/// </summary>
internal static class DecimalYears
{
    public static Func<string, double, PeriodLabel?> For(List<double> values, Meaning heading, Notes notes)
    {
        double[] years = [.. values.Where(PeriodLabel.IsKnownYear).Distinct().Order()];
        double[] steps = [.. years.Zip(years.Skip(1), (a, b) => b - a).Order()];
        double step = steps.Length == 0 ? 1 : steps[steps.Length / 2];
        Func<string, double, PeriodLabel> read;
        if (years.All(year => IsNearWhole(year * 100, 1e-6) && Hundredths(year) >= 1 && Hundredths(year) <= 53)
            && step < 0.015)
        {
            notes.Add("Periods such as 2020.03 were read as a year and the number of a month or week.");
            read = (text, year) => new PeriodLabel(text, LabelForm.YearAndNumber, (int)year, Hundredths(year));
        }
        else
        {
            notes.Add("The dates were read as decimal years, in which 1997.0 is the start of 1997.");
            read = step > 0.06 && !heading.Has(Meaning.Week) ? Month
                : step < 0.012 ? (text, year) => PeriodLabel.OfDay(text, Day(year, years))
                : years.All(year => IsNearWhole(year * 52, 0.03)) ? Week
                : WeeklyDates(years);
        }
        return (text, year) => PeriodLabel.IsKnownYear(year) ? read(text, year) : null;
    }

    private static bool IsNearWhole(double value, double tolerance) => Math.Abs(value - Math.Round(value)) < tolerance;

    private static int Hundredths(double year) => (int)Math.Round(year % 1 * 100);

    // The allowance covers rounding to two decimals and months of unequal length, yet leaves mid-month in its month.
    private static PeriodLabel Month(string text, double year)
    {
        int months = (int)((year * 12) + 0.2);
        return new PeriodLabel(text, LabelForm.Month, months / 12, (months % 12) + 1);
    }

    private static PeriodLabel Week(string text, double year)
    {
        int weeks = (int)Math.Round(year * 52);
        return new PeriodLabel(text, LabelForm.Week, weeks / 52, (weeks % 52) + 1);
    }

    // Rounding moves a date by a day or two, so each goes to the nearest day that has the commonest weekday.
    private static Func<string, double, PeriodLabel> WeeklyDates(double[] years)
    {
        int weekday = years.CountBy(year => Day(year, years).DayNumber % 7).MaxBy(pair => pair.Value).Key;
        return (text, year) =>
        {
            var day = Day(year, years);
            return PeriodLabel.OfDay(text, day.AddDays(((weekday - (day.DayNumber % 7) + 10) % 7) - 3));
        };
    }

    // Some programs place a day at its start and some at its noon.
    private static DateOnly Day(double year, double[] all) =>
        new DateOnly((int)year, 1, 1).AddDays((int)(DaysIn(year) + (IsNearWhole(DaysIn(all[0]), 0.3) ? 0.5 : 0)));

    private static double DaysIn(double year) => year % 1 * (DateTime.IsLeapYear((int)year) ? 366 : 365);
}
