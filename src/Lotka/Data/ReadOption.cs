namespace Lotka.Data;

/// <summary>
/// The options that a file may have no use for. A stage that uses one tells <see cref="Notes"/>.
/// </summary>
[Flags]
internal enum ReadOption
{
    None = 0,
    Date = 1 << 0,
    RegionColumn = 1 << 1,
    Region = 1 << 2,
    Year = 1 << 3,
    YearStart = 1 << 4,
    From = 1 << 5,
    To = 1 << 6,
    Exclude = 1 << 7,
    Weeks = 1 << 8,
    DateOrder = 1 << 9,
    Period = 1 << 10,
    Missing = 1 << 11,
    Dash = 1 << 12,
    Cumulative = 1 << 13,
    Decimal = 1 << 14,
    Encoding = 1 << 15,
    Sum = 1 << 16,
    Sheet = 1 << 17,
}
