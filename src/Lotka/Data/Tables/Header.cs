using Lotka.Data.Cells;
using Lotka.Data.Numbers;
using Lotka.Data.Periods;
using Lotka.Data.Words;

namespace Lotka.Data.Tables;

/// <summary>A table's header rows, and the titles above them.</summary>
internal sealed class Header
{
    private const int MostRows = 4, MostStepsByChance = 7, LastWeek = 53;
    private readonly Grid grid;
    private readonly List<string[]> written = [];
    private readonly int main;
    private readonly string[]? corner;
    private readonly bool numbersItsPeriods;

    /// <param name="lowest">The header row nearest to the data, or null when the table has no header.</param>
    public Header(Grid grid, int start, int? lowest, int firstData)
    {
        this.grid = grid;
        List<int> rows = lowest is { } row ? RowsUpFrom(row, start) : [];
        int mainRow =
            rows.Count == 0 ? firstData : rows.Count == 1 ? rows[0] : rows.MaxBy(row => Fullness(row, firstData));
        for (int above = start; above < mainRow; above++)
            Titles.Add(string.Join(' ', grid.Row(above)).Trim());
        rows.RemoveAll(row => row < mainRow && !AddsTo(grid.Row(row), grid.Row(mainRow), firstData));
        int shift = rows.Count > 0 && HasRowNames(mainRow, firstData) ? 1 : 0;
        Width = grid.Sheet is null ? grid.Width(mainRow) + shift : grid.Columns;
        foreach (int kept in rows)
        {
            written.Add(grid.Row(kept));
            Width = Math.Max(Width, grid.Width(kept));
        }
        Width = Math.Min(Width, grid.Columns);
        Rows = written.ConvertAll(cells => (string[])[.. new string[shift].Select(_ => ""), .. cells]);
        main = rows.IndexOf(mainRow);
        if (main >= 0 && PeriodsIn(written[main]) is { } periods)
        {
            corner = CornerOf(written[main], periods);
            numbersItsPeriods =
                Array.Exists(periods, label => int.TryParse(label?.Text, out int number) && number <= LastWeek);
        }
        SpreadGroups();
        Names = UniqueNames();
    }

    public List<string> Titles { get; } = [];

    /// <summary>The header's rows, top first, with each group heading repeated over its columns.</summary>
    public List<string[]> Rows { get; }

    public int Width { get; }

    public List<string> Names { get; }

    public string[] Over(int column) => [.. Rows.Select(cells => cells[column])];

    /// <summary>Whether the row is a header row again, as on each page of a printout.</summary>
    public bool IsRepeatedBy(int row)
    {
        foreach (string[] cells in written)
        {
            int column = 0;
            while (column < cells.Length && cells[column] == grid[row, column])
                column++;
            if (column == cells.Length)
                return true;
        }
        return false;
    }

    /// <summary>Whether a cell could be the year that a table has in its corner.</summary>
    public static bool IsYear(string cell) =>
        cell is ['1', '9', _, _] or ['2', '0', _, _] && cell.All(char.IsAsciiDigit);

    /// <summary>
    /// Whether the row heads another table: with other periods across, or with other headings after the same first.
    /// </summary>
    public bool IsReplacedBy(int row)
    {
        if (main < 0 || (corner is null && !StartsAlike(row)) || IsRepeatedBy(row))
            return false;
        string[] cells = grid.Row(row);
        int first = grid.FirstFilled(row);
        bool hasNumbers = cells.Where((cell, column) =>
            NumberText.IsNumber(cell) && !(column == first && IsYear(cell))).Any();
        if (corner is null)
        {
            return grid.Filled(row) > 1
                && !cells.Skip(first + 1).Any(cell => Placeholders.IsMissing(cell) || Placeholders.IsDash(cell))
                && (!hasNumbers
                    || (!IsYear(cells[first]) && cells.All(cell => IsYear(cell) || !NumberText.IsNumber(cell))));
        }
        bool looksLikeHeader = cells.AsSpan().StartsWith(corner) || !hasNumbers;
        bool sameCorner = cells[0] == corner[0] || (IsYear(corner[^1]) && IsYear(cells[first]));
        if ((!looksLikeHeader && !sameCorner) || PeriodsIn(cells) is not { } labels)
            return false;
        if (looksLikeHeader || Array.Exists(labels, label => label is { HasYear: true }))
            return true;
        // With only a blank margin in common, a few small counts such as 4, 5, 6 can step as months do by chance.
        return numbersItsPeriods
            && (grid.FollowsBlank(row) || labels.Count(label => label is not null) > MostStepsByChance);
    }

