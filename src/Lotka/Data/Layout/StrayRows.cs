using Lotka.Data.Cells;
using Lotka.Data.Numbers;
using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>
/// Rows without a period. Totals and footnotes are left out; a count that has lost its period is refused.
/// </summary>
internal static class StrayRows
{
    /// <param name="counts">The columns of counts; none for a line list.</param>
    /// <param name="isAside">Whether a row lies outside the region or the periods that are asked for.</param>
    public static void Check(TimeLayout layout, List<Column> counts, Predicate<int> isAside, Notes notes)
    {
        var grid = layout.Table.Grid;
        var (left, aside, undated) = (new List<int>(), new List<int>(), 0);
        foreach (int row in layout.Strays)
        {
            if (layout.Down.Unreadable(row) is not { } column
                || (counts.Count > 0 && !counts.Exists(count => NumberText.IsNumber(count[row]))))
                CheckFootnote(layout, row);
            else if (IsSummary(grid, column, row) || IsBelowTable(layout, column, row)
                || IsUnlabelledTotal(layout, column, counts, row))
                left.Add(row);
            else if (counts.Count == 0 && CellKinds.Of(column[row]) is CellKind.Empty or CellKind.Mark)
                undated++;
            else if (isAside(row))
                aside.Add(row);
            else
                throw NotAPeriod(grid, column, row);
        }
        if (left.Count > 0)
        {
            string text = Phrase.Quote(grid[left[0], grid.FirstFilled(left[0])]);
            notes.Add($"Totals and remarks were left out: {Wording.Count(left.Count, "row")}, starting with {text} "
                + $"({grid.Spot(left[0], 0)}).");
        }
        if (aside.Count > 0)
        {
            notes.Add($"Outside what was asked for, {Wording.Count(aside.Count, "row")} had no readable date, "
                + $"the first at {grid.Spot(aside[0], layout.Down.Unreadable(aside[0])!.Index)}.");
        }
        if (undated > 0)
            notes.Add($"Cases without a date were left out: {Wording.Count(undated, "row")}.");
    }

    private static InputException NotAPeriod(Grid grid, Column column, int row) => new(column[row].Length == 0
        ? $"{grid.Place(row, column.Index)}: the row has a count, but {Phrase.Quote(column.Name)} is empty. "
            + "Fill it in, or remove the row."
        : $"{grid.Place(row, column.Index)}: {Phrase.Quote(column[row])} in the column {Phrase.Quote(column.Name)} is "
            + "not a date or a period. Write it as the others are, or remove the row." + Calendars.Hint(column[row]));

    // A last line that breaks off inside its date is no footnote.
    private static void CheckFootnote(TimeLayout layout, int row)
    {
        if (layout.Table.Grid.Damage.ContainsKey(row) && layout.Down.Unreadable(row) is { } column
            && column[row] is [>= '0' and <= '9', ..])
            layout.Table.CheckIntact(row);
    }

    // Beside a mistyped date, a name such as Soma is a place.
    private static bool IsSummary(Grid grid, Column dates, int row) => grid.Row(row).Any(cell => cell.Length > 0
        && !(Vocabulary.IsTotal(cell) && !Vocabulary.IsSurelyTotal(cell) && cell != dates[row]
            && dates[row].Any(char.IsDigit))
        && (Vocabulary.IsTotal(cell)
            || Vocabulary.Of(cell).IsOnly(Meaning.Statistic | Meaning.Whole, Meaning.Time | Meaning.Unknown)));

    // Below the data, a sentence or a word is a remark; something short with a digit in it may be a mistyped date.
    private static bool IsBelowTable(TimeLayout layout, Column column, int row)
    {
        string cell = column[row];
        bool isSentence = cell.Contains(": ", StringComparison.Ordinal) || cell.StartsWith('*')
            || Names.Words(cell).Count(word => char.IsLetter(word[0])) >= 3;
        bool isWord = cell.Length > 0 && !cell.Any(char.IsDigit) && layout.Down.Main?.Typical.HasYear == true
            && (layout.Table.Grid.FollowsBlank(row) || Vocabulary.Of(cell).Has(Meaning.Remark | Meaning.NotCases));
        return layout.Rows.Count > 0 && row > layout.Rows[^1] && (isSentence || isWord);
    }

    private static bool IsUnlabelledTotal(TimeLayout layout, Column column, List<Column> counts, int row)
    {
        if (counts.Find(count => NumberText.IsNumber(count[row])) is not { } first || column[row].Any(char.IsDigit)
            || layout.Rows.Count < 2)
            return false;
        var style = new NumberStyle(first.Sample, null);
        double? Sum(List<int> rows) =>
            rows.Sum(data => Placeholders.IsMissing(first[data]) ? 0 : style.Read(first[data]));
        // It adds up either the rows since the last such row, or all of them.
        int end = ~layout.Rows.BinarySearch(row), start = end;
        while (start > 0 && layout.Rows[start - 1] == row - (end - start) - 1)
            start--;
        return (end - start > 1 && style.Read(first[row]) == Sum(layout.Rows[start..end]))
            || style.Read(first[row]) == Sum(layout.Rows);
    }
}
