using Lotka.Data.Numbers;

namespace Lotka.Data.Cells;

/// <summary>Reads a table whose cells are separated by runs of spaces into a grid.</summary>
internal static class SpacedText
{
    public static void Read(TextReader text, Grid grid)
    {
        List<Word> full = [];
        for (int line = 1, previous = 0; text.ReadLine() is { } written; line++)
        {
            var words = Split(written, grid.Separator);
            // The pattern for short rows is a row as long as the one before it, or one with a value in it;
            // a title is neither.
            if (words.Count > 1 && (words.Count == previous || (words.Count >= full.Count && HasValue(words))))
                full = words.Count >= full.Count || Align(words, full) is null ? words : full;
            previous = words.Count;
            var aligned =
                words.Count > 1 && words.Count < full.Count ? Align(words, full) : words.ConvertAll(word => word.Text);
            if (aligned is null)
                grid.Damage[grid.Rows] = $"this line has {words.Count} of {full.Count} cells, "
                    + "and spaces do not show which is empty. Write NA there.";
            grid.Add(aligned ?? words.ConvertAll(word => word.Text), line);
        }
    }

    public static List<Word> Split(string line, char separator)
    {
        var words = new List<Word>();
        for (int start = 0; start < line.Length && words.Count <= Limits.Columns; start++)
        {
            if (line[start] is ' ' or '\t')
                continue;
            int closing = line[start] == '"' ? line.IndexOf('"', start + 1) : -1;
            int end = closing > 0 ? closing + 1 : EndOfWord(line, start, separator);
            words.Add(new Word(closing > 0 ? line[(start + 1)..closing] : line[start..end], start, end));
            start = end - 1;
        }
        return words;
    }

    public static bool HasValue(List<Word> words) =>
        words.Count(word => NumberText.IsNumber(word.Text)) * 2 >= words.Count;

    private static int EndOfWord(string line, int start, char separator)
    {
        int end = start;
        while (end < line.Length && line[end] != '\t'
            && !(line[end] == ' ' && (separator == Separator.Spaces || end + 1 == line.Length || line[end + 1] == ' ')))
        {
            end++;
        }
        return end;
    }

    // In a fixed-width table each word starts or ends where its column does, which shows the empty cells.
    private static List<string>? Align(List<Word> words, List<Word> full)
    {
        var cells = new List<string>();
        foreach (var word in words)
        {
            int column = full.FindIndex(cells.Count, above => above.Start == word.Start || above.End == word.End);
            if (column < 0)
                return null;
            cells.AddRange(Enumerable.Repeat("", column - cells.Count));
            cells.Add(word.Text);
        }
        return cells;
    }

    public sealed record Word(string Text, int Start, int End);
}
