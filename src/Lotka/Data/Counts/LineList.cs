using Lotka.Data.Layout;
using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>Tells a line list, which has a row for each case, from a table of counts.</summary>
internal static class LineList
{
    /// <param name="counts">The measures that could be counts.</param>
    public static bool Is(TimeLayout layout, List<Measure> counts, ReadOptions options)
    {
        if (layout.Across is not null || layout.Rows.Count == 0 || layout.Down.Main is null)
            return false;
        if (counts.Find(measure => measure.Likeness is >= Likeness.Count or Likeness.LastResort) is { } named)
            return named.Columns[0].Sample is [_, ..] ones && ones.TrueForAll(cell => cell == "1") && IsDaily(layout) && RowsADate(layout).Max() > 1 && RowsRepeat(layout, counts);
        if (counts.Exists(measure => measure.Meaning.Has(Meaning.Rate | Meaning.Logarithm)))
            return false;
        var rowsADate = RowsADate(layout);
        bool varies = rowsADate.Min() < rowsADate.Max(), daily = IsDaily(layout);
        bool ofPeople = layout.Table.Columns.Exists(column => column.Meaning.Has(Meaning.Person) || IsCaseNumber(column));
        return counts.Count == 0
            ? options.Period is not null || (ofPeople && (daily || varies)) || (varies && (daily || RowsRepeat(layout, counts)))
            : daily && (ofPeople || (varies && rowsADate.Max() > 2 && RowsRepeat(layout, counts)));
    }

    private static bool IsCaseNumber(Column column) => column.Meaning.Has(Meaning.Cases) && column.Meaning.Has(Meaning.Identifier);

    private static bool IsDaily(TimeLayout layout) => layout.Down.Day is not null || layout.Down.Main!.SampleSpacing()?.Kind == PeriodKind.Day;

    private static List<int> RowsADate(TimeLayout layout)
    {
        var rows = new Dictionary<PeriodLabel, int>();
        foreach (int row in layout.Rows)
            rows[layout.Of(row)] = rows.GetValueOrDefault(layout.Of(row)) + 1;
        return [.. rows.Values];
    }

    // In a table of counts the labels tell every row of a date apart. Record numbers would too, so they are left out.
    private static bool RowsRepeat(TimeLayout layout, List<Measure> counts)
    {
        var labels = layout.Others.FindAll(column => !counts.Exists(measure => measure.Columns[0] == column)
            && column.Sample.Distinct().Count() < column.Sample.Count * 0.9);
        return RowLabels.Combinations(layout, layout.Rows, labels) < layout.Rows.Count * 0.98
            || layout.Others.Exists(column => column.Meaning.Has(Meaning.Person) || IsCaseNumber(column));
    }
}
