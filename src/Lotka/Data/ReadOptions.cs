namespace Lotka.Data;

/// <summary>How numbered weeks are counted.</summary>
public enum WeekNumbering
{
    /// <summary>ISO 8601 weeks, which start on Monday.</summary>
    Iso,

    /// <summary>Epidemiological weeks, which start on Sunday.</summary>
    Epi,
}

/// <summary>Which comes first in a date such as <c>01/02/2024</c>.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year: 1 February.</summary>
    DayFirst,

    /// <summary>Month, day, year: 2 January.</summary>
    MonthFirst,

    /// <summary>Year, month, day, for dates with two-digit years such as <c>24/02/01</c>.</summary>
    YearFirst,
}

/// <summary>What stands before the fraction of a number.</summary>
public enum DecimalMark
{
    /// <summary>A point, so that <c>1,234</c> is a whole number.</summary>
    Point,

    /// <summary>A comma, so that <c>1.234</c> is a whole number.</summary>
    Comma,
}

/// <summary>Choices for a case file. Each is needed only where the file is ambiguous.</summary>
public sealed record ReadOptions
{
    /// <summary>The count column, or one of several indicators stacked in a column.</summary>
    public string? Cases { get; init; }

    /// <summary>Further count columns or indicators, which are added to <see cref="Cases"/>.</summary>
    public IReadOnlyList<string> MoreCases { get; init; } = [];

    [Setting("cases",
        "COLUMN", "The count column, or one of several indicators or tables. Repeat it to add several up.",
        Member = nameof(Cases))]
    internal IReadOnlyList<string> AllCases
    {
        get => [.. MoreCases.Prepend(Cases).OfType<string>()];
        init => (Cases, MoreCases) = (value[0], [.. value.Skip(1)]);
    }

    /// <summary>Whether rows that repeat a period and region are added up. By default they are refused.</summary>
    [Setting("sum", help: "Add up rows that repeat a period and region.")]
    public bool SumRepeats { get; init; }

    /// <summary>The date column.</summary>
    [Setting("date", "COLUMN", "The date column.")]
    public string? Date { get; init; }

    /// <summary>The region to read.</summary>
    [Setting("region", "NAME", "The region to read; \"all\" adds them up.")]
    public string? Region { get; init; }

    /// <summary>The column that names regions.</summary>
    [Setting("region_column", "COLUMN", "The column that names regions.")]
    public string? RegionColumn { get; init; }

    /// <summary>The sheet of a workbook.</summary>
    [Setting("sheet", "NAME", "The sheet of a workbook.")]
    public string? Sheet { get; init; }

    /// <summary>The year, for a file that does not state it.</summary>
    [Setting("year", "YEAR", "The year, for a file that does not state it.")]
    public int? Year { get; init; }

    /// <summary>Keeps the periods that start on or after this day.</summary>
    [Setting("from", "DATE", "Keep the periods that start on or after this day.")]
    public DateOnly? From { get; init; }

    /// <summary>Keeps the periods that start on or before this day.</summary>
    [Setting("to", "DATE", "Keep the periods that start on or before this day.")]
    public DateOnly? To { get; init; }

    /// <summary>Days to leave out: each period that holds one of them is missing, whatever the file says.</summary>
    [Setting("exclude", "PERIOD", "Leave out a day's period, a month or FROM..TO as missing. Repeatable.", Adds = true)]
    public IReadOnlyList<Period> Exclude { get; init; } = [];

    /// <summary>How numbered weeks are counted.</summary>
    [Setting("weeks", help: "Weeks start on Monday (iso) or Sunday (epi).")]
    public WeekNumbering? Weeks { get; init; }

    /// <summary>The period over which a line list's rows, or finer counts, are added up.</summary>
    [Setting("period", help: "Add up a line list, or finer counts.")]
    public PeriodKind? Period { get; init; }

    /// <summary>Whether an absent or empty period had no cases. By default it is missing.</summary>
    [Setting("missing", help: "What an absent or empty period is. Default: gap.", Words = ["gap", "zero"])]
    public bool MissingIsZero { get; init; }

    /// <summary>True when the counts are running totals to be differenced, false when they only look so.</summary>
    [Setting("cumulative", help: "The counts are running totals: difference them.")]
    public bool? Cumulative { get; init; }

    /// <summary>The order of day, month and year, where the dates allow more than one.</summary>
    [Setting("date_order", help: "How to read a date such as 01/02/2024.", Words = ["dmy", "mdy", "ymd"])]
    public DateOrder? DateOrder { get; init; }

    /// <summary>The decimal mark, where the numbers allow either.</summary>
    [Setting("decimal", help: "The decimal mark, where 1.234 could be either.")]
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The code page of a text file that is not Unicode, such as <c>windows-1251</c>.</summary>
    [Setting("encoding", "NAME", "The code page of a text file, such as windows-1251.")]
    public string? Encoding { get; init; }

    /// <summary>Whether a dash is zero or missing. By default it is zero in a file that never writes 0.</summary>
    [Setting("dash", help: "What a dash in place of a count is.", Words = ["missing", "zero"])]
    public bool? DashIsZero { get; init; }

    /// <summary>The month, 1 to 12, in which the file's own years or seasons (such as <c>2017/18</c>) start.</summary>
    [Setting("year_start", "MONTH", "The month in which the file's own years or seasons start.")]
    public int? YearStart { get; init; }

    /// <summary>How to name more counts. A front end has one list, where the library has two properties.</summary>
    internal static string ToAddCases =>
        Advice.Current.GetType() == typeof(Advice) ? $"use `{nameof(MoreCases)}`" : $"repeat {Advice.Setting("cases")}";

    internal void Check()
    {
        if (From > To)
            throw new InputException($"{Advice.Setting("from", Wording.Date(From.Value))} is after "
                + $"{Advice.Setting("to", Wording.Date(To.Value))}. Swap them.");
        if (YearStart is < 1 or > 12)
            throw new InputException($"{Advice.Setting("year_start", $"{YearStart}")}: this is not a month. "
                + "Give 1 to 12, or a month's name.");
    }
}
