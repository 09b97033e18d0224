using Lotka.Data;

namespace Lotka.Planning;

/// <summary>The reading flags, as a settings file holds them.</summary>
internal static class ReadingToml
{
    public static ReadOptions Read(TomlSettings toml) => new ReadOptions
    {
        SumRepeats = toml.Switch("sum") ?? false,
        Date = toml.Text("date"),
        Region = toml.Text("region"),
        RegionColumn = toml.Text("region_column"),
        Sheet = toml.Text("sheet"),
        Year = toml.Small("year"),
        From = toml.Day("from"),
        To = toml.Day("to"),
        Exclude = Exclusions(toml),
        Weeks = (WeekNumbering?)toml.Choice("weeks", "iso", "epi"),
        Period = (PeriodKind?)toml.Choice("period", "day", "week", "month", "quarter", "year"),
        MissingIsZero = toml.Choice("missing", "gap", "zero") == 1,
        DashIsZero = toml.Choice("dash", "missing", "zero") is { } dash ? dash == 1 : null,
        YearStart = toml.Parsed<int?>("year_start", text => Seasons.ParseMonth(text)),
        Cumulative = toml.Switch("cumulative"),
        DateOrder = (DateOrder?)toml.Choice("date_order", "dmy", "mdy", "ymd"),
        DecimalMark = (DecimalMark?)toml.Choice("decimal", "point", "comma"),
        Encoding = toml.Text("encoding"),
    }.WithCases(toml.Texts("cases"));

    private static Period[] Exclusions(TomlSettings toml)
    {
        string[] texts = toml.Texts("exclude") ?? [];
        try
        {
            return texts.Length == 0 ? [] : Array.ConvertAll(texts, Window.ParseSpan);
        }
        catch (InputException bad)
        {
            throw toml.Error("exclude", bad.Message);
        }
    }
}
