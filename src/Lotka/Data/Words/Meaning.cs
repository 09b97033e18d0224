namespace Lotka.Data.Words;

/// <summary>What the words of a heading or a label say about the cells under it.</summary>
[Flags]
internal enum Meaning : long
{
    None = 0,

    /// <summary>A word that adds nothing, such as "of" or "reported".</summary>
    Filler = 1L << 0,

    /// <summary>A word or number that the vocabulary does not hold.</summary>
    Unknown = 1L << 1,
    Date = 1L << 2,
    Year = 1L << 3,
    Quarter = 1L << 4,
    Month = 1L << 5,
    Week = 1L << 6,
    Day = 1L << 7,
    DayOfYear = 1L << 8,
    Start = 1L << 9,
    Middle = 1L << 10,
    End = 1L << 11,
    Epidemiological = 1L << 12,

    /// <summary>A date that is not when the case happened: birth, data entry, export.</summary>
    Bookkeeping = 1L << 13,
    Cases = 1L << 14,
    Malaria = 1L << 15,

    /// <summary>A number of something unnamed: "count", "value".</summary>
    Amount = 1L << 16,

    /// <summary>A kind of case that may overlap another: confirmed, suspected.</summary>
    Status = 1L << 17,
    Species = 1L << 18,
    OtherDisease = 1L << 19,

    /// <summary>A number that is not cases: deaths, nets, a forecast.</summary>
    OtherMeasure = 1L << 20,
    Rate = 1L << 21,
    Logarithm = 1L << 22,
    Cumulative = 1L << 23,
    Population = 1L << 24,
    Rain = 1L << 25,
    Temperature = 1L << 26,
    Humidity = 1L << 27,
    OtherWeather = 1L << 28,
    Identifier = 1L << 29,
    Country = 1L << 30,
    Province = 1L << 31,
    Region = 1L << 32,
    District = 1L << 33,
    Facility = 1L << 34,

    /// <summary>The heading of a column that splits cases into parts: age, sex.</summary>
    Breakdown = 1L << 35,

    /// <summary>One such part: female, under five.</summary>
    Part = 1L << 36,

    /// <summary>The heading of a column that says what each row's number is.</summary>
    Indicator = 1L << 37,
    Remark = 1L << 38,

    /// <summary>Something that one patient has, which marks a line list.</summary>
    Person = 1L << 39,
    Total = 1L << 40,

    /// <summary>A word that means a total only when it stands alone: "all", "national".</summary>
    Whole = 1L << 41,
    Statistic = 1L << 42,
    Tests = 1L << 43,

    /// <summary>A word that makes tests into cases: positive, confirmed.</summary>
    Positive = 1L << 44,
    Imported = 1L << 45,
    Local = 1L << 46,

    /// <summary>How many places reported, or how fully.</summary>
    Reporting = 1L << 47,

    /// <summary>Where a place is. Such words are also found in names: Da Lat, Km 18.</summary>
    Position = 1L << 48,

    Time = Date | Year | Quarter | Month | Week | Day | DayOfYear,
    Place = Country | Province | Region | District | Facility,
    Weather = Rain | Temperature | Humidity | OtherWeather,
    NotCases = OtherMeasure | Tests | Position | Rate | Logarithm | Population | Weather | Statistic,
    Measure = Cases | Malaria | Status | OtherDisease | Cumulative | NotCases,
}

internal static class Meanings
{
    public static bool Has(this Meaning meaning, Meaning any) => (meaning & any) != 0;

    /// <summary>
    /// Whether some word has one of <paramref name="any"/>, and no word anything but those or <paramref name="also"/>.
    /// </summary>
    public static bool IsOnly(this Meaning meaning, Meaning any, Meaning also = Meaning.None) =>
        meaning.Has(any) && !meaning.Has(~(any | also | Meaning.Filler));
}
