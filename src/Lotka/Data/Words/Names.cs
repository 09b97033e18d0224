using System.Globalization;
using System.Text;

namespace Lotka.Data.Words;

/// <summary>
/// Cleans and compares a file's text, the same in every culture and with no help from the system's Unicode library.
/// </summary>
internal static class Names
{
    /// <summary>
    /// A cell without padding, invisible characters or a formula guard, and with each accent joined to its letter.
    /// </summary>
    public static string Clean(string cell)
    {
        if (IsPlain(cell))
            return cell;
        var text = new StringBuilder();
        foreach (char c in CsvText.Unguarded(cell.Trim(' ')))
        {
            if (char.IsWhiteSpace(c) || char.IsControl(c))
                text.Append(text.Length == 0 || text[^1] == ' ' ? "" : " ");
            else if (text.Length > 0 && Accents.Join(text[^1], c) is { } joined)
                text[^1] = joined;
            else if (c is not ('\uFEFF' or '\u200B' or '\u200E' or '\u200F'))
                text.Append(c);
        }
        string clean = text.ToString().TrimEnd();
        // Exports write ="0012" to stop a spreadsheet from changing a value.
        return clean is ['=', '"', .. var inner, '"'] && inner.All(c => char.IsAsciiDigit(c) || c is '-' or '/') ? inner
            : clean;
    }

    /// <summary>
    /// Lower case, without accents, and with ASCII for wide letters, dashes and the digits of other scripts.
    /// </summary>
    public static string Fold(string text) =>
        Ascii.IsValid(text) ? text.ToLowerInvariant() : Plain(text).ToLowerInvariant();

    /// <summary>What is compared when names are matched: folded, without padding or leading dots.</summary>
    public static string Key(string name) => Fold(Clean(name)).Replace('_', ' ').Trim(' ', '.', '…');

    /// <summary>The folded words and numbers of a heading: <c>epiWeek_2</c> gives epi, week, 2.</summary>
    public static List<string> Words(string text)
    {
        string plain = Ascii.IsValid(text) ? text : Plain(text);
        var words = new List<string>();
        for (int start = 0, i = 0; i <= plain.Length; i++)
        {
            bool inWord = i < plain.Length && char.IsLetterOrDigit(plain[i]);
            if (i > start && (!inWord || StartsWord(plain[i - 1], plain[i])))
            {
                words.Add(plain[start..i].ToLowerInvariant());
                start = i;
            }
            start = inWord ? start : i + 1;
        }
        return words;
    }

    private static bool StartsWord(char before, char c) =>
        char.IsDigit(before) != char.IsDigit(c) || (char.IsLower(before) && char.IsUpper(c));

    private static bool IsPlain(string cell)
    {
        char before = ' ';
        foreach (char c in cell)
        {
            if (c is < ' ' or > '~' || (c == ' ' && before == ' '))
                return false;
            before = c;
        }
        return cell is not (['\'' or '=', ..] or [.., ' ']);
    }

    private static string Plain(string text)
    {
        var plain = new StringBuilder();
        foreach (char c in text)
        {
            if (c is >= '\u0300' and <= '\u036F')
                continue;
            plain.Append(c switch
            {
                >= '！' and <= '～' => (char)(c - '！' + '!'),
                '’' => '\'',
                '−' => '-',
                '٬' => ',',
                '٫' => '.',
                _ when char.IsDigit(c) => (char)('0' + CharUnicodeInfo.GetDecimalDigitValue(c)),
                _ when char.GetUnicodeCategory(c) == UnicodeCategory.DashPunctuation => '-',
                _ => Accents.Bare(c),
            });
        }
        return plain.ToString();
    }
}
