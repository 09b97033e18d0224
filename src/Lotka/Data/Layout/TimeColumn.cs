using Lotka.Data.Numbers;
using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>A column of periods, or of one part of them.</summary>
internal sealed record TimeColumn(Column Column, LabelReader Reader)
{
    private const Meaning AboutTime =
        Meaning.Time | Meaning.Start | Meaning.Middle | Meaning.End | Meaning.Epidemiological;

    public PeriodLabel Typical => Reader.Typical!;

    public PeriodLabel? this[int row] => Reader.Read(Column[row]);

    /// <summary>Whether the heading speaks of time and of nothing else.</summary>
    public static bool IsPlainlyTime(Column column) =>
        column.Meaning.IsOnly(AboutTime, Meaning.Amount | Meaning.Identifier);

    /// <summary>The column as periods, or null. Bare numbers count only under a heading that speaks of time.</summary>
    public static TimeColumn? Of(Column column)
    {
        bool hinted = column.Meaning.Has(AboutTime)
            && !column.Meaning.Has(Meaning.Measure | Meaning.Breakdown | Meaning.Total);
        if (!hinted && (column.IsNumeric || column.Meaning.Has(Meaning.Breakdown | Meaning.Place | Meaning.Remark))
            && !HasDates(column))
            return null;
        // Under a heading such as "years of schooling", 12 is not 2012.
        var heading = column.IsNumeric && !IsPlainlyTime(column) ? column.Meaning & ~Meaning.Year : column.Meaning;
        return Read(column, column.IsNamed ? heading : Meaning.Date, hinted);
    }

    /// <summary>The column as periods whatever its heading says, or null.</summary>
    public static TimeColumn? Forced(Column column)
    {
        var time = column.Meaning.Has(Meaning.Time) ? Read(column, column.Meaning, readNumbers: true) : null;
        bool beyondMonths = column.Sample.Exists(cell => NumberText.Parse(cell, '.') is > 12 and <= 53);
        return time ?? Read(column, Meaning.Date | (beyondMonths ? Meaning.Week : Meaning.None), readNumbers: true)
            ?? Read(column, Meaning.Month, readNumbers: true);
    }

    /// <summary>The refusal of a column that should hold periods, at its first cell that is not one.</summary>
    public static InputException NotPeriods(Table table, Column column)
    {
        int row = table.Rows.FirstOrDefault(row => LabelParser.Parse(column[row]) is null, table.Rows[0]);
        return new InputException($"{table.Grid.Place(row, column.Index)}: {Phrase.Quote(column[row])} "
            + $"in the column {Phrase.Quote(column.Name)} is not a date or a period. Write dates as 2020-01-31, "
            + $"or choose another column with {Advice.Setting("date")}." + Calendars.Hint(column[row]));
    }

    /// <summary>
    /// The spacing of the sample's dates, in the first order that fits them; null when they are not dates.
    /// </summary>
    public Spacing? SampleSpacing()
    {
        List<PeriodLabel> labels = [.. Column.Sample.Select(Reader.Read).OfType<PeriodLabel>()
            .Where(label => label.Form == Typical.Form)];
        Spacing? By(Func<PeriodLabel, int?> day) =>
            labels.TrueForAll(label => day(label) is not null) ? new(labels.Select(label => day(label)!.Value)) : null;
        return Typical.Form switch
        {
            LabelForm.Date =>
                By(label => PeriodLabel.DayNumber(label.HasYear ? label.Year : 2000, label.Number, label.Day)),
            LabelForm.ThreeNumbers => new[] { DateOrder.DayFirst, DateOrder.MonthFirst }
                .Select(order => By(label => DateOrders.Read(label, order)))
                .MaxBy(spacing => spacing?.Kind),
            _ => null,
        };
    }

    private static bool HasDates(Column column) =>
        !column.IsNumeric && LabelParser.Parse(column.Sample[0]) is { Form: LabelForm.Date };

    private static TimeColumn? Read(Column column, Meaning heading, bool readNumbers) =>
        new LabelReader(column.Sample, heading, readNumbers) is { Share: >= 0.5 } reader
            ? new TimeColumn(column, reader)
            : null;
}
