using Lotka.Data.Words;

namespace Lotka.Data.Cells;

internal static class Separator
{
    /// <summary>Any run of spaces.</summary>
    public const char Spaces = ' ';

    /// <summary>Two spaces or more, so that a single one stays inside a name or a date.</summary>
    public const char WideSpaces = '\u2003';

    private const string Marks = "\t;|,";

    public static bool IsSpaces(char separator) => separator is Spaces or WideSpaces;

    public static char Of(List<string> lines)
    {
        if (lines.Count == 0)
            return ',';
        string first = lines[0].Trim(' ', '"');
        if (first.Length >= 5 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && (Marks + ":~^").Contains(first[4]))
            return first[4];
        string present = "";
        foreach (char mark in Marks)
            present += LinesWith(lines, mark) > 0 ? mark.ToString() : "";
        return present.Length == 1 && LinesWith(lines, present[0]) == lines.Count ? present[0] : Best(lines, present);
    }

    // The right separator leaves the most digits inside cells that read as numbers or dates; of two that tie,
    // the more even rows.
    private static char Best(List<string> lines, string present)
    {
        var (best, mostDigits, mostEven) = (',', -1, 0);
        foreach (char candidate in (present.Length == 0 ? "," : present) + WideSpaces + Spaces)
        {
            var rows = lines.ConvertAll(line => Split(line, candidate));
            // A date in a title can outweigh a short table's digits, but the title's spaces do not reach
            // the table's rows.
            if (candidate == Spaces && rows.Count(cells => cells.Count > 1) < LinesWith(lines, best))
                continue;
            if (IsSpaces(candidate) && OnlySplitsCells(lines, candidate, best))
                continue;
            int digits = rows.Sum(cells => cells.Sum(DigitsOfValue)), even = EvenRows(rows);
            // Single spaces also split "1 Jan 2020" evenly.
            if (digits > mostDigits
                || (digits == mostDigits && even > mostEven && (candidate != Spaces || best == WideSpaces)))
                (best, mostDigits, mostEven) = (candidate, digits, even);
        }
        return best;
    }

    // Spaces also find the 5 in "under 5 years". So where a mark divides most lines, they must make a squarer table.
    private static bool OnlySplitsCells(List<string> lines, char spaces, char best)
    {
        char mark = IsSpaces(best) ? '\t' : best;
        bool Divides(string line) => line.AsSpan().Trim().Contains(mark);
        if (lines.Count(Divides) * 2 <= lines.Count)
            return false;
        // Under a heading such as "Month,Cases", the lines without the mark are titles and footnotes.
        var divided = lines.FindAll(Divides);
        string[] head = divided[0].Split(mark);
        bool isHeading = Vocabulary.Of(head[0]).IsOnly(Meaning.Time)
            || (head is [[.., var last], [not ' ', ..], ..] && char.IsLetter(last));
        if (mark != '\t' && isHeading && EvenRows(divided.ConvertAll(line => Split(line, mark))) == divided.Count)
            return true;
        var table = lines.FindAll(line => Divides(line) || SpacedText.HasValue(SpacedText.Split(line, spaces)));
        int Even(char separator) => EvenRows(table.ConvertAll(line => Split(line, separator)));

        // Other marks than a tab are also written within cells, as in 1,234, so they must divide the heading too.
        return mark == '\t'
            ? Even(spaces) <= Even(best)
            : spaces == Spaces && Divides(lines[0]) && Even(spaces) < Even(best) && Even(best) == table.Count;
    }

    private static int EvenRows(List<List<string>> rows)
    {
        var byWidth = new Dictionary<int, int> { [1] = 0 };
        foreach (var cells in rows.FindAll(cells => cells.Count > 1))
            byWidth[cells.Count] = byWidth.GetValueOrDefault(cells.Count) + 1;
        return byWidth.Values.Max();
    }

    private static int LinesWith(List<string> lines, char mark) => lines.Count(line => line.Contains(mark));

    private static int DigitsOfValue(string cell) =>
        !cell.Contains('\t') && CellKinds.Of(Names.Clean(cell).Trim('"')) is CellKind.Number or CellKind.Period
            ? cell.Count(char.IsDigit)
            : 0;

    private static List<string> Split(string line, char separator)
    {
        if (IsSpaces(separator))
            return SpacedText.Split(line, separator).ConvertAll(word => word.Text);
        var cells = new List<string>();
        bool quoted = false;
        for (int start = 0, i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == separator && !quoted))
            {
                cells.Add(line[start..i]);
                start = i + 1;
            }
            else if (line[i] == '"')
            {
                quoted = !quoted;
            }
        }
        return cells;
    }
}
