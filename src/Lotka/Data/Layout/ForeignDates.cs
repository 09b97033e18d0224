using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>What a table shows of another calendar. It is read only if it also has Gregorian periods.</summary>
internal sealed class ForeignDates
{
    // Ethiopian years are 7 or 8 behind, and the others further off.
    public const int LeastYearsApart = 5;
    private static readonly string[] Thirteen = "1 2 3 4 5 6 7 8 9 10 11 12 13".Split(' ');
    private readonly Table table;
    private readonly Dictionary<Column, string> calendars = [];

    public ForeignDates(Table table)
    {
        this.table = table;
        foreach (var column in table.Columns)
        {
            if (CalendarOf(column) is { } calendar)
                calendars[column] = calendar;
        }
    }

    public bool Holds(Column column) => calendars.ContainsKey(column);

    /// <summary>
    /// Refuses the table unless the periods that were found are shown to be other than the foreign ones.
    /// </summary>
    public void Check(RowPeriods down, ColumnPeriods across, ReadOptions options, Notes notes)
    {
        var rows = Table.Spread(table.Rows);
        foreach (var (column, calendar) in calendars)
        {
            if (!down.IsComplete || down.Used.Exists(time => time.Column.Index == column.Index)
                || rows.Count(row => Agree(column[row], down.Of(row))) * 2 > rows.Count)
                throw Refusal($"the column {Phrase.Quote(column.Name)} is", calendar);
            notes.Add($"The column {Phrase.Quote(column.Name)} is in the {calendar} calendar, and was not used.");
        }
        if (calendars.Count > 0)
            return;
        string[] headings = [.. table.Header.Rows.SelectMany(cells => cells)];
        if (!down.IsComplete && ByMonthNames(headings, least: 3) is { } named)
        {
            string example = Array.Find(headings, cell => Calendars.Month(cell) is not null)!;
            throw Refusal($"headings such as {Phrase.Quote(example)} are", named);
        }
        if (options.Weeks is null && down.Year is not null
            && across.Columns.Select(column => column.Name).SequenceEqual(Thirteen)
            && !Vocabulary.Of(string.Join(' ', table.Header.Titles.Concat(headings))).Has(Meaning.Week))
            throw Refusal($"years of 13 months, unless {Advice.Setting("weeks")} calls them weeks, are",
                Calendars.Ethiopian);
        var parts = rows.Select(down.Of).Concat(across.Columns.Select(column => across[column]));
        foreach (string text in table.Header.Titles.Concat(headings).Append(table.Grid.Sheet ?? ""))
        {
            if (Calendars.Named(text, isAboutTime: false) is not { } calendar || IsOtherYear(text, parts))
                continue;
            if (options.Date is null && !Calendars.SaysGregorian(text))
            {
                throw Refusal($"{Phrase.Quote(text)} says that the periods are", calendar,
                    " If they are Gregorian, "
                    + (down.IsComplete ? $"name their column with {Advice.Setting("date")}." : "reword it."));
            }
            notes.Add(Calendars.SaysGregorian(text)
                ? $"The periods were read as Gregorian, as {Phrase.Quote(text)} says."
                : $"{Doubt.Calendar}: {Phrase.Quote(text)} names the {calendar} one. They were read as Gregorian.");
        }
    }

    private static string? CalendarOf(Column column)
    {
        bool aboutTime = column.Meaning.Has(Meaning.Time)
            && !column.Meaning.Has(Meaning.Measure | Meaning.Place | Meaning.Breakdown);
        if (column.Sample.Count == 0)
            return null;
        bool holdsYears = column.Sample.TrueForAll(Header.IsYear) && !column.Meaning.Has(Meaning.Measure);
        if ((aboutTime || holdsYears) && Calendars.Named(string.Join(' ', column.Headings), aboutTime) is { } headed)
            return headed;
        var byYears = column.Sample.Take(40).Select(cell => Calendars.OfYear(Calendars.Years(cell).FirstOrDefault()));
        if (aboutTime && byYears.Distinct().ToList() is [not (null or Calendars.Nepali) and var only])
            return only;
        if (column.IsNumeric)
            return aboutTime && !column.Meaning.Has(Meaning.Week | Meaning.Day) && HasThirteenMonths(column)
                ? Calendars.Ethiopian : null;
        return column.Meaning.Has(Meaning.Place | Meaning.Person | Meaning.Remark) ? null
            : ByMonthNames([.. column.Sample.Distinct().Take(40)], least: aboutTime ? 1 : 4)
                ?? (aboutTime ? Calendars.Named(column.Sample[0], isAboutTime: true) : null);
    }

    // One or two such words may be names of people or places.
    private static string? ByMonthNames(string[] cells, int least)
    {
        var months = cells.Select(Calendars.Month).OfType<Calendars.ForeignMonth>().ToList();
        return months.Count * 4 >= cells.Count(cell => cell.Length > 0) && months.Distinct().Count() >= least
            ? months.CountBy(month => month.Calendar).MaxBy(pair => pair.Value).Key
            : null;
    }

    // 12, 13 under "month", or 201312, 201313 and then a new year; but never a 14.
    private static bool HasThirteenMonths(Column column)
    {
        List<int> months = column.Sample.ConvertAll(cell =>
            cell.Length is 1 or 2 or 6 && int.TryParse(cell, out int number) ? number % 100 : 0);
        return months.Max() == 13 && Enumerable.Range(1, months.Count - 1).Any(i =>
            (months[i - 1], months[i]) is (12, 13)
            && (column.Meaning.Has(Meaning.Month) || (i + 1 < months.Count && column.Sample[i].Length == 6)));
    }

    // "Meskerem 2013" beside 201301 is the same period written twice.
    private static bool Agree(string cell, PeriodParts parts) => Calendars.Years(cell).Any()
        ? !IsOtherYear(cell, [parts])
        : Calendars.Month(cell)?.Number is { } month && month == parts.Main?.Number;

    private static bool IsOtherYear(string text, IEnumerable<PeriodParts> parts)
    {
        int[] stated = [.. Calendars.Years(text)];
        int[] years = [.. parts.Select(part => part.Year ?? part.Main).Where(label => label is { HasYear: true })
            .Select(label => PeriodLabel.FullYear(label!.Year))];
        return stated.Length > 0 && years.Length > 0 && Math.Abs(years.Min() - stated.Min()) >= LeastYearsApart
            && Math.Abs(years.Max() - stated.Max()) >= LeastYearsApart;
    }

    private InputException Refusal(string subject, string calendar, string more = "") => new(
        $"{table.Grid.Name}: {subject} in the {calendar} calendar, and Lotka reads only the Gregorian. "
        + Calendars.Fix + more);
}
