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

    /// <summary>Whether rows that repeat a period and region are added up. By default they are refused.</summary>
    public bool SumRepeats { get; init; }

    /// <summary>The date column.</summary>
    public string? Date { get; init; }

    /// <summary>The region to read.</summary>
    public string? Region { get; init; }

    /// <summary>The column that names regions.</summary>
    public string? RegionColumn { get; init; }

    /// <summary>The sheet of a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The year, for a file that does not state it.</summary>
    public int? Year { get; init; }

    /// <summary>Keeps the periods that start on or after this day.</summary>
    public DateOnly? From { get; init; }

    /// <summary>Keeps the periods that start on or before this day.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Days to leave out: each period that holds one of them is missing, whatever the file says.</summary>
    public IReadOnlyList<Period> Exclude { get; init; } = [];

    /// <summary>How numbered weeks are counted.</summary>
    public WeekNumbering? Weeks { get; init; }

    /// <summary>The period over which a line list's rows, or finer counts, are added up.</summary>
    public PeriodKind? Period { get; init; }

    /// <summary>Whether an absent or empty period had no cases. By default it is missing.</summary>
    public bool MissingIsZero { get; init; }

    /// <summary>True when the counts are running totals to be differenced, false when they only look so.</summary>
    public bool? Cumulative { get; init; }

    /// <summary>The order of day, month and year, where the dates allow more than one.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The decimal mark, where the numbers allow either.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The code page of a text file that is not Unicode, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether a dash is zero or missing. By default it is zero in a file that never writes 0.</summary>
    public bool? DashIsZero { get; init; }

    /// <summary>The month, 1 to 12, in which the file's own years or seasons (such as <c>2017/18</c>) start.</summary>
    public int? YearStart { get; init; }

    internal string[] AllCases => [.. MoreCases.Prepend(Cases).OfType<string>()];

    /// <summary>The options with these counts in place of their own, unless there are none.</summary>
    internal ReadOptions WithCases(string[]? names) =>
        names is [var first, .. var more] ? this with { Cases = first, MoreCases = more } : this;

    internal void Check()
    {
        if (From > To)
            throw new InputException($"--from {Wording.Date(From.Value)} is after --to {Wording.Date(To.Value)}. Swap them.");
        if (YearStart is < 1 or > 12)
            throw new InputException($"--year-start {YearStart}: this is not a month. Give 1 to 12, or a month's name.");
    }
}
