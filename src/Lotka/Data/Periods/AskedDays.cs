using Lotka.Data.Words;

namespace Lotka.Data.Periods;

/// <summary>Tells the labels surely outside the days asked for, before the file's periods are settled.</summary>
internal sealed class AskedDays
{
    private readonly ReadOptions options;
    private readonly DateOrder[] orders;
    private readonly int before, after;

    public AskedDays(IEnumerable<PeriodLabel> labels, Meaning heading, ReadOptions options)
    {
        this.options = options;
        var unordered = labels.Where(label => label.Form == LabelForm.ThreeNumbers).Distinct().ToList();
        orders = options.DateOrder is { } given ? [given] : [.. new[] { DateOrder.DayFirst, DateOrder.MonthFirst }
            .GroupBy(order => unordered.Count(label => DateOrders.Read(label, order) is not null))
            .MaxBy(alike => alike.Key)!];
        List<int> days = [.. labels.Distinct().Select(label => Days(label)[0]).OfType<int>()];
        int gap = days.Count < 2 ? 31 : new Spacing(days).UsualGap is < 25 and var usual ? usual : 31;

        // A running total needs the period before, and a date may be the last day of its period.
        before = options.Cumulative == true ? gap : 0;
        bool mayEnd = gap > 7 || options.Weeks is not null || options.Period is not null
            || heading.Has(Meaning.End | Meaning.Middle | Meaning.Epidemiological);
        after = options.Period > PeriodKind.Week ? 366 : mayEnd ? Math.Max(6, gap - 1) : 0;
    }

    /// <summary>
    /// -1 for a period that starts before the first day, 1 for one after the last, and 0 for any that may be asked for.
    /// </summary>
    public int Side(PeriodLabel label)
    {
        int? from = options.From?.DayNumber - before;
        int? to = options.To?.DayNumber + (label.Form == LabelForm.Week ? 6 : after);
        int?[] days = Days(label);
        return Array.TrueForAll(days, day => day < from) ? -1 : Array.TrueForAll(days, day => day > to) ? 1 : 0;
    }

    /// <summary>Whether a faulty date, such as 2019-02-30, names a year or a month that is wholly left out.</summary>
    public bool IsOutside(string date)
    {
        if (Calendars.Years(date).ToList() is not [var year])
            return false;
        var (first, last) = Names.Words(date) is [{ Length: 4 }, var text, _] && int.TryParse(text, out int month)
            && month is >= 1 and <= 12 ? (month, month) : (1, 12);
        return Side(new PeriodLabel(date, LabelForm.Date, year, first, 1)) > 0 || (PeriodLabel.IsKnownYear(year)
            && Side(new PeriodLabel(date, LabelForm.Date, year, last, DateTime.DaysInMonth(year, last))) < 0);
    }

    // 30 February is placed in February.
    private int?[] Days(PeriodLabel label) => label.Form switch
    {
        LabelForm.ThreeNumbers => Array.ConvertAll(orders, order => DateOrders.Read(label, order)
            ?? DateOrders.Read(order == DateOrder.DayFirst ? label with { Number = 28 }
                : label with { Day = 28 }, order)),
        LabelForm.Date or LabelForm.Month => [PeriodLabel.DayNumber(label.Year, label.Number, Math.Max(1, label.Day))],
        LabelForm.Week => [PeriodLabel.DayNumber(label.Year, 1, 4) + (7 * (label.Number - 1)),
            PeriodLabel.DayNumber(label.Year, 1, 1) + (7 * (label.Number - 1))],
        _ => [null],
    };
}
