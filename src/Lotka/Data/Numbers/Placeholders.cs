namespace Lotka.Data.Numbers;

/// <summary>What people write in a cell instead of a number.</summary>
internal static class Placeholders
{
    private static readonly string[] Missing =
    [
        "na", "n/a", "n.a", "n.a.", "<na>", "nan", "nat", "null", "none", "missing", "unknown", "no data",
        "not reported", "not available", "nr", "n/r", "nd", "n/d", "n.d.", "n.d", "s/d", "sd", "s/i", "\\n", "?", ":",
        "*", ".", "..", "...", "…", "#n/a", "#n/d", "#na", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!",
    ];

    public static bool IsMissing(string cell)
    {
        if (cell.Length is 0 or > 13 || char.IsAsciiDigit(cell[0]))
            return false;
        return cell[0] == '-'
            ? NumberText.Parse(cell) is -99 or -999 or -9999 or -99999 or -99.9 or -999.9
            : Array.IndexOf(Missing, cell.ToLowerInvariant()) >= 0;
    }

    public static bool IsDash(string cell) => cell.Length is > 0 and <= 3 && cell.Trim('-', '–', '—', '−').Length == 0;
}
