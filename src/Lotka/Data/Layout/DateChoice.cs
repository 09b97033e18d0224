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
            if (Determines(best, other, rows)
                || (TimeColumn.IsPlainlyTime(best.Column) && !TimeColumn.IsPlainlyTime(other.Column)))
                continue;
            best = Determines(other, best, rows) && other.Typical.Form != best.Typical.Form
                ? other
                : throw new InputException(
                    $"{table.Grid.Name}: the columns {Phrase.List(dates.Select(date => date.Column.Name))} give "
                    + $"different dates. Choose one with {Advice.Setting("date")}.");
        }
        notes.Add($"The periods are from the column {Phrase.Quote(best.Column.Name)}. "
            + $"{Advice.Setting("date")} chooses another.");
        return best;
    }

    /// <summary>
    /// Whether most dates lie outside the month written beside them, as the dates on which reports were sent do.
    /// </summary>
    public static bool Contradicts(TimeColumn date, TimeColumn month, List<int> rows) =>
        date.Typical.Form == LabelForm.Date
        && rows.FindAll(row => date[row]?.Number != month[row]?.Number).Count * 2 > rows.Count;

    /// <summary>The columns that give other years than those marked Gregorian, and their months.</summary>
    public static List<TimeColumn> BesideGregorian(List<TimeColumn> found, List<int> rows)
    {
        var marked = found.FindAll(time => Calendars.SaysGregorian(string.Join(' ', time.Column.Headings)));
        if (marked.Find(time => time.Typical.HasYear) is not { } gregorian
            || !marked.Exists(time => !time.Typical.IsYear))
            return [];
        var others = found.Except(marked).ToList();
        var apart = others.FindAll(time => AreYearsApart(time, gregorian, rows));
        return apart.Count == 0 ? [] : others.FindAll(time => apart.Contains(time) || !time.Typical.HasYear);
    }

    /// <summary>Refuses periods that another column puts years away, with nothing to say which is Gregorian.</summary>
    public static void RefuseTwoCalendars(TimeColumn used, List<TimeColumn> found, Table table)
    {
        var rows = Table.Spread(table.Rows);
        if (found.Find(other => AreYearsApart(other, used, rows)) is { } other
            && !Calendars.SaysGregorian(used.Column.Name))
        {
            throw new InputException($"{table.Grid.Name}: the columns {Phrase.Quote(used.Column.Name)} and "
                + $"{Phrase.Quote(other.Column.Name)} are years apart, as two calendars are, such as the Ethiopian and "
                + $"the Gregorian. Choose the Gregorian dates with {Advice.Setting("date")}.");
        }
    }

    // Two calendars keep their distance. A date of birth does not, and a census has one year.
    private static bool AreYearsApart(TimeColumn one, TimeColumn other, List<int> rows)
    {
        List<(int Own, int Other)> years = [.. rows
            .Select(row => (Own: one[row]?.Year ?? 0, Other: other[row]?.Year ?? 0))
            .Where(pair => PeriodLabel.IsKnownYear(pair.Own) && PeriodLabel.IsKnownYear(pair.Other))];
        var gaps = years.ConvertAll(pair => Math.Abs(pair.Own - pair.Other));
        return gaps.Count > 0 && gaps.Min() >= ForeignDates.LeastYearsApart && gaps.Max() - gaps.Min() <= 1
            && !one.Column.Meaning.Has(Meaning.Bookkeeping)
            && (TimeColumn.IsPlainlyTime(one.Column) || Calendars.SaysGregorian(one.Column.Name)
                || years.Exists(pair => pair.Own != years[0].Own && pair.Other != years[0].Other));
    }

    // Lower is better: a start before an end, a plain heading before another, a date that has one reading before
    // one that has two.
    private static int Rank(TimeColumn date) =>
        (date.Column.Meaning.Has(Meaning.End) ? 16 : 0)
        + (TimeColumn.IsPlainlyTime(date.Column) ? 0 : 8)
        + (date.Column.Meaning.Has(Meaning.Start) ? 0 : 4)
        + (date.Typical.Form == LabelForm.Date ? 0 : date.Typical.Form == LabelForm.ThreeNumbers ? 1 : 2);

    private static bool Determines(TimeColumn given, TimeColumn other, List<int> rows)
    {
        var seen = new Dictionary<PeriodLabel, PeriodLabel>();
        return rows.TrueForAll(row =>
            given[row] is not { } key || other[row] is not { } value || seen.TryAdd(key, value) || seen[key] == value);
    }
}
