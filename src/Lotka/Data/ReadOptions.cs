namespace Lotka.Data;

/// <summary>How numbered weeks are counted.</summary>
public enum WeekNumbering
{
    /// <summary>ISO 8601 weeks, which start on Monday.</summary>
    Iso,

    /// <summary>Epidemiological weeks, which start on Sunday.</summary>
    Epi,
}

/// <summary>Choices for a case file. Each is needed only where the file is ambiguous.</summary>
public sealed record ReadOptions
{
    /// <summary>The count column, or one of several indicators stacked in a column.</summary>
    public string? Cases { get; init; }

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

    /// <summary>How numbered weeks are counted.</summary>
    public WeekNumbering? Weeks { get; init; }
}
