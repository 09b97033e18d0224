using Lotka.Data.Cells;
using Lotka.Data.Words;

namespace Lotka.Data.Tables;

/// <summary>A header and the rows under it, within a grid.</summary>
internal sealed class Table
{
    private const int SampleRows = 600;

    /// <param name="rows">The grid's rows that may hold data.</param>
    /// <param name="sections">
    /// The line of text that stands alone above each run of rows, by the row at which it starts.
    /// </param>
    public Table(Grid grid, Header header, List<int> rows, Dictionary<int, string> sections)
    {
        (Grid, Header, Rows) = (grid, header, rows);
        var sample = Spread(rows);
        for (int index = 0; index < header.Width; index++)
        {
            int at = index;
            var column = new Column(index, header.Names[index], header.Over(index), row => grid[row, at], sample);
            if (column.IsNamed || column.Sample.Count > 0)
                Columns.Add(column);
        }
        if (sections.Count > 1)
            Sections = new Column(0, "the titles", [], row => sections.GetValueOrDefault(row, ""), sample)
                .FilledDown(rows);
    }

    public Grid Grid { get; }

    public Header Header { get; }

    public string Title => Header.Titles.LastOrDefault() ?? "";

    public List<int> Rows { get; }

    public List<Column> Columns { get; } = [];

    /// <summary>Each row's section heading, such as a year or a region, when the table has several.</summary>
    public Column? Sections { get; }

    /// <summary>The first rows, and others evenly to the end.</summary>
    public static List<int> Spread(List<int> rows)
    {
        var sample = rows.GetRange(0, Math.Min(rows.Count, SampleRows));
        for (int i = SampleRows; i < rows.Count; i += 1 + (rows.Count / SampleRows))
            sample.Add(rows[i]);
        return sample;
    }

    /// <summary>The column that an option names, by any of its headings.</summary>
    public Column Named(string wanted, string key)
    {
        var names = Columns.ConvertAll(column => column.Name);
        if (NameMatch.All(wanted, names).Count == 0
            && Columns.FindAll(column => NameMatch.Whole(wanted, column.Headings).Count > 0) is [var only])
        {
            return only;
        }
        return Columns[names.IndexOf(NameMatch.One(wanted, names, Grid.Name, "column", key))];
    }

    /// <summary>The note for these columns, when they are a table that is not read.</summary>
    public string LeftOut(List<Column> some) =>
        $"The table of {Phrase.List(some.Select(column => column.Name), 3)}, "
        + $"from column {Grid.Letter(some[0].Index)} at {Grid.Place(Rows[0], some[0].Index)}, "
        + "does not hold the cases, and was left out.";

    /// <summary>Refuses a row of data whose cells may not be under their headings.</summary>
    public void CheckIntact(int row)
    {
        if (Grid.Damage.TryGetValue(row, out string? damage))
            throw new InputException($"{Grid.Place(row, 0)}: {damage}");
        for (int column = Header.Width; column < Grid.Width(row); column++)
        {
            if (Grid[row, column].Length > 0)
            {
                throw new InputException($"{Grid.Place(row, column)}: {Phrase.Quote(Grid[row, column])} "
                    + $"is in cell {column + 1}, but the table has {Header.Width} columns. Put quotes around a value "
                    + "that holds the separator, such as \"1,234\", or give the column a heading.");
            }
        }
    }
}
