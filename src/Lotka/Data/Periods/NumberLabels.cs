using Lotka.Data.Numbers;
using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>
/// Periods written as bare numbers: 2020, 202001, 20200131, 1997.0833, a spreadsheet's 43861, or 7 under "month".
/// </summary>
internal static class NumberLabels
{
    /// <summary>The day that a spreadsheet counts its dates from.</summary>
    public static readonly DateOnly SerialZero = new(1899, 12, 30);

    /// <summary>Null when the values are not periods.</summary>
    public static Func<string, double, PeriodLabel?>? For(List<double> values, Meaning heading, Notes notes)
    {
        bool Mostly(Predicate<double> test) => values.FindAll(test).Count * 5 >= values.Count * 4;
        if (Mostly(value => value is >= 0 and < 400 && NumberText.IsWhole(value)))
            return Part(heading, Mostly);
        if (Mostly(PeriodLabel.IsKnownYear))
            return values.TrueForAll(NumberText.IsWhole) ? Year : DecimalYears.For(values, heading, notes);
        if (Mostly(value => PeriodLabel.IsKnownYear(value / 100) && value % 100 is >= 1 and <= 53))
            return (text, value) => YearAndNumber(text, value / 100, value % 100);
        if (Mostly(value => PeriodLabel.IsKnownYear(value / 10000)))
            return (text, _) => LabelParser.Parse(text);
        if (Mostly(value => value is >= 1 and < 13 && PeriodLabel.IsKnownYear(Math.Round(value % 1 * 10000))))
            return (text, value) =>
                text is [.., '.', _, _, _, _] ? YearAndNumber(text, Math.Round(value % 1 * 10000), value) : null;
        if (!Mostly(IsSerial))
            return null;
        notes.Add("The dates are numbers, and were read as spreadsheet serial dates (43831 is 2020-01-01).");
        return Serial;
    }

    public static PeriodLabel? Year(string text, double value) =>
        PeriodLabel.IsKnownYear(value) && NumberText.IsWhole(value)
            ? new PeriodLabel(text, LabelForm.Year, (int)value)
            : null;

    public static PeriodLabel? Serial(string text, double value) =>
        IsSerial(value) ? PeriodLabel.OfDay(text, SerialZero.AddDays((int)value)) : null;

    // 1927 to 2119.
    private static bool IsSerial(double value) => value is >= 10_000 and < 80_000;

    private static PeriodLabel? YearAndNumber(string text, double year, double number) =>
        PeriodLabel.IsKnownYear(year) ? new PeriodLabel(text, LabelForm.YearAndNumber, (int)year, (int)number) : null;

    private static Func<string, double, PeriodLabel?>? Part(Meaning heading, Func<Predicate<double>, bool> mostly)
    {
        var (form, most) = heading.Has(Meaning.DayOfYear) ? (LabelForm.DayOfYear, 366)
            : heading.Has(Meaning.Day) && !heading.Has(Meaning.Week) ? (LabelForm.DayOfMonth, 31)
            : heading.Has(Meaning.Week) && !heading.Has(Meaning.Day | Meaning.Month) ? (LabelForm.Week, 53)
            : heading.Has(Meaning.Month) ? (LabelForm.Month, 12)
            : heading.Has(Meaning.Quarter) ? (LabelForm.Quarter, 4)
            : (LabelForm.Year, 99);
        if (!mostly(value => value <= most))
            return null;
        if (form == LabelForm.Year)
            return heading.Has(Meaning.Year) ? (text, value) => Year(text, PeriodLabel.FullYear((int)value)) : null;
        return (text, value) => value >= 1 && value <= most && NumberText.IsWhole(value)
            ? form is LabelForm.DayOfMonth or LabelForm.DayOfYear
                ? new PeriodLabel(text, form, Day: (int)value)
                : new PeriodLabel(text, form, 0, (int)value)
            : null;
    }
}
