using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>
/// The periods that a table has down its side: one column of dates, or a year beside a month, week or day.
/// </summary>
internal sealed class RowPeriods
{
    private readonly List<TimeColumn> found, passedOver = [];

    /// <param name="columns">The columns that may hold periods.</param>
    public RowPeriods(Table table, List<Column> columns, string? wanted, Notes notes)
    {
        found = [.. columns.Select(TimeColumn.Of).OfType<TimeColumn>()];
        // Beside Gregorian dates, those of the Nepali calendar look like dates far ahead.
        var ahead = found.FindAll(time => time.Typical.HasYear && Calendars.OfYear(time.Typical.Year) is not null);
        if (found.Except(ahead).Any(time => time.Typical.HasYear && !IsBookkeeping(time)))
            (passedOver, found) = (ahead, [.. found.Except(ahead)]);
        notes.Use("date");
        var chosen = wanted is null ? null : Named(table, wanted);
        var sample = Table.Spread(table.Rows);
        if (DateChoice.BesideGregorian(found, sample) is [_, ..] foreign
            && !foreign.Exists(time => time.Column == chosen?.Column))
        {
            notes.Add($"Beside Gregorian dates, {Phrase.List(foreign.Select(time => time.Column.Name))} "
                + "must be in another calendar, and did not give the periods.");
            (passedOver, found) = ([.. passedOver, .. foreign], [.. found.Except(foreign)]);
        }
        Main = chosen is { Typical.IsYear: false } ? chosen : (chosen is null ? Whole(table, notes) : null) ?? Part();
        if (Main is not { Typical.HasYear: true })
            Year = chosen is { Typical.IsYear: true } ? chosen
                : found.Find(time => time.Typical.IsYear && !IsBookkeeping(time));
        if (Main is not { Typical.HasYear: true } && Year is null && Unheaded(columns) is { } unheaded)
            (Year, Main) = unheaded.Typical.IsYear ? (unheaded, Main) : (null, unheaded);
        if (Main is { Typical.Form: LabelForm.Month })
            Day = found.Find(time =>
                time.Typical.Form == LabelForm.DayOfMonth && TimeColumn.IsPlainlyTime(time.Column));
        if (chosen is null && (Year ?? Main) is { } dated)
            DateChoice.RefuseTwoCalendars(dated, found, table);
        FillMergedCells(table);
        Used = [.. new[] { Year, Main, Day }.OfType<TimeColumn>()];
        Used.ForEach(time => notes.AddAll(time.Reader.Notes));
    }

    public TimeColumn? Year { get; private set; }

    public TimeColumn? Main { get; private set; }

    public TimeColumn? Day { get; }

    public List<TimeColumn> Used { get; }

    /// <summary>Whether a row's own cells name a period shorter than a year.</summary>
    public bool IsComplete => Main is not null && (Main.Typical.HasYear || Year is not null);

    /// <summary>Whether the column is about time, used or not, and so is neither a count nor a label.</summary>
    public bool Covers(Column column) => Used.Concat(passedOver).Any(time => time.Column.Name == column.Name)
        || (TimeColumn.IsPlainlyTime(column)
            && Names.Key(column.Name) != "data") // a date in Portuguese, but the indicator in DHIS2
        || found.Exists(time =>
            time.Column == column && (time.Typical.HasYear || (!column.IsNumeric && column.Meaning.Has(Meaning.Time))));

    /// <summary>The first of the row's period cells that cannot be read, or null when all can.</summary>
    public Column? Unreadable(int row)
    {
        foreach (var time in Used)
        {
            if (time[row] is not { } label || (time.Typical.HasYear && !label.HasYear)
                || (time.Typical.IsYear && !label.IsYear))
                return time.Column;
        }
        return null;
    }

    public PeriodParts Of(int row) => new PeriodParts(Year?[row], null, Day?[row]).With(Main?[row]);

    private static bool IsBookkeeping(TimeColumn time) => time.Column.Meaning.Has(Meaning.Bookkeeping);

    private static TimeColumn Named(Table table, string wanted)
    {
        var column = table.Named(wanted, "date");
        return TimeColumn.Forced(column) ?? throw TimeColumn.NotPeriods(table, column);
    }

    // Numbers under a heading that says nothing of time: believed near the left edge, and only when they
    // step as periods do.
    private static TimeColumn? Unheaded(List<Column> columns)
    {
        foreach (var column in columns.Take(3)
            .Where(column => column.IsNumeric && !column.Meaning.Has(Meaning.Measure | Meaning.Amount | Meaning.Place)))
        {
            if (TimeColumn.Forced(column) is not { Typical.HasYear: true, Reader.Share: > 0.8 } time)
                continue;
            List<int> years = [.. column.Sample.Select(time.Reader.Read).OfType<PeriodLabel>()
                .Select(label => label.Year).Distinct()];
            bool counted = column.IsCounter() && time.Typical.Form == LabelForm.Date && column.Sample[0].Length < 8;
            if (years.Max() - years.Min() == years.Count - 1 && !counted
                && time.SampleSpacing() is null or { Coverage: > 0.7, Days.Count: > 2 })
                return time;
        }
        return null;
    }

    private TimeColumn? Whole(Table table, Notes notes)
    {
        var dates = found.FindAll(time => time.Typical.IsComplete);
        if (found.Exists(time => !IsBookkeeping(time)))
            dates.RemoveAll(IsBookkeeping);
        if (dates.Count == 0)
            return null;
        var date = DateChoice.Among(dates, table, notes);
        var month = found.Exists(time => time.Typical.IsYear) ? Part() : null;
        return month is { Typical.Form: LabelForm.Month }
            && DateChoice.Contradicts(date, month, Table.Spread(table.Rows)) ? null : date;
    }

    private TimeColumn? Part()
    {
        bool hasDays = found.Exists(time => time.Typical.Form == LabelForm.DayOfMonth);
        return found
            .Where(time => !time.Typical.HasYear && time.Typical.Form != LabelForm.DayOfMonth && !IsBookkeeping(time))
            .MinBy(time => (TimeColumn.IsPlainlyTime(time.Column) ? 0 : 10) + time.Typical.Form switch
            {
                LabelForm.Date or LabelForm.DayOfYear => 0,
                LabelForm.Month => hasDays ? 1 : 3,
                LabelForm.Week => 2,
                _ => 4,
            });
    }

    // In a line list a blank date is unknown, so dates are filled only beside a column of counts.
    private void FillMergedCells(Table table)
    {
        bool hasCounts = table.Columns.Exists(column =>
            column.IsNumeric && column.Meaning.IsOnly(Meaning.Cases | Meaning.Amount, Meaning.Malaria));
        if (Year is not null)
            Year = Year with { Column = Year.Column.Unmerged(table.Rows) };
        if (Main is not null && (hasCounts || Day is not null))
            Main = Main with { Column = Main.Column.Unmerged(table.Rows) };
    }
}
