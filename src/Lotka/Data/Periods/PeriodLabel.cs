namespace Lotka.Data.Periods;

/// <summary>
/// What a label states. The last four forms have more than one reading, which the whole column settles.
/// </summary>
internal enum LabelForm
{
    Date,
    Week,
    Month,
    Quarter,
    Year,

    /// <summary>Twelve months over two calendar years, such as 2017/18. The label's year is the first.</summary>
    Season,
    DayOfMonth,
    DayOfYear,

    /// <summary>01/02/2024, in the order written: Number, Day, Year.</summary>
    ThreeNumbers,

    /// <summary>2011-12 or 201112: a month, a week or a season.</summary>
    YearAndNumber,

    /// <summary>01/20, in the order written: Number, Day.</summary>
    TwoNumbers,

    /// <summary>Jan-15: Day is a year or a day.</summary>
    MonthAndNumber,
}

/// <summary>A period, or a part of one, as a file writes it.</summary>
/// <param name="Year">Zero when the label does not give it.</param>
/// <param name="Number">The month, week or quarter.</param>
internal sealed record PeriodLabel(string Text, LabelForm Form, int Year = 0, int Number = 0, int Day = 0)
{
    /// <summary>The day on which its weeks start, if the label says, as 2021WedW1 and "epi week 1" do.</summary>
    public DayOfWeek? FirstDay { get; init; }

    /// <summary>A quarter of DHIS2's year from November, which is named after the year in which it ends.</summary>
    public bool IsFromNovember { get; init; }

    /// <summary>A time late in the UTC day, which may be the next day's midnight further east.</summary>
    public bool IsUtcEvening { get; init; }

    public bool IsYear => Form is LabelForm.Year or LabelForm.Season;

    public bool HasYear => Year != 0 || Form == LabelForm.ThreeNumbers;

    /// <summary>Whether it names a period shorter than a year with no help from another cell.</summary>
    public bool IsComplete => HasYear && !IsYear;

    public static bool IsKnownYear(double year) => year is >= Limits.FirstYear and < Limits.LastYear + 1;

    /// <summary>A year of two digits lies from 1950 to 2049.</summary>
    public static int FullYear(int year) => year >= 100 ? year : year + (year < 50 ? 2000 : 1900);

    /// <summary>The day's <see cref="DateOnly.DayNumber"/>, or null when the calendar has no such day.</summary>
    public static int? DayNumber(int year, int month, int day) =>
        IsKnownYear(year) && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber
            : null;

    public static PeriodLabel OfDay(string text, DateOnly day) =>
        new(text, LabelForm.Date, day.Year, day.Month, day.Day);
}
