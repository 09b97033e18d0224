using Lotka.Data.Cells;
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
        var hint = Vocabulary.Of(string.Join(' ',
            table.Header.Titles.Concat(rest.Select(cells => cells[0])).Append(table.Grid.Sheet)));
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
    public string[] Rest(Column column) => [.. rest.Select(cells => cells[column.Index])
        .Where(heading => heading.Length > 0 && !Vocabulary.Of(heading).IsOnly(Meaning.Time, Meaning.Epidemiological))];

    /// <summary>
    /// Refuses a column of numbers that stands where a period belongs but is not headed as one, as after
    /// a slip in typing.
    /// </summary>
    public void CheckForLostPeriod(List<Column> others, Grid grid, Notes notes)
    {
        var (first, last) = (Columns[0], Columns[^1]);
        var near = others.FindAll(column => column.Index >= first.Index - 1 && column.Index <= last.Index + 1);
        var unexplained = near.FindAll(IsUnexplained);
        bool FillsGap(Column column) => column.Index < first.Index ? this[first].Main is { HasYear: false, Number: 2 }
            : column.Index < last.Index || this[last].Main is { HasYear: false, Number: 11 or 51 };
        if (unexplained.Find(FillsGap) is { } lost)
        {
            throw new InputException($"{grid.Name}: column {Grid.Letter(lost.Index)} stands among the periods, "
                + $"but its heading {Phrase.Quote(string.Join(' ', lost.Headings).Trim())} is not one. "
                + "Write it as the others are, or remove the column.");
        }
        // A heading such as "Dec 2020 (target)" looks like one of the periods.
        var alike = near.Where(column => column.IsNumeric
            && HeadingSplits.Of(column.Name).Any(split => CellKinds.Of(split[0]) == CellKind.Period));
        foreach (var column in unexplained.Concat(alike))
            notes.Add($"The numbers under {Phrase.Quote(column.Name)}, beside the periods, were not read.");
    }

    private static bool IsUnexplained(Column column) => column.IsNumeric && column.Sample.Count > 0
        && !column.Meaning.Has(Meaning.Total
            | Meaning.Whole | Meaning.Measure | Meaning.Identifier | Meaning.Place | Meaning.Breakdown)
        && (column.Index > 1 || !column.IsCounter());

    private static int Fineness(PeriodParts parts) =>
        parts.Day is not null ? 3 : parts.Main is null ? 0 : parts.Main.Form == LabelForm.Quarter ? 1 : 2;

    private void Read(Table table, string[] cells, Meaning hint)
    {
        var labels = PeriodHeadings.Plain(cells, hint, Notes);
        bool whole = labels is not null;
        labels = labels is null ? PeriodHeadings.Embedded(cells, hint, Notes)
            : PeriodHeadings.WithRemarks(cells, labels, hint, Notes);
        foreach (var column in table.Columns)
        {
            if (labels?[column.Index] is not { } label)
                continue;
            parts[column] = parts.GetValueOrDefault(column, PeriodParts.None).With(label);
            cells[column.Index] = whole ? "" : cells[column.Index];
        }
    }
}
