using Lotka.Data.Cells;

namespace Lotka.Data.Tables;

/// <summary>
/// Finds the tables in a grid: usually one, or one under another when each has its own periods across the top.
/// </summary>
internal static class TableFinder
{
    private const int RowsExamined = 300;

    public static List<Table> Find(Grid grid)
    {
        var tables = new List<Table>();
        for (int start = 0; start < grid.Rows && Next(grid, ref start) is { } table;)
            tables.Add(table);
        return tables;
    }

    private static Table? Next(Grid grid, ref int start)
    {
        int end = Math.Min(grid.Rows, start + RowsExamined);
        var shapes = new RowShapes(grid, start, end);
        var found = new List<RowShape>();
        for (int row = start; row < end && (found.Count == 0 || found[^1] != RowShape.Data); row++)
            found.Add(shapes.Of(row));
        if (FirstData(found) is not { } offset)
            return null;
        int lowestHeader = found.LastIndexOf(RowShape.Header, offset);
        var header = new Header(grid, start, lowestHeader < 0 ? null : start + lowestHeader, start + offset);
        var (rows, sections) = (new List<int>(), new Dictionary<int, string>());
        start = ReadBody(grid, header, shapes,
            lowestHeader < 0 ? start + offset : start + lowestHeader + 1, rows, sections);
        return rows.Count == 0 ? null : new Table(grid, header, rows, sections);
    }

    // Export details above a table can look like data, but a header follows them: take the run that is surely data,
    // or else a long one.
    private static int? FirstData(List<RowShape> shapes)
    {
        int? best = null;
        for (int i = 0, start = 0, length = 0, longest = 0; i < shapes.Count; i++)
        {
            length = shapes[i] == RowShape.Header ? 0 : shapes[i] == RowShape.Other ? length : length + 1;
            if (shapes[i] < RowShape.LikeData)
                continue;
            start = length == 1 ? i : start;
            if (shapes[i] == RowShape.Data || length == 12)
                return start;
            if (length >= longest)
                (best, longest) = (start, length);
        }
        return best;
    }

    // Returns the row at which the next table starts.
    private static int ReadBody(Grid grid, Header header, RowShapes shapes, int start, List<int> rows,
        Dictionary<int, string> sections)
    {
        string? section = header.Titles.LastOrDefault();
        for (int row = start; row < grid.Rows; row++)
        {
            if (shapes.IsLoneText(row))
            {
                section = grid[row, grid.FirstFilled(row)];
            }
            else if (rows.Count > 0 && header.IsReplacedBy(row))
            {
                return rows[^1] + 1;
            }
            else if (!header.IsRepeatedBy(row) && !IsRule(grid, row))
            {
                if (section is not null)
                    sections[row] = section;
                section = null;
                rows.Add(row);
            }
        }
        return grid.Rows;
    }

    private static bool IsRule(Grid grid, int row) =>
        grid[row, grid.FirstFilled(row)] is ['-' or ':', '-', ..]
            && Array.TrueForAll(grid.Row(row), cell => cell.Trim('-', ':').Length == 0);
}
