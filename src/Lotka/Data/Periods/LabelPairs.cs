using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>Settles labels of two parts, such as 2011-12, 01/20 and Jan-15, by their whole column.</summary>
internal static class LabelPairs
{
    /// <summary>What turns each of a column's labels into one with a single reading, or into null.</summary>
    public static Func<PeriodLabel, PeriodLabel?> Settle(List<PeriodLabel> labels, Meaning heading, Notes notes)
    {
        Func<PeriodLabel, PeriodLabel?>? Reader(
            LabelForm form, Func<List<PeriodLabel>, Meaning, Notes, Func<PeriodLabel, PeriodLabel?>> choose) =>
            labels.FindAll(label => label.Form == form) is { Count: > 0 } some ? choose(some, heading, notes) : null;
        var withYear = Reader(LabelForm.YearAndNumber, WithYear) ?? (label => Month(label, label.Year, label.Number));
        var twoNumbers = Reader(LabelForm.TwoNumbers, TwoNumbers);
        var withMonth = Reader(LabelForm.MonthAndNumber, WithMonthName) ?? MonthThenYear;
        return label => label.Form switch
        {
            LabelForm.YearAndNumber => withYear(label),
            LabelForm.TwoNumbers => twoNumbers?.Invoke(label),
            LabelForm.MonthAndNumber => withMonth(label),
            _ => label,
        };
    }

    private static Func<PeriodLabel, PeriodLabel?> WithYear(List<PeriodLabel> labels, Meaning heading, Notes notes)
    {
        if (labels.TrueForAll(label => label.Number == (label.Year + 1) % 100) && (labels.Count > 1
            || labels[0].Number > 12 || heading.IsOnly(Meaning.Year, Meaning.Unknown | Meaning.Malaria)))
        {
            return label => label with { Form = LabelForm.Season, Number = 0 };
        }
        // One 13 among months is a slip, not a week.
        int beyondMonths = labels.Count(label => label.Number > 12);
        if (heading.Has(Meaning.Week)
            || (!heading.Has(Meaning.Month) && (beyondMonths >= 3 || beyondMonths * 2 > labels.Count)))
            return label => label.Number is >= 1 and <= 53 ? label with { Form = LabelForm.Week } : null;
        if (heading.Has(Meaning.Quarter))
            return label => label.Number is >= 1 and <= 4 ? label with { Form = LabelForm.Quarter } : null;
        bool isIsoDate = heading.Has(Meaning.Date) && labels[0].Text is [_, _, _, _, '-', _, _];
        if (!heading.Has(Meaning.Month) && !isIsoDate && labels.TrueForAll(label => label.Year == labels[0].Year))
            notes.Add($"Periods such as {Phrase.Quote(labels[0].Text)} were read as months. "
                + "If they are weeks, head the column \"week\".");
        return label => Month(label, label.Year, label.Number);
    }

    private static Func<PeriodLabel, PeriodLabel?> TwoNumbers(List<PeriodLabel> labels, Meaning heading, Notes notes)
    {
        if (labels.TrueForAll(label => label.Day == (label.Number + 1) % 100))
            return label => new PeriodLabel(label.Text, LabelForm.Season, PeriodLabel.FullYear(label.Number));
        double monthFirst = Coverage(labels, MonthThenYear), yearFirst = Coverage(labels, YearThenMonth);
        if (!heading.Has(Meaning.Time) || Math.Max(monthFirst, yearFirst) < 0.5)
            return _ => null;
        notes.Add($"Periods such as {Phrase.Quote(labels[0].Text)} were read "
            + $"as {(monthFirst >= yearFirst ? "month, year" : "year, month")}.");
        return monthFirst >= yearFirst ? MonthThenYear : YearThenMonth;
    }

    // Days of one year, taken for years, would leave most months between them empty.
    private static Func<PeriodLabel, PeriodLabel?> WithMonthName(List<PeriodLabel> labels, Meaning heading, Notes notes)
    {
        bool couldBeDays = labels.TrueForAll(label => PeriodLabel.DayNumber(2000, label.Number, label.Day) is not null);
        if (couldBeDays && (heading.Has(Meaning.Week | Meaning.Day)
            || (Coverage(labels, MonthThenYear) < 0.3 && !heading.Has(Meaning.Month))))
            return label => label with { Form = LabelForm.Date };
        if (couldBeDays)
            notes.Add(
                $"In periods such as {Phrase.Quote(labels[0].Text)} the number was read as the year, not the day.");
        return MonthThenYear;
    }

    private static PeriodLabel? MonthThenYear(PeriodLabel label) =>
        Month(label, PeriodLabel.FullYear(label.Day), label.Number);

    private static PeriodLabel? YearThenMonth(PeriodLabel label) =>
        Month(label, PeriodLabel.FullYear(label.Number), label.Day);

    private static PeriodLabel? Month(PeriodLabel label, int year, int month) =>
        month is >= 1 and <= 12 ? new PeriodLabel(label.Text, LabelForm.Month, year, month) : null;

    private static double Coverage(List<PeriodLabel> labels, Func<PeriodLabel, PeriodLabel?> read)
    {
        List<int> months = [.. labels.Select(read).OfType<PeriodLabel>()
            .Select(month => (month.Year * 12) + month.Number).Distinct()];
        return months.Count == 0 || labels.Exists(label => read(label) is null) ? 0
            : months.Count / (months.Max() - months.Min() + 1.0);
    }
}
