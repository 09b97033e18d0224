namespace Lotka.Data.Periods;

/// <summary>
/// The time of day after a date. A date counts as written, whatever its offset and the computer's time zone.
/// </summary>
internal static class ClockTime
{
    /// <summary>The cell up to its time, if it has one.</summary>
    public static string Remove(string cell) =>
        Start(cell) is > 0 and var start ? cell[..start].TrimEnd(' ', ',', 'T', 't', ':') : cell;

    /// <summary>
    /// Whether the time is a whole or half hour after noon, in UTC: what local midnight becomes east of Greenwich.
    /// </summary>
    public static bool IsUtcEvening(string cell)
    {
        if (Start(cell) is not (> 0 and var start))
            return false;
        var time = cell.AsSpan(start);
        return (time is [.., 'Z']
            || time.EndsWith("+00:00") || time.EndsWith("+0000") || time.EndsWith("+00") || time.EndsWith("UTC"))
            && time is ['1', >= '3', ':', '0' or '3', '0', ..] or ['2', _, ':', '0' or '3', '0', ..];
    }

    private static int Start(string cell)
    {
        for (int colon = cell.IndexOf(':'); colon > 5; colon = cell.IndexOf(':', colon + 1))
        {
            int start = char.IsAsciiDigit(cell[colon - 2]) ? colon - 2 : colon - 1;
            if (char.IsAsciiDigit(cell[colon - 1]) && cell[start - 1] is ' ' or 'T' or 't' or ':')
                return IsTime(cell.AsSpan(start)) ? start : -1;
        }
        return -1;
    }

    // Digits and their punctuation, then perhaps AM, a zone or an offset; but no further number.
    private static bool IsTime(ReadOnlySpan<char> text)
    {
        for (int i = 1; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i])
                ? text[i - 1] == ' '
                : !char.IsAsciiLetter(text[i]) && text[i] is not (':' or '.' or '+' or '-' or ' '))
                return false;
        }
        return true;
    }
}
