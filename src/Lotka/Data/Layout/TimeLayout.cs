using Lotka.Data.Cells;
using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Layout;

/// <summary>
/// Which period each cell of a table belongs to, from its row, its column and what stands around the table.
/// </summary>
internal sealed class TimeLayout
{
    private readonly Dictionary<PeriodParts, PeriodLabel> labels = [];
    private readonly Dictionary<string, PeriodLabel?> sectionYears = [];
    private readonly ReadOptions options;
    private readonly Notes notes;
    private readonly bool oneOfSeveral;
    private PeriodLabel? statedYear;
    private int? firstOfYear;

    public TimeLayout(Table table, bool oneOfSeveral, ReadOptions options, Notes notes)
    {
        (Table, this.oneOfSeveral, this.options, this.notes) = (table, oneOfSeveral, options, notes);
        var across = new ColumnPeriods(table);
        var taken = across.Columns.Concat(across.Totals).ToHashSet();
        var foreign = new ForeignDates(table);
        var free = table.Columns.FindAll(column => !taken.Contains(column) && !foreign.Holds(column));
        Down = new RowPeriods(table, free, options.Date, notes);
        foreign.Check(Down, across, options, notes);
        // Beside full dates, headings such as S1 or 101 are names; only days of the month can add to a month.
        if (across.Columns.Count > 0 && (!Down.IsComplete || across[across.Columns[0]].Day is not null))
        {
            Across = across;
            notes.AddAll(across.Notes);
        }
        if (Across is null && Down.Main is null
            && (Down.Year is null || (options.Date is null && table.Columns.Exists(NamesPartOfYear))))
            throw NoPeriods(table);
        Others = table.Columns.FindAll(column =>
            (Across is null || !taken.Contains(column)) && !Down.Covers(column) || IsCorner(column));
        Others.RemoveAll(foreign.Holds);
        Across?.CheckForLostPeriod(Others, table.Grid, notes);
        Rows.Capacity = table.Rows.Count;
        foreach (int row in table.Rows)
            (Down.Unreadable(row) is null && !IsFootnote(row) ? Rows : Strays).Add(row);
    }

    public Table Table { get; }

    public RowPeriods Down { get; }

    public ColumnPeriods? Across { get; }

    /// <summary>The columns that are not about time.</summary>
    public List<Column> Others { get; }

    /// <summary>The rows that hold data.</summary>
    public List<int> Rows { get; } = [];

    /// <summary>The other rows: totals, footnotes and mistakes.</summary>
    public List<int> Strays { get; } = [];

    /// <summary>Whether its shape gives it a cell for every period of a year, reported or not.</summary>
    public bool IsCalendar => oneOfSeveral || (Across is null ? NeedsYear : Down.Used.Count > 0);

    /// <summary>
    /// What the headings say about the periods. A title can call weeks epidemiological, but cannot say more.
    /// </summary>
    public Meaning Heading =>
        (Down.Main?.Column.Meaning ?? Meaning.None) | (Vocabulary.Of(TextAbove) & Meaning.Epidemiological);

    private string TextAbove =>
        string.Join(' ', Table.Header.Titles.Concat(Table.Header.Rows.SelectMany(cells => cells.Take(8))));

    private bool NeedsYear => Down.Year is null && Down.Main is not { Typical.HasYear: true }
        && (Across is null || Across[Across.Columns[0]] is { Year: null, Main: not { HasYear: true } });

    public static bool HasPeriods(Table table) =>
        new ColumnPeriods(table).Columns.Count > 0
            || (table.Rows.Count > 1 && table.Columns.Exists(column => TimeColumn.Of(column) is not null));

    /// <summary>The period of a row, or of its cell in <paramref name="column"/> when periods run across.</summary>
    public PeriodLabel Of(int row, Column? column = null)
    {
        if (Across is null && Down.Used.Count == 1 && Down.Main?[row] is { HasYear: true } whole)
            return whole;
        var parts = Across is null || column is null ? Down.Of(row) : Down.Of(row).With(Across[column]);
        if (parts is { Year: null, Main: not { HasYear: true } })
            parts = parts with
            {
                Year = SectionYear(row) ?? (statedYear ??= StatedYear.Of(Table, options.Year, oneOfSeveral, notes)),
            };
        if (!labels.TryGetValue(parts, out var label))
            labels[parts] = label = Join(parts);
        return label;
    }

    private static bool NamesPartOfYear(Column column) =>
        column.Sample.Count > 0 && column.Meaning.IsOnly(Meaning.Month | Meaning.Week);

    private static InputException NoPeriods(Table table)
    {
        if ((table.Columns.Find(NamesPartOfYear) ?? table.Columns.Find(TimeColumn.IsPlainlyTime)) is { } named)
            return TimeColumn.NotPeriods(table, named);
        string names = Phrase.List(table.Columns.Select(column => column.Name));
        return new InputException($"{table.Grid.Name}: no column holds dates or periods. The columns are {names}. "
            + $"Choose one with {Advice.Setting("date")}, or add one with dates such as 2020-01-31.");
    }

    // The top left heading may name what runs across ("Month") while regions run down under it.
    private bool IsCorner(Column column) =>
        Across is not null && column == Table.Columns[0] && !column.IsNumeric && TimeColumn.Of(column) is null;

    private bool IsFootnote(int row) => Across is not null && Down.Used.Count == 0
        && !Across.Columns.Exists(column => CellKinds.Of(column[row]) is CellKind.Number or CellKind.Mark);

    private PeriodLabel? SectionYear(int row)
    {
        if (Table.Sections is not { } sections)
            return null;
        if (sectionYears.Count == 0)
        {
            foreach (string section in sections.Values(Rows).Append(""))
                sectionYears[section] = StatedYear.In(section) is [var year] ? year : null;
            if (sectionYears.Values.OfType<PeriodLabel>().DistinctBy(year => year.Year).Count() < 2)
                sectionYears.Keys.ToList().ForEach(section => sectionYears[section] = null);
            else
                notes.Add("Each row's year was taken from the line that heads its part of the table.");
        }
        return sectionYears.GetValueOrDefault(sections[row]);
    }

    private PeriodLabel Join(PeriodParts parts)
    {
        if (parts.Main is not { } label)
            return parts.Year!;
        if (!label.HasYear)
        {
            int year = parts.Year!.Year
                + (label.Number > 0 && label.Number < (firstOfYear ??= FirstOfYear(parts)) ? 1 : 0);
            label = label with { Year = year, Text = $"{label.Text} {parts.Year.Text}" };
        }
        return parts.Day is { } day && label.Form == LabelForm.Month
            ? label with { Form = LabelForm.Date, Day = day.Day, Text = $"{day.Text} {label.Text}" }
            : label;
    }

    private int FirstOfYear(PeriodParts example)
    {
        bool runsAcross = Across is not null && Across[Across.Columns[0]].Main is not null;
        var all = runsAcross ? Across!.Columns.ConvertAll(column => Across[column])
            : Rows.ConvertAll(row => Down.Of(row).With(Down.Year is null ? SectionYear(row) : null));
        var fullest = all.Where(parts => parts.Main?.Form == example.Main!.Form).GroupBy(parts => parts.Year)
            .Select(year => year.Select(parts => parts.Main!).Distinct().ToList()).MaxBy(listed => listed.Count)!;
        return YearTurn.First(example.Year!, fullest, isOwnYear: all[0].Year is not null,
            Table.Grid.Name, options, notes);
    }
}
