using System.Globalization;

namespace Lotka.Data;

/// <summary>Reads <c>FROM..TO</c>.</summary>
internal static class Window
{
    /// <summary>Each end is a day, or a month, which stands for all its days.</summary>
    public static Period Parse(string text)
    {
        if (text.Split("..", StringSplitOptions.TrimEntries) is not [var from, var to] || Days(from) is not { } first
            || Days(to) is not { } last)
            throw new InputException($"\"{text}\" is not a window. "
                + "Write two dates, such as 2017-09-01..2018-01-31 or 2017-09..2018-01.");
        return first.Start <= last.End
            ? new Period(first.Start, last.End)
            : throw new InputException($"The window {text} ends before it starts. Give the earlier date first.");
    }

    /// <summary>A day, a month or a window.</summary>
    public static Period ParseSpan(string text) => text.Contains("..", StringComparison.Ordinal)
        ? Parse(text)
        : Days(text.Trim()) ?? throw new InputException($"\"{text}\" is not a period. "
            + "Write a day, a month or a range, such as 2021-09-06, 2021-09 or 2021-09..2021-11.");

    private static Period? Days(string text)
    {
        bool Is(string format, out DateOnly day) =>
            DateOnly.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out day)
            && day.Year < 9999;
        return Is("yyyy-M-d", out var day) ? Period.Of(PeriodKind.Day, day) : Is("yyyy-M", out var month)
            ? Period.Of(PeriodKind.Month, month)
            : null;
    }
}
