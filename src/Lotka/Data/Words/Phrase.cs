namespace Lotka.Data.Words;

/// <summary>A file's own text as messages show it.</summary>
internal static class Phrase
{
    private const int LongestQuote = 80;

    public static string Quote(string text)
    {
        string line = text.ReplaceLineEndings(" ");
        return line.Length <= LongestQuote ? $"\"{line}\"" : $"\"{line[..LongestQuote]}…\"";
    }

    public static string List(IEnumerable<string> names, int most = 30)
    {
        string[] all = [.. names];
        return string.Join(", ", all.Take(most).Select(Quote))
            + (all.Length > most ? $" and {Wording.Count(all.Length - most)} more" : "");
    }

    public static string Noun(PeriodKind kind) => Wording.Word(kind);

    /// <summary>A day, given by its <see cref="DateOnly.DayNumber"/>.</summary>
    public static string Day(int day) => Wording.Date(DateOnly.FromDayNumber(day));
}
