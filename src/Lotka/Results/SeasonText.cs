using System.Globalization;
using Lotka.Data;
using Lotka.Fitting;

namespace Lotka.Results;

/// <summary>
/// Seasons as the terminal and the report show them. Each flag is a letter beside the season, explained underneath.
/// </summary>
internal sealed class SeasonText(IEnumerable<SeasonResult> seasons)
{
    private readonly List<string> flags = [.. seasons.SelectMany(season => season.Flags).Distinct()];

    public IEnumerable<string> Legend => flags.Select(flag => $"{Letter(flag)} ({flag}): {SeasonFlags.Explain(flag)}");

    /// <summary>A series' seasons as a table, under its name and extent and over the legend.</summary>
    public static View Table(CaseSeries series, IReadOnlyList<SeasonResult> seasons,
        params (string Heading, Func<SeasonResult, string> Cell)[] columns)
    {
        var text = new SeasonText(seasons);
        return View.Join(View.Sentences(series.Label, series.Extent),
            View.Table("", ["Season", .. columns.Select(column => column.Heading)], seasons.Select(season =>
                (string[])[text.Name(season), .. columns.Select(column => column.Cell(season))])),
            View.Sentences(text.Legend));
    }

    public static string Cell(Estimate? estimate, double scale = 1) => estimate switch
    {
        null => "-",
        { Lower: null, Upper: null } => Short(scale * estimate.Value),
        _ => $"{Short(scale * estimate.Value)} {Interval(estimate, scale)}",
    };

    public static string Interval(Estimate? estimate, double scale = 1) =>
        estimate is null ? "-" : $"({Short(scale * estimate.Lower)}, {Short(scale * estimate.Upper)})";

    public string Name(SeasonResult season) =>
        $"{season.Name} {string.Concat(season.Flags.Select(Letter).Order())}".TrimEnd();

    private static string Short(double? value) => value is { } x
        ? x.ToString(Math.Abs(x) switch { < 9.995 => "F2", < 99.95 => "F1", < 99_999 => "F0", _ => "0e0" },
            CultureInfo.InvariantCulture)
        : "?";

    private char Letter(string flag) => (char)('a' + flags.IndexOf(flag));
}
