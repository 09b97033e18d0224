using Spectre.Console;

namespace Lotka.Cli;

/// <summary>Lays text out in a terminal's columns.</summary>
internal static class Columns
{
    private const string Gap = "  ";

    // Cells up to this wide, which takes in any estimate with its interval, are never wrapped.
    private const int Narrowest = 30;

    /// <summary>The columns that text takes: two for a Korean or Chinese letter, and none for an accent.</summary>
    public static int WidthOf(string text) =>
        text.Any(letter => letter is (>= '\u0300' and < '\u0370') or >= '\u0590') ? WidthOfAny(text) : text.Length;

    /// <summary>Joins words into lines. A word that is wider than a line has one to itself.</summary>
    public static List<string> Wrap(IEnumerable<string> words, int width)
    {
        List<string> lines = [""];
        foreach (string word in words)
        {
            if (lines[^1].Length > 0 && WidthOf(lines[^1]) + 1 + WidthOf(word) > width)
                lines.Add(word);
            else
                lines[^1] += lines[^1].Length > 0 ? $" {word}" : word;
        }
        return lines;
    }

    /// <summary>
    /// A table's lines. One that is too wide has its long cells wrapped. If that is not enough, it goes on in further
    /// blocks, each of which repeats the first column.
    /// </summary>
    /// <param name="headings">One that starts with "&gt;" aligns its column to the right.</param>
    public static IEnumerable<string> Table(string[] headings, IEnumerable<string[]> rows, int width)
    {
        string[][] cells = [[.. headings.Select(heading => heading.TrimStart('>'))], .. rows];
        int[] natural = [.. headings.Select((_, column) => cells.Max(row => WidthOf(row[column])))];
        foreach (var (index, block) in Blocks(natural, width).Index())
        {
            int[] widths = [.. block.Select(column => natural[column])];
            while (Total(widths) > width)
                widths[Array.IndexOf(widths, widths.Max())]--;
            if (index > 0)
                yield return "";
            foreach (string[] row in cells)
            {
                var parts = block.Select((column, place) =>
                    Cell(row[column], widths[place], headings[column].StartsWith('>'))).ToList();
                for (int line = 0; line < parts.Max(part => part.Length); line++)
                    yield return string.Join(Gap, parts.Select((part, place) =>
                        part.ElementAtOrDefault(line) ?? new(' ', widths[place]))).TrimEnd();
            }
        }
    }

    // Apart, so that the usual text does not load Spectre.
    private static int WidthOfAny(string text) => Math.Max(0, text.GetCellWidth());

    private static int Total(IEnumerable<int> widths) => widths.Sum(width => width + Gap.Length) - Gap.Length;

    private static List<List<int>> Blocks(int[] widths, int width)
    {
        List<List<int>> blocks = [[0]];
        for (int column = 1; column < widths.Length; column++)
        {
            if (Total(blocks[^1].Append(column).Select(other => Math.Min(widths[other], Narrowest))) > width)
                blocks.Add([0]);
            blocks[^1].Add(column);
        }
        return blocks;
    }

    private static string[] Cell(string text, int width, bool right)
    {
        List<string> lines =
            WidthOf(text) <= width ? [text] : Wrap(text.Split(' ').SelectMany(word => Pieces(word, width)), width);
        return [.. lines.Select(line =>
            line.Insert(right ? 0 : line.Length, new(' ', Math.Max(0, width - WidthOf(line)))))];
    }

    private static List<string> Pieces(string word, int width)
    {
        List<string> pieces = [""];
        foreach (var letter in word.EnumerateRunes())
        {
            if (WidthOf(pieces[^1] + letter) > width)
                pieces.Add("");
            pieces[^1] += letter;
        }
        return pieces;
    }
}
