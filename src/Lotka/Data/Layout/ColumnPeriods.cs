using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>The periods that a table has across its top, in one header row or several.</summary>
internal sealed class ColumnPeriods
{
    private readonly Dictionary<Column, PeriodParts> parts = [];
    private readonly List<string[]> rest;

    public ColumnPeriods(Table table)
    {
        rest = table.Header.Rows.ConvertAll(cells => (string[])cells.Clone());
        var hint = Vocabulary.Of(string.Join(' ', table.Header.Titles.Concat(rest.Select(cells => cells[0])).Append(table.Grid.Sheet)));
        hint |= rest.Count > 1 ? Vocabulary.Of(string.Join(' ', rest[0].Distinct())) : Meaning.None;
        foreach (string[] cells in rest)
            Read(table, cells, hint);
        // A year over its months also stands over their total, and a quarter's total stands among them.
        int finest = parts.Count == 0 ? 0 : parts.Values.Max(Fineness);
        Totals = table.Columns.FindAll(column => parts.TryGetValue(column, out var some) && Fineness(some) < finest);
        Columns = table.Columns.FindAll(column => parts.ContainsKey(column) && !Totals.Contains(column));
    }

    public List<Column> Columns { get; }

    /// <summary>Columns for longer periods, which add up others.</summary>
    public List<Column> Totals { get; }

    public Notes Notes { get; } = new();

    public PeriodParts this[Column column] => parts[column];

    /// <summary>The column's headings apart from its period, such as "cases" or "deaths".</summary>
    public string[] Rest(Column column) => [.. rest.Select(cells => cells[column.Index]).Where(heading => heading.Length > 0)];

    private static int Fineness(PeriodParts parts) => parts.Day is not null ? 3 : parts.Main is null ? 0 : parts.Main.Form == LabelForm.Quarter ? 1 : 2;

    private void Read(Table table, string[] cells, Meaning hint)
    {
        var labels = PeriodHeadings.Plain(cells, hint, Notes);
        bool whole = labels is not null;
        labels ??= PeriodHeadings.Embedded(cells, hint, Notes);
        foreach (var column in table.Columns)
        {
            if (labels?[column.Index] is not { } label)
                continue;
            parts[column] = parts.GetValueOrDefault(column, PeriodParts.None).With(label);
            cells[column.Index] = whole ? "" : cells[column.Index];
        }
    }
}
