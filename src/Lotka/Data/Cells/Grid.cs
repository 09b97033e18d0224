using Lotka.Data.Words;

namespace Lotka.Data.Cells;

/// <summary>The text of one sheet or one text file, by row and column. Blank rows are not kept.</summary>
/// <param name="verbatim">Keeps each cell exactly as written, padding included.</param>
internal sealed class Grid(string file, string? sheet = null, bool verbatim = false)
{
    private readonly List<GridColumn> columns = [];
    private readonly List<int> lines = [];
    private readonly List<ushort> widths = [];
    private readonly List<ushort> filled = [];

    public string File => file;

    /// <summary>The sheet's name, or null for a text file.</summary>
    public string? Sheet => sheet;

    public bool Verbatim => verbatim;

    /// <summary>What messages call the grid.</summary>
    public string Name => sheet is null ? file : $"{file} sheet {Phrase.Quote(sheet)}";

    public int Rows => lines.Count;

    public int Columns => columns.Count;

    public char Separator { get; init; }

    /// <summary>Rows whose cells cannot be trusted, and why. That matters only if they turn out to hold data.</summary>
    public Dictionary<int, string> Damage { get; } = [];

    public string this[int row, int column] => column < columns.Count ? columns[column][row] : "";

    /// <summary>A spreadsheet's name for a column: A, B, … AA.</summary>
    public static string Letter(int column) =>
        (column >= 26 ? Letter((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public int Line(int row) => lines[row];

    /// <summary>How many cells the row was written with, empty ones included.</summary>
    public int Width(int row) => widths[row];

    /// <summary>How many of the row's cells are not empty.</summary>
    public int Filled(int row) => filled[row];

    public int FirstFilled(int row)
    {
        int column = 0;
        while (this[row, column].Length == 0)
            column++;
        return column;
    }

    public bool FollowsBlank(int row) => row > 0 && lines[row] > lines[row - 1] + 1;

    public string[] Row(int row) => [.. columns.Select(column => column[row])];

    /// <summary>Where a cell is within the file: its line, or its address in a sheet.</summary>
    public string Spot(int row, int column) =>
        sheet is null ? $"line {Line(row)}" : $"cell {Letter(column)}{Line(row)}";

    public string Place(int row, int column) => $"{Name} {Spot(row, column)}";

    /// <summary>Adds a row, unless it is blank.</summary>
    public void Add(List<string> cells, int line)
    {
        int count = 0, used = 0;
        for (int column = 0; column < cells.Count; column++)
        {
            cells[column] = verbatim ? cells[column] : Names.Clean(cells[column]);
            if (cells[column].Length > 0)
                (count, used) = (count + 1, column + 1);
        }
        if (count == 0)
            return;
        CheckLimits(Math.Max(used, Columns), line);
        while (columns.Count < used)
            columns.Add(new GridColumn());
        for (int column = 0; column < used; column++)
            columns[column].Set(Rows, cells[column]);
        lines.Add(line);
        widths.Add((ushort)Math.Min(cells.Count, ushort.MaxValue));
        filled.Add((ushort)count);
    }

    private void CheckLimits(int width, int line)
    {
        string? passed = width > Limits.Columns ? Wording.Count(Limits.Columns, "column")
            : Rows >= Limits.Rows ? Wording.Count(Limits.Rows, "row")
            : (long)Rows * width > Limits.Cells ? Wording.Count(Limits.Cells, "cell")
            : null;
        if (passed is not null)
            throw new InputException($"{Name} line {line}: the table passes the limit of {passed}. "
                + "Save only the part that is needed.");
    }
}
