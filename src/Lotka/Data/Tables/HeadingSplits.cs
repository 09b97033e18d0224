using Lotka.Data.Cells;
using Lotka.Data.Periods;

namespace Lotka.Data.Tables;

/// <summary>Cuts headings such as "Malaria &lt;5 January 2021" in two: the period, and the rest.</summary>
internal static class HeadingSplits
{
    // Enough for "Week 1 2021-01-04 - 2021-01-10".
    private const int MostWords = 9;
    private const int FewestDaysInMonth = 28;

    /// <summary>The ways to cut a whole row, likeliest first. A heading with no period gives an empty one.</summary>
    public static IEnumerable<string[][]> Of(string[] cells)
    {
        var ends = Array.ConvertAll([true, false], atEnd => Array.ConvertAll(cells, cell => Ways(cell, atEnd)));
        string[][] Row(List<string[]>[] ways, Func<List<string[]>, string[]?> choose) =>
            [.. cells.Select((cell, column) => choose(ways[column]) ?? ["", cell])];
        return ends.Select(ways => Row(ways, own => own.FindLast(IsWholePeriod))).Where(IsFullGrid)
            .Concat(ends.Select(ways => Row(ways, own => own.FirstOrDefault()))
                .OrderByDescending(row => row.Select(split => split[0]).Distinct().Count()));
    }

    public static IEnumerable<string[]> Of(string heading) =>
        Ways(heading, atEnd: false).Concat(Ways(heading, atEnd: true));

    private static bool IsWholePeriod(string[] split) => LabelParser.Parse(split[0]) is { IsComplete: true }
        && !(char.IsAsciiDigit(split[0][0]) && split[0].TakeWhile(char.IsAsciiDigit).Count() < 4);

    // If every indicator has every period, a number between the two is the indicator's, not a day of the month.
    private static bool IsFullGrid(string[][] row)
    {
        var splits = row.Where(split => split[0].Length > 0).ToList();
        int periods = splits.DistinctBy(split => split[0]).Count();
        int rests = splits.DistinctBy(split => split[1]).Count();
        return periods > 1 && rests < FewestDaysInMonth && periods * rests == splits.Count;
    }

    // Longest period first.
    private static List<string[]> Ways(string heading, bool atEnd)
    {
        var cuts = Enumerable.Range(1, Math.Max(0, heading.Length - 1)).Where(i => char.IsLetterOrDigit(heading[i])
            && (!char.IsLetterOrDigit(heading[i - 1]) || (char.IsDigit(heading[i]) && char.IsLetter(heading[i - 1]))));
        var splits = atEnd
            ? cuts.TakeLast(MostWords).Select(cut =>
                (string[])[heading[cut..].TrimEnd(')'), heading[..cut].Trim(' ', '_', '-', '.', '(')])
            : cuts.Take(MostWords).Reverse().Select(cut => Start(heading, cut));
        return [.. splits.Where(split => CellKinds.Of(split[0]) is CellKind.Number or CellKind.Period)];
    }

    private static string[] Start(string heading, int cut)
    {
        cut -= heading[cut - 1] is '<' or '>' or '≤' or '≥' ? 1 : 0;
        return [heading[..cut].Trim(' ', '_', '-', '(', '[', ',', ':'), heading[cut..].TrimEnd(')', ']')];
    }
}
