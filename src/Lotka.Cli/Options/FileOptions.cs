using System.CommandLine;
using System.Globalization;
using Lotka.Data;

namespace Lotka.Cli;

/// <summary>The flags of every command that reads a case file.</summary>
internal sealed class FileOptions
{
    private readonly Option<string[]> cases =
        Texts("--cases", "COLUMN", "The count column, or one of several indicators or tables. Repeat it to add several up.");
    private readonly Option<bool> sum = new("--sum") { Description = "Add up rows that repeat a period and region." };
    private readonly Option<string> date = Text("--date", "COLUMN", "The date column.");
    private readonly Option<string> region = Text("--region", "NAME", "The region to read; \"all\" adds them up.");
    private readonly Option<string> regionColumn = Text("--region-column", "COLUMN", "The column that names regions.");
    private readonly Option<string> sheet = Text("--sheet", "NAME", "The sheet of a workbook.");
    private readonly Option<string> year = Text("--year", "N", "The year, for a file that does not state it.");
    private readonly Option<string> from = Text("--from", "DATE", "Keep the periods that start on or after this day.");
    private readonly Option<string> to = Text("--to", "DATE", "Keep the periods that start on or before this day.");
    private readonly Option<string[]> exclude =
        Texts("--exclude", "PERIOD", "Leave out a day's period, a month or FROM..TO as missing. Repeatable.");
    private readonly Flag<int?> weeks = Flags.Choice("--weeks", ["iso", "epi"], "Weeks start on Monday (iso) or Sunday (epi).");
    private readonly Flag<int?> period =
        Flags.Choice("--period", ["day", "week", "month", "quarter", "year"], "Add up a line list, or finer counts.");
    private readonly Flag<int?> missing = Flags.Choice("--missing", ["gap", "zero"], "What an absent or empty period is. Default: gap.");
    private readonly Flag<int?> dash = Flags.Choice("--dash", ["missing", "zero"], "What a dash in place of a count is.");
    private readonly Flag<int?> yearStart =
        new("--year-start", "MONTH", "The month in which the file's own years or seasons start.", text => Seasons.ParseMonth(text));
    private readonly Flag<int?> dateOrder = Flags.Choice("--date-order", ["dmy", "mdy", "ymd"], "How to read a date such as 01/02/2024.");
    private readonly Flag<int?> decimalMark = Flags.Choice("--decimal", ["point", "comma"],
        "The decimal mark, where 1.234 could be either.");
    private readonly Option<string> encoding = Text("--encoding", "NAME", "The code page of a text file, such as windows-1251.");
    private readonly Option<bool> cumulative = new("--cumulative") { Description = "The counts are running totals: difference them." };
    private readonly Option<bool> notCumulative = new("--not-cumulative") { Description = "The counts only look like running totals." };

    public void AddTo(Command command)
    {
        Option[] all =
        [
            cases, sum, date, region, regionColumn, sheet, year, from, to, exclude, weeks.Option, period.Option,
            missing.Option, cumulative, notCumulative, dash.Option, yearStart.Option, dateOrder.Option,
            decimalMark.Option, encoding,
        ];
        foreach (var option in all)
            command.Options.Add(option);
    }

    /// <summary>The flags that were given, over <paramref name="defaults"/>.</summary>
    public ReadOptions Read(ParseResult parsed, ReadOptions? defaults = null)
    {
        defaults ??= new ReadOptions();
        return defaults.WithCases(parsed.GetValue(cases)) with
        {
            SumRepeats = parsed.GetValue(sum) || defaults.SumRepeats,
            Date = parsed.GetValue(date) ?? defaults.Date,
            Region = parsed.GetValue(region) ?? defaults.Region,
            RegionColumn = parsed.GetValue(regionColumn) ?? defaults.RegionColumn,
            Sheet = parsed.GetValue(sheet) ?? defaults.Sheet,
            Year = Year(parsed) ?? defaults.Year,
            From = Day(parsed, from) ?? defaults.From,
            To = Day(parsed, to) ?? defaults.To,
            Exclude = parsed.GetValue(exclude) is [_, ..] spans
                ? [.. defaults.Exclude, .. spans.Select(Span)]
                : defaults.Exclude,
            Weeks = (WeekNumbering?)weeks.Read(parsed) ?? defaults.Weeks,
            Period = (PeriodKind?)period.Read(parsed) ?? defaults.Period,
            MissingIsZero = missing.Read(parsed) is { } choice ? choice == 1 : defaults.MissingIsZero,
            Cumulative = Cumulative(parsed) ?? defaults.Cumulative,
            DashIsZero = dash.Read(parsed) is { } meaning ? meaning == 1 : defaults.DashIsZero,
            YearStart = yearStart.Read(parsed) ?? defaults.YearStart,
            DateOrder = (DateOrder?)dateOrder.Read(parsed) ?? defaults.DateOrder,
            DecimalMark = (DecimalMark?)decimalMark.Read(parsed) ?? defaults.DecimalMark,
            Encoding = parsed.GetValue(encoding) ?? defaults.Encoding,
        };
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<string[]> Texts(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description, Arity = ArgumentArity.OneOrMore };

    private static Period Span(string text)
    {
        try
        {
            return Planning.Window.ParseSpan(text);
        }
        catch (InputException bad)
        {
            throw new InputException($"--exclude: {bad.Message}", bad);
        }
    }

    private static DateOnly? Day(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } given)
            return null;
        return DateOnly.TryParseExact(given.Trim(), ["yyyy-M-d", "yyyy-M"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : throw new InputException($"{option.Name} {given}: this is not a date. Write it as 2020-01-31.");
    }

    private int? Year(ParseResult parsed)
    {
        if (parsed.GetValue(year) is not { } given)
            return null;
        return int.TryParse(given, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw new InputException($"--year {given}: this is not a year. Write it as 2020.");
    }

    private bool? Cumulative(ParseResult parsed) => (parsed.GetValue(cumulative), parsed.GetValue(notCumulative)) switch
    {
        (true, true) => throw new InputException("--cumulative and --not-cumulative contradict each other. Give one of them."),
        (true, false) => true,
        (false, true) => false,
        _ => null,
    };
}
