using System.Globalization;
using Lotka.Data.Words;

namespace Lotka.Data.Numbers;

/// <summary>One number as any locale writes it.</summary>
internal static class NumberText
{
    public static bool IsNumber(string cell) => Parse(cell) is not null;

    /// <summary>The value with a decimal point, or failing that with a decimal comma.</summary>
    public static double? Parse(string cell) => Parse(cell, '.') ?? Parse(cell, ',');

    /// <summary>
    /// The value when <paramref name="decimalMark"/> starts the fraction, or null when the cell is not such a number.
    /// </summary>
    public static double? Parse(string cell, char decimalMark)
    {
        if (cell.Length is 0 or > 40)
            return null;
        if (long.TryParse(cell, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole))
            return whole;
        // A star or dagger after a number points to a footnote.
        string text = Names.Fold(cell).TrimEnd('*', '†', '‡', ' ').TrimStart('\'');
        int mark = text.IndexOf(decimalMark);
        if (WithoutGroups(mark < 0 ? text : text[..mark]) is not { } digits)
            return null;
        const NumberStyles Style =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        string plain = mark < 0 ? digits : $"{digits}.{text[(mark + 1)..]}";
        return double.TryParse(plain, Style, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
    }

    public static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < 1e-9;

    // Groups are of three digits, or of two before the last as in India: 12,34,567.
    private static string? WithoutGroups(string text)
    {
        int first = 0;
        while (first < text.Length && text[first] is not (',' or '.' or ' ' or '\''))
            first++;
        if (first == text.Length)
            return text;
        string[] groups = text.Split(text[first]);
        bool indian = groups[1].Length == 2 && text[first] == ',';
        bool valid = groups[0].TrimStart('-', '+') is { Length: >= 1 and <= 3 } and not ['0', ..];
        for (int i = 1; i < groups.Length; i++)
            valid &= groups[i].Length == (indian && i < groups.Length - 1 ? 2 : 3) && groups[i].All(char.IsAsciiDigit);
        return valid ? string.Concat(groups) : null;
    }
}
