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
        if (counts.Find(measure => measure.Likeness is >= Likeness.OtherCases or Likeness.LastResort) is { } named)
            return named.Columns[0].Sample is [_, ..] ones && ones.TrueForAll(cell => cell == "1") && IsDaily(layout)
                && RowsADate(layout).Max() > 1 && RowsRepeat(layout, counts);
        if (counts.Exists(measure => measure.Meaning.Has(Meaning.Rate | Meaning.Logarithm)))
            return false;
        var rowsADate = RowsADate(layout);
        bool varies = rowsADate.Min() < rowsADate.Max(), daily = IsDaily(layout);
        bool ofPeople = layout.Down.Main.Column.Meaning.Has(Meaning.Person) || layout.Others.Exists(IsPersonal)
            || ((varies || counts.Count == 0) && layout.Others.Exists(HoldsExactAges));
        return counts.Count == 0
            ? options.Period is not null
                || (ofPeople && (daily || varies)) || (varies && (daily || RowsRepeat(layout, counts)))
            : daily && (ofPeople || (varies && rowsADate.Max() > 2 && RowsRepeat(layout, counts)));
    }

    /// <summary>An entry for each region and date, holding the number of its rows.</summary>
    public static List<Entry> Tally(TimeLayout layout, List<int> rows, RowLabels labels, Notes notes)
    {
        var (entries, byLabel, dates) =
            (new List<Entry>(), new Dictionary<PeriodLabel, Entry>(), layout.Down.Main!.Column);
        // A region at a time, so that one small dictionary serves them all.
        foreach (var region in rows.GroupBy(labels.Of))
        {
            byLabel.Clear();
            foreach (int row in region)
            {
                layout.Table.CheckIntact(row);
                var label = layout.Of(row);
                if (!byLabel.TryGetValue(label, out var entry))
                    entries.Add(byLabel[label] = entry = new Entry(label, region.Key, layout.Table, row, dates.Index));
                entry.Tally++;
            }
        }
        notes.Add($"The file was read as a line list: each row is one case on its {Phrase.Quote(dates.Name)}, "
            + $"and a period with no row is zero. {Advice.Setting("period")} sets the period; "
            + $"{Advice.Setting("cases")} names a column of counts, or a value that a row must have.");
        if (layout.Others.Find(column => column.Meaning.Has(Meaning.Imported)
            || Table.Spread(rows).Select(row => column[row]).Distinct().Take(10).Any(IsImported)) is { } origin)
            notes.Add($"{Phrase.Quote(origin.Name)} marks imported cases, but was not used: "
                + "a fit takes every case as local.");
        if (layout.Others.Find(column => Table.Spread(rows).Exists(row => IsNegative(column[row]))) is { } result)
            notes.Add($"Rows where {Phrase.Quote(result.Name)} is negative were counted too. "
                + $"{Advice.Setting("cases", "positive")} keeps the others.");
        return entries;
    }

    /// <summary>
    /// Whether the column numbers or describes single cases, although its heading sounds like a count.
    /// </summary>
    public static bool IsCaseNumber(Column column) => column.Meaning.Has(Meaning.Cases)
        && (column.Meaning.Has(Meaning.Identifier)
            || (Names.Key(column.Name) is "case" or "caso" && (!column.IsNumeric || column.IsCounter())));

    private static bool IsNegative(string cell) => Names.Fold(cell) is "neg" or "negative" or "negativo" or "negatif";

    private static bool IsImported(string cell) =>
        Vocabulary.Of(cell).IsOnly(Meaning.Imported, Meaning.Status | Meaning.Cases);

    private static bool IsPersonal(Column column) => column.Meaning.Has(Meaning.Person) || IsCaseNumber(column);

    private static bool HoldsExactAges(Column column) =>
        column.IsNumeric && column.Meaning.IsOnly(Meaning.Breakdown, Meaning.Year)
        && column.Sample.Distinct().Count() > 2;

    private static bool IsDaily(TimeLayout layout) =>
        layout.Down.Day is not null || layout.Down.Main!.SampleSpacing()?.Kind == PeriodKind.Day;

    private static List<int> RowsADate(TimeLayout layout) =>
        [.. layout.Rows.CountBy(row => layout.Of(row)).Select(date => date.Value)];

    // In a table of counts the labels tell every row of a date apart. Record numbers would too, so they are left out.
    private static bool RowsRepeat(TimeLayout layout, List<Measure> counts)
    {
        var labels = layout.Others.FindAll(column => !counts.Exists(measure => measure.Columns[0] == column)
            && column.Sample.Distinct().Count() < column.Sample.Count * 0.9);
        return RowLabels.Combinations(layout, layout.Rows, labels) < layout.Rows.Count * 0.98
            || layout.Others.Exists(IsPersonal);
    }
}
