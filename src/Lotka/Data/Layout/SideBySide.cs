using Lotka.Data.Cells;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>Finds a grid's tables when they may stand beside one another, each with its own periods.</summary>
internal static class SideBySide
{
    public static List<Table> Tables(Grid grid, Notes notes)
    {
        var whole = TableFinder.Find(grid);
        if (whole is [var only] && ListBeside(only) is { } list)
        {
            notes.Add(only.LeftOut(list));
            return Tables(Strip(grid, 0, list[0].Index, ".0"), notes);
        }
        if (whole.Count == 0 || Starts(whole[0]) is not { Count: > 1 } starts)
            return whole;
        var strips = starts.Select((from, i) => TableFinder.Find(
            Strip(grid, from, i + 1 < starts.Count ? starts[i + 1] : grid.Columns, $".{i}"))).ToList();
        return strips.TrueForAll(tables => tables is [{ Columns.Count: > 1 } first, ..]
            && (TimeLayout.HasPeriods(first) || first.Columns.Exists(TimeColumn.IsPlainlyTime)))
            ? [.. strips.SelectMany(tables => tables)]
            : whole;
    }

    // A list such as "District, Population" beyond a blank column: a row a name, and not as long as the series.
    private static List<Column>? ListBeside(Table table)
    {
        var columns = table.Columns.FindAll(column => column.Sample.Count > 0);
        int at = Enumerable.Range(1, Math.Max(0, columns.Count - 2))
            .LastOrDefault(i => columns[i].Index > columns[i - 1].Index + 1);
        if (at < 2 || columns[at].IsNumeric || columns[at..].Exists(column => TimeColumn.Of(column) is not null)
            || !columns[..at].Exists(column => column.IsNumeric && column.Meaning.Has(Meaning.Cases | Meaning.Malaria)))
            return null;
        int length = table.Rows.TakeWhile(row => columns[at][row].Length > 0).Count();
        return length > 1 && columns[at].Values(table.Rows).Count == length
            && table.Rows.Count(row => columns[0][row].Length > 0) != length
            && table.Rows.Skip(length).All(row => columns[at..].TrueForAll(column => column[row].Length == 0))
                ? columns[at..]
                : null;
    }

    // A table starts where the first heading comes again (pandas writes "Month.1"), or after a blank column if both
    // sides have cases.
    private static List<int> Starts(Table table)
    {
        var columns = table.Columns.FindAll(column => column.Sample.Count > 0);
        static string Lowest(Column column) =>
            Names.Key(Array.FindLast(column.Headings, heading => heading.Length > 0) ?? "");
        static bool IsCorner(Column column) => !column.IsNumeric && Header.IsYear(Lowest(column));
        static bool HasCases(IEnumerable<Column> some) =>
            some.Any(column => column.IsNumeric && column.Meaning.Has(Meaning.Cases));
        List<int> starts = [0];
        for (int i = 1; i < columns.Count; i++)
        {
            bool again = (Lowest(columns[0]).Length > 0 && Lowest(columns[i]) == Lowest(columns[0]))
                || (TimeColumn.IsPlainlyTime(columns[0])
                    && Lowest(columns[i]) == $"{Lowest(columns[0])}.{starts.Count}")
                || (IsCorner(columns[0]) && IsCorner(columns[i]));
            if (again || (columns[i].Index > columns[i - 1].Index + 1 && TimeColumn.IsPlainlyTime(columns[i])
                && HasCases(columns[..i]) && HasCases(columns[i..])))
                starts.Add(columns[i].Index);
        }
        return starts;
    }

    // The columns to the left stay, empty, so that messages name the right cells.
    private static Grid Strip(Grid grid, int from, int to, string suffix)
    {
        string Cell(int row, int column) => column < from ? ""
            : row == 0 && grid[row, column] is [_, _, .., not (>= '0' and <= '9'), '.', _] heading
                && heading.EndsWith(suffix, StringComparison.Ordinal) ? heading[..^2]
            : grid[row, column];
        var strip = new Grid(grid.File, grid.Sheet) { Separator = grid.Separator };
        for (int row = 0; row < grid.Rows; row++)
        {
            int before = strip.Rows;
            strip.Add([.. Enumerable.Range(0, to).Select(column => Cell(row, column))], grid.Line(row));
            if (strip.Rows > before && grid.Damage.TryGetValue(row, out string? damage))
                strip.Damage[before] = damage;
        }
        return strip;
    }
}
