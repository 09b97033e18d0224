using System.Globalization;
using System.Text.RegularExpressions;

namespace Lotka.Interventions;

/// <summary>
/// A length of time. Whole months and years follow the calendar; any other length is rounded to days.
/// </summary>
internal sealed partial record CalendarSpan(int Months, int Days)
{
    public const int MostYears = 100;
    private const double Year = Likelihood.TransmissionCurve.Year;

    /// <summary>Longer than any comparison.</summary>
    public static CalendarSpan ForGood { get; } = new(12 * 3 * MostYears, 0);

    /// <summary>Reads "3 years", "18 months", "2 weeks", or a number of days.</summary>
    public static CalendarSpan Parse(string text)
    {
        if (Section.Plain(text) is "permanent" or "forever" or "for_good" or "always" or "inf")
            return ForGood;
        var match = Pattern().Match(text);
        if (!match.Success)
            throw new InputException("write a length of time such as \"3 years\", \"6 months\" or \"14 days\".");
        double count = match.Groups[1].Success
            ? double.Parse(match.Groups[1].Value.Replace("_", ""), CultureInfo.InvariantCulture)
            : 1;
        var (months, days) = match.Groups[2].Value.ToLowerInvariant() switch
        {
            ['y', ..] => (12 * count, Year * count),
            ['m', ..] => (count, Year / 12 * count),
            ['w', ..] => (double.NaN, 7 * count),
            _ => (double.NaN, count),
        };
        return days > MostYears * Year ? throw new InputException($"give at most {MostYears} years.")
            : double.IsInteger(months) ? new((int)months, 0)
            : new(0, (int)Math.Round(days));
    }

    public static CalendarSpan Positive(string text) =>
        Parse(text) is not (0, 0) and var span ? span : throw new InputException("give a day or more.");

    public DateOnly After(DateOnly day, int times = 1) => day.AddMonths(times * Months).AddDays(times * Days);

    [GeneratedRegex(
        @"^\s*(?=\S)(?:(?:day\s*)?([0-9][0-9_]*(?:\.[0-9]+)?))?\s*(d|days?|w|weeks?|mo?|months?|y|yrs?|years?)?\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}

/// <summary>A date, or a time after the comparison begins.</summary>
internal sealed record Moment(DateOnly? Date, CalendarSpan Delay)
{
    private const int FirstYear = 1800, LastYear = 2200;

    /// <summary>Reads 2026-07-01, 2026-07 for its first day, or a length of time.</summary>
    public static Moment Parse(string text)
    {
        if ((Wording.DateOrNull(text.Trim()) ?? Wording.DateOrNull(text.Trim() + "-01")) is { } date)
        {
            return date.Year is >= FirstYear and <= LastYear
                ? new(date, new(0, 0))
                : throw new InputException($"give a date from {FirstYear} to {LastYear}.");
        }
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int year) && year is >= 1950 and <= 2100)
            throw new InputException("this could be a year or a number of days. "
                + $"Write {year}-01-01, or \"{year} days\".");
        try
        {
            return new(null, CalendarSpan.Parse(text));
        }
        catch (InputException)
        {
            throw new InputException(
                "write a date such as 2026-07-01, or the time since the comparison began, such as \"6 months\".");
        }
    }

    public DateOnly From(DateOnly beginning) => Date ?? Delay.After(beginning);

    /// <summary>As an end, a date is the last day, and "1 year" is the moment that a year is over.</summary>
    public DateOnly LastDay(DateOnly beginning) => Date ?? Delay.After(beginning).AddDays(-1);
}
