using System.Globalization;
using System.Text.RegularExpressions;
using Lotka.Data;
using Lotka.Data.Periods;

namespace Lotka.Storage;

/// <summary>
/// The dates of a fit's table, as a spreadsheet of any locale saves them. Nothing is guessed: they must be consecutive
/// periods, and the caller then checks them against the fit's own.
/// </summary>
internal static partial class SavedDates
{
    // The places of the year, the month and the day.
    private static readonly (int Year, int Month, int Day)[] Orders = [(0, 1, 2), (2, 1, 0), (2, 0, 1)];

    /// <summary>Null where a cell is no date.</summary>
    /// <param name="near">About the days that they should cover.</param>
    public static DateOnly?[] Of(IReadOnlyList<string> cells, Period near)
    {
        var written = cells.Select(Wording.DateOrNull).ToArray();
        return Array.TrueForAll(written, day => day is not null)
            ? written
            : Orders.Select(order => cells.Select((cell, row) => written[row] ?? Day(cell, order, near)).ToArray())
                .MinBy(days => Misfit(days, near))!;
    }

    /// <summary>The kind of period that most of these days, in order, are the starts of.</summary>
    public static PeriodKind Kind(IReadOnlyList<DateOnly> days) =>
        Enum.GetValues<PeriodKind>().MinBy(kind => Breaks(days, kind));

    private static int Breaks(IReadOnlyList<DateOnly> days, PeriodKind kind) =>
        days.Zip(days.Skip(1)).Count(pair => Period.Of(kind, pair.First).Next != pair.Second);

    private static (int Unread, int Breaks, int Distance) Misfit(DateOnly?[] read, Period near)
    {
        DateOnly[] days = [.. read.OfType<DateOnly>().Order()];
        return days.Length == 0 ? (read.Length, 0, 0) : (read.Length - days.Length, Breaks(days, Kind(days)),
            Math.Abs(days[0].DayNumber - near.Start.DayNumber) + Math.Abs(days[^1].DayNumber - near.End.DayNumber));
    }

    private static DateOnly? Day(string cell, (int Year, int Month, int Day) order, Period near)
    {
        int[] parts = [.. Part().Matches(cell).Select(part => NumberOf(part.Value)).Where(number => number >= 0)];
        if (parts is [> 9999 and var serial])
            return NumberLabels.SerialZero.AddDays(serial);
        if (parts.Length < 3)
            return null;
        int year = parts[order.Year], middle = (near.Start.Year + near.End.Year) / 2;
        if (year < 100)
            year += 100 * (int)Math.Round((middle - year) / 100.0);
        string iso = FormattableString.Invariant($"{year:0000}-{parts[order.Month]:00}-{parts[order.Day]:00}");
        return year < 9000 ? Wording.DateOrNull(iso) : null;
    }

    // Negative for a word that is no month, such as the AM of a time.
    private static int NumberOf(string part) => char.IsAsciiDigit(part[0])
        ? int.Parse(part, CultureInfo.InvariantCulture)
        : Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames[..12], month =>
            part.StartsWith(month, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index ? index + 1 : -1;

    [GeneratedRegex("[0-9]{1,5}|[A-Za-z]+")]
    private static partial Regex Part();
}
