using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>Chooses among several columns that each give a whole period.</summary>
internal static class DateChoice
{
    public static TimeColumn Among(List<TimeColumn> dates, Table table, Notes notes)
    {
        if (dates.Count == 1)
            return dates[0];
        var rows = Table.Spread(table.Rows);
        var best = dates.MinBy(Rank)!;
        foreach (var other in dates.FindAll(other => other != best))
        {
            if (other.Column.Headings.SequenceEqual(best.Column.Headings) && best.Column.IsNamed)
                throw new InputException($"{table.Grid.Name}: two columns are headed {Phrase.Quote(best.Column.Name)}. "
                    + "Give each table all of its own columns, or keep one of the two.");
            if (Determines(best, other, rows) || (TimeColumn.IsPlainlyTime(best.Column) && !TimeColumn.IsPlainlyTime(other.Column)))
                continue;
            best = Determines(other, best, rows) && other.Typical.Form != best.Typical.Form
                ? other
                : throw new InputException(
                    $"{table.Grid.Name}: the columns {Phrase.List(dates.Select(date => date.Column.Name))} give different dates. "
                    + "Choose one with --date.");
        }
        notes.Add($"The periods are from the column {Phrase.Quote(best.Column.Name)}. --date chooses another.");
        return best;
    }

    /// <summary>Whether most dates lie outside the month written beside them, as the dates on which reports were sent do.</summary>
    public static bool Contradicts(TimeColumn date, TimeColumn month, List<int> rows) => date.Typical.Form == LabelForm.Date
        && rows.FindAll(row => date[row]?.Number != month[row]?.Number).Count * 2 > rows.Count;

    // Lower is better: a start before an end, a plain heading before another, a date that has one reading before one that has two.
    private static int Rank(TimeColumn date) =>
        (date.Column.Meaning.Has(Meaning.End) ? 16 : 0)
        + (TimeColumn.IsPlainlyTime(date.Column) ? 0 : 8)
        + (date.Column.Meaning.Has(Meaning.Start) ? 0 : 4)
        + (date.Typical.Form == LabelForm.Date ? 0 : date.Typical.Form == LabelForm.ThreeNumbers ? 1 : 2);

    private static bool Determines(TimeColumn given, TimeColumn other, List<int> rows)
    {
        var seen = new Dictionary<PeriodLabel, PeriodLabel>();
        return rows.TrueForAll(row => given[row] is not { } key || other[row] is not { } value || seen.TryAdd(key, value)
            || seen[key] == value);
    }
}
