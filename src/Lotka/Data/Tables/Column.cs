using Lotka.Data.Numbers;
using Lotka.Data.Words;

namespace Lotka.Data.Tables;

internal sealed class Column
{
    private readonly Func<int, string> cells;

    /// <param name="headings">
    /// What stands over the column in each header row, top first, with group headings spread to the right.
    /// </param>
    /// <param name="cells">The cell in a row of the grid.</param>
    public Column(int index, string name, string[] headings, Func<int, string> cells, List<int> sampleRows)
    {
        (Index, Name, Headings, this.cells) = (index, name, headings, cells);
        var own = IsNamed ? Vocabulary.Of(name) : Meaning.None;
        Meaning = own.Has(~(Meaning.Unknown | Meaning.Filler)) ? own : Vocabulary.Of(string.Join(' ', headings));
        Sample = sampleRows.ConvertAll(row => cells(row))
            .FindAll(cell => cell.Length > 0 && !Placeholders.IsMissing(cell) && !Placeholders.IsDash(cell));
        IsPercent = Sample.FindAll(cell => cell.EndsWith('%') && NumberText.IsNumber(cell.TrimEnd('%', ' '))).Count * 2
            > Sample.Count;
        IsNumeric = IsPercent || Sample.FindAll(NumberText.IsNumber).Count * 2 >= Sample.Count;
    }

    public int Index { get; }

    /// <summary>Its heading, made unique; "column C" when it has none.</summary>
    public string Name { get; }

    public string[] Headings { get; }

    public bool IsNamed => Array.Exists(Headings, heading => heading.Length > 0);

    public Meaning Meaning { get; }

    /// <summary>Cells from all over the column, without empty ones and marks.</summary>
    public List<string> Sample { get; }

    /// <summary>Whether at least half of the sample are numbers, as in an empty column.</summary>
    public bool IsNumeric { get; }

    public bool IsPercent { get; }

    public string this[int row] => cells(row);

    /// <summary>Filled down if it is written as merged cells are saved: a value, then blanks while it holds.</summary>
    public Column Unmerged(List<int> rows) =>
        rows.Count > 1 && cells(rows[0]).Length > 0
        && rows.FindAll(row => cells(row).Length == 0).Count * 5 >= rows.Count * 2 ? FilledDown(rows) : this;

    public Column FilledDown(List<int> rows)
    {
        int[] source = new int[rows[^1] + 1];
        int above = rows[0];
        foreach (int row in rows)
            source[row] = above = cells(row).Length > 0 ? row : above;
        return new Column(Index, Name, Headings, row => cells(source[row]), Table.Spread(rows));
    }

    public List<string> Values(List<int> rows) => [.. rows.Select(cells).Where(cell => cell.Length > 0).Distinct()];

    /// <summary>Whether the sample counts up one by one, as row numbers do.</summary>
    public bool IsCounter()
    {
        int steps = 0, checkedRows = Math.Min(Sample.Count, 100);
        for (int i = 1; i < checkedRows; i++)
            steps += NumberText.Parse(Sample[i], '.') - NumberText.Parse(Sample[i - 1], '.') == 1 ? 1 : 0;
        return steps >= 2 && steps * 10 >= (checkedRows - 1) * 9;
    }
}
