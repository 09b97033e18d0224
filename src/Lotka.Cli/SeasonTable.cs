using System.Globalization;
using Lotka.Data;
using Lotka.Fitting;

namespace Lotka.Cli;

/// <summary>Seasons as a table for people. Each flag is a letter beside the season, explained underneath.</summary>
internal static class SeasonTable
{
    public static string Heading(CaseSeries series) => $"{series.Label}: {SeriesText.Extent(series)}";

    public static void Print(Terminal terminal, IReadOnlyList<SeasonResult> seasons, (string Heading, Func<SeasonResult, string> Cell)[] columns)
    {
        List<string> flags = [.. seasons.SelectMany(season => season.Flags).Distinct()];
        char Letter(string flag) => (char)('a' + flags.IndexOf(flag));
        string Name(SeasonResult season) => $"{season.Name} {string.Concat(season.Flags.Select(Letter).Order())}".TrimEnd();

        terminal.Line();
        terminal.Table(["Season", .. columns.Select(column => column.Heading)], seasons.Select(season => (string[])[Name(season), .. columns.Select(column => column.Cell(season))]));
        terminal.Line();
        foreach (string flag in flags)
            terminal.Paragraph($"{Letter(flag)}: {SeasonFlags.Explain(flag)}");
    }

    public static string Cell(Estimate? estimate, double scale = 1) => estimate switch
    {
        null => "-",
        { Lower: null, Upper: null } => Short(scale * estimate.Value),
        _ => $"{Short(scale * estimate.Value)} {Interval(estimate, scale)}",
    };

    public static string Interval(Estimate? estimate, double scale = 1) => estimate is null ? "-" : $"({Short(scale * estimate.Lower)}, {Short(scale * estimate.Upper)})";

    private static string Short(double? value) =>
        value is { } x ? x.ToString(Math.Abs(x) switch { < 9.995 => "F2", < 99.95 => "F1", < 99_999 => "F0", _ => "0e0" }, CultureInfo.InvariantCulture) : "?";
}
