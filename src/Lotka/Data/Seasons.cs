using System.Globalization;
using Lotka.Data.Periods;
using Lotka.Data.Words;

namespace Lotka.Data;

internal static class Seasons
{
    /// <summary>
    /// The calendar month (1 to 12) in which seasons start by default: the one with the lowest mean daily count.
    /// </summary>
    /// <remarks>
    /// A period's cases are spread evenly over its days, so a week counts in both months that it touches. Months never
    /// observed are passed over. Of tied months, the middle of the longest run wins, so that a winter of zeros is cut
    /// in its middle. A series shorter than a year shows no yearly cycle: its first month is given,
    /// to keep it in one piece.
    /// </remarks>
    public static int LowestMonth(CaseSeries series)
    {
        const int DaysOf52Weeks = 364;
        int firstMonth = series.Span.Start.Month;
        if (series.Span.Days < DaysOf52Weeks)
            return firstMonth;
        double[] means = MeanDailyCounts(series);
        double lowest = means.Min();
        bool[] tied = Array.ConvertAll(means, mean => mean <= lowest * (1 + 1e-12));
        return Array.TrueForAll(tied, isTied => isTied) ? firstMonth : MiddleOfLongestRun(tied) + 1;
    }

    /// <summary>
    /// Every season that holds the start of a period of the series, partial first and last ones included.
    /// </summary>
    /// <exception cref="InputException">A season would reach outside the calendar.</exception>
    public static IReadOnlyList<Season> Covering(CaseSeries series, int startMonth)
    {
        int first = StartYear(series.Span.Start, startMonth);
        int last = StartYear(series.Observations[^1].Period.Start, startMonth);
        if (first < DateOnly.MinValue.Year || last >= DateOnly.MaxValue.Year)
            throw new InputException($"{series.Label} covers {series.Span}, "
                + "too near the calendar's end to cut into seasons. Check its dates.");
        return [.. Enumerable.Range(first, last - first + 1).Select(year =>
            new Season(Name(year, startMonth), Period.Of(PeriodKind.Year, new DateOnly(year, startMonth, 1))))];
    }

    /// <summary>Reads 1 to 12, or a month's name or its first three or more letters.</summary>
    /// <exception cref="InputException">The text is neither.</exception>
    public static int ParseMonth(string text)
    {
        string word = text.Trim().TrimEnd('.');
        if (int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number is >= 1 and <= 12)
            return number;
        return CalendarWords.Month(Names.Key(word)) is > 0 and var month
            ? month
            : throw new InputException($"\"{text}\" is not a month. Give 1 to 12, or a name such as July or Jul. "
                + Wording.Suggest(word, DateTimeFormatInfo.InvariantInfo.MonthNames[..12]));
    }

    private static int StartYear(DateOnly day, int startMonth) => day.Month >= startMonth ? day.Year : day.Year - 1;

    private static string Name(int year, int startMonth) => startMonth == 1
        ? year.ToString(CultureInfo.InvariantCulture)
        : string.Create(CultureInfo.InvariantCulture, $"{year}/{(year + 1) % 100:00}");

    // January first; infinite for a month that was never observed.
    private static double[] MeanDailyCounts(CaseSeries series)
    {
        double[] cases = new double[12], days = new double[12];
        foreach (var (period, count) in series.Observations)
        {
            for (var day = period.Start; count is not null && day <= period.End;)
            {
                int shared =
                    Math.Min(DateTime.DaysInMonth(day.Year, day.Month) - day.Day, period.End.DayNumber - day.DayNumber)
                        + 1;
                cases[day.Month - 1] += (double)count * shared / period.Days;
                days[day.Month - 1] += shared;
                day = day.AddDays(shared);
            }
        }
        for (int month = 0; month < 12; month++)
            cases[month] = days[month] > 0 ? cases[month] / days[month] : double.PositiveInfinity;
        return cases;
    }

    // A run may pass from December into January. At least one month is not tied.
    private static int MiddleOfLongestRun(bool[] tied)
    {
        int middle = 0, longest = 0;
        for (int start = 0; start < 12; start++)
        {
            int length = 0;
            while (tied[(start + length) % 12])
                length++;
            if (length > longest)
                (middle, longest) = ((start + length / 2) % 12, length);
        }
        return middle;
    }
}
