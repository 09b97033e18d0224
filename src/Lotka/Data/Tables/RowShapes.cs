using Lotka.Data.Cells;
using Lotka.Data.Numbers;
using Lotka.Data.Words;

namespace Lotka.Data.Tables;

/// <summary>What a row is, judged against the kinds of cell that most rows have.</summary>
internal enum RowShape
{
    /// <summary>Text in columns of text, or one cell alone: a title, a section or a footnote.</summary>
    Other,
    Header,

    /// <summary>One value where values belong, as in a row of data, but also in "Year,2020".</summary>
    LikeData,
    Data,
}

/// <summary>Tells header rows from data, by the rows near the top of a table.</summary>
internal sealed class RowShapes
{
    private readonly Grid grid;
    private readonly CellKind[] usual;
    private int widestHeader;

    public RowShapes(Grid grid, int start, int end)
    {
        this.grid = grid;
        usual = new CellKind[grid.Columns];
        int wide = 0;
        for (int row = start; row < end; row++)
            wide += grid.Filled(row) > 1 ? 1 : 0;
        IsOneColumn = wide == 0 || (grid.Sheet is null && wide * 10 < end - start && grid.Width(end - 1) == 1);
        for (int column = 0; column < usual.Length; column++)
            usual[column] = Usual(column, start, end, countLone: IsOneColumn || wide < 3);
    }

    public bool IsOneColumn { get; }

    /// <summary>Whether the row is one cell that is not of its column's kind of value.</summary>
    public bool IsLoneText(int row)
    {
        if (grid.Filled(row) > 1 || IsOneColumn)
            return false;
        int column = grid.FirstFilled(row);
        return usual[column] == CellKind.Text || CellKinds.Of(grid[row, column]) != usual[column];
    }

    /// <summary>The row's shape. Rows must be asked for from the top down.</summary>
    public RowShape Of(int row)
    {
        var shape = IsLoneText(row) ? RowShape.Other : HoldsPeriodHeadings(row) ? RowShape.Header : Compare(row);
        if (shape == RowShape.Header)
            widestHeader = Math.Max(widestHeader, grid.Filled(row));
        return shape;
    }

    // Years or month numbers over counts look like counts, so they are a header only before a header as
    // wide has been seen.
    private bool HoldsPeriodHeadings(int row)
    {
        if (grid.Filled(row) <= widestHeader)
            return false;
        string[] cells = grid.Row(row);
        if (Header.PeriodsIn(cells) is not { } labels)
            return false;
        for (int column = 0; column < cells.Length; column++)
        {
            if (labels[column] is null && NumberText.IsNumber(cells[column]) && !Header.IsYear(cells[column]))
                return false;
        }
        // A row of data may hold several dates too, but then so do the rows under it.
        return Enumerable.Range(0, cells.Length)
            .Any(column => labels[column] is not null && usual[column] == CellKind.Number);
    }

    private RowShape Compare(int row)
    {
        int numbers = 0, periods = 0, marks = 0, misfits = 0;
        for (int column = 0; column < usual.Length; column++)
        {
            var kind =
                usual[column] is CellKind.Number or CellKind.Period ? CellKinds.Of(grid[row, column]) : CellKind.Empty;
            if (kind == CellKind.Number && usual[column] == CellKind.Period && column == grid.FirstFilled(row)
                && Header.IsYear(grid[row, column]))
                kind = CellKind.Text;
            if (kind == CellKind.Text && Vocabulary.Of(grid[row, column]).IsOnly(Meaning.Time))
                return RowShape.Header;
            numbers += kind == CellKind.Number && usual[column] == kind ? 1 : 0;
            periods += kind == CellKind.Period && usual[column] == kind ? 1 : 0;
            marks += kind == CellKind.Mark ? 1 : 0;
            misfits += kind > CellKind.Mark && kind != usual[column] ? 1 : 0;
        }
        return numbers + periods >= 2 && misfits == 0 ? RowShape.Data
            : numbers + periods > 0 || (marks > 0 && misfits == 0) ? RowShape.LikeData
            : misfits > 0 ? RowShape.Header
            : RowShape.Other;
    }

    private CellKind Usual(int column, int start, int end, bool countLone)
    {
        int[] counts = new int[(int)CellKind.Text + 1];
        for (int row = start; row < end; row++)
            counts[(int)(countLone || grid.Filled(row) > 1 ? CellKinds.Of(grid[row, column]) : CellKind.Empty)]++;
        int numbers = counts[(int)CellKind.Number], periods = counts[(int)CellKind.Period];
        return numbers + periods == 0
            || (numbers + periods + counts[(int)CellKind.Mark]) * 3 < counts[(int)CellKind.Text]
            ? CellKind.Text
            : periods > numbers + counts[(int)CellKind.Mark] || (numbers == 0 && periods > 1) ? CellKind.Period
            : CellKind.Number;
    }
}