    private bool StartsAlike(int row)
    {
        int column = Array.FindIndex(written[main], cell => cell.Length > 0);
        string heading = written[main][column];
        return grid[row, column] == heading || (IsYear(heading) && IsYear(grid[row, column]));
    }

    public static PeriodLabel?[]? PeriodsIn(string[] cells) => PeriodHeadings.Plain(cells, Meaning.None, new Notes());

    // The start of a row of periods, up to its first name.
    private static string[] CornerOf(string[] cells, PeriodLabel?[] labels)
    {
        int first = Array.FindIndex(cells, cell => cell.Length > 0);
        return cells[..(first == 0 || labels[first] is null ? first + 1 : first)];
    }

    private List<int> RowsUpFrom(int lowest, int start)
    {
        List<int> rows = [lowest];
        for (int row = lowest - 1; row >= start && rows.Count < MostRows; row--)
        {
            bool isTitle = (grid.Filled(row) == 1 && grid.FirstFilled(row) <= grid.FirstFilled(lowest))
                || grid[row, 0].EndsWith(':');
            if (isTitle || (grid.FollowsBlank(row + 1)
                && (grid.Filled(row) < grid.Filled(row + 1) || grid.Filled(row + 1) <= 2)))
                break;
            rows.Insert(0, row);
        }
        return rows;
    }

    // The row that names the columns is the fullest, and then the one with most known words; not the units or
    // HXL tags under it.
    private int Fullness(int row, int firstData)
    {
        int score = 0;
        foreach (string cell in grid.Row(row).Take(grid.Width(firstData)).Where(cell => cell.Length > 0))
        {
            var meaning = Vocabulary.Of(cell);
            bool known = meaning.IsOnly(Meaning.Time | Meaning.Place)
                || meaning.Has(Meaning.Cases | Meaning.Malaria | Meaning.Weather);
            score += cell is ['#', >= 'a' and <= 'z', ..] ? 1 : known ? 101 : 100;
        }
        return (2 * score) + (grid.Width(row) == grid.Width(firstData) ? 1 : 0);
    }

    // A row above the names belongs to the header if it tells equal names apart, names a column that has none,
    // or gives periods.
    private bool AddsTo(string[] upper, string[] names, int firstData)
    {
        string[] given = Array.FindAll(names, name => name.Length > 0);
        return given.Distinct().Count() * 4 <= given.Length * 3
            || upper.Where((cell, column) =>
                cell.Length > 0 && names[column].Length == 0 && grid[firstData, column].Length > 0).Any()
            || upper.Count(cell => CellKinds.Of(cell) is CellKind.Period or CellKind.Number) > 1;
    }

    // R's write.table gives its row numbers no heading, not even an empty one.
    private bool HasRowNames(int header, int data) => grid.Sheet is null && data + 1 < grid.Rows
        && grid.Width(data) == grid.Width(header) + 1 && grid[data, grid.Width(header)].Length > 0
        && int.TryParse(grid[data, 0], out int first) && int.TryParse(grid[data + 1, 0], out int second)
        && second == first + 1 && !PeriodLabel.IsKnownYear(first);

    private void SpreadGroups()
    {
        for (int level = 0; level < main; level++)
        {
            for (int column = 1; column < Width; column++)
            {
                bool sameGroup = level == 0 || Rows[level - 1][column] == Rows[level - 1][column - 1];
                if (Rows[level][column].Length == 0 && Rows[main][column].Length > 0
                    && Rows[main][column - 1].Length > 0 && sameGroup)
                    Rows[level][column] = Rows[level][column - 1];
            }
        }
    }

    private List<string> UniqueNames()
    {
        var names = new List<string>();
        var numbering = new Numbering();
        for (int column = 0; column < Width; column++)
        {
            string name = main < 0 ? "" : Rows[main][column];
            name = name.Length > 0 ? name
                : Array.Find(Over(column), heading => heading.Length > 0) ?? $"column {Grid.Letter(column)}";
            names.Add(numbering.Unique(name));
        }
        return names;
    }
}
