using System.Globalization;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Views;

namespace Lotka.Results;

internal sealed record SeasonColumn(string Heading, Func<SeasonResult, string> Cell);

/// <summary>
/// Seasons as the terminal and the report show them. Each flag is a letter beside the season, explained underneath.
/// </summary>
internal sealed class SeasonText(IEnumerable<SeasonResult> seasons)
{
    public static readonly SeasonColumn Cases = new(">Cases", season => Wording.Count(season.Cases)),
        Judged = new("Verdict", season => Threshold.Cell(season.Verdict)),
        Lambda = new("λ, % a day", season => Cell(season.Lambda, 100)),
        RiseR0 = new("R0 of the rise", season => Cell(season.R0Growth)),
        FittedRiseR0 = new("Fitted R0 of the rise", season => Cell(season.R0GrowthFitted));

    /// <summary>Why the two R0s of a rise differ.</summary>
    public const string WhyRisesDiffer = "R0 of the rise assumes that the people who carry infection multiply in step "
        + "with the cases; the fitted one allows for those left from earlier seasons, and is usually lower.";

    private readonly List<string> flags = [.. seasons.SelectMany(season => season.Flags).Distinct()];

    public IEnumerable<string> Legend => flags.Select(flag => $"{Letter(flag)} ({flag}): {SeasonFlags.Explain(flag)}");

    /// <summary>A series' seasons as a table, under its name and extent and over the legend.</summary>
    public static View Table(CaseSeries series, IReadOnlyList<SeasonResult> seasons, params SeasonColumn[] columns) =>
        View.Join(View.Sentences(series.Label, series.Extent), Table(seasons, columns));

    /// <summary>Seasons that show themselves as a table, of those figures that any of them has.</summary>
    public static ViewedList<SeasonResult> Listed(IEnumerable<SeasonResult> seasons) => new(seasons, Overview);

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

    private static View Overview(IReadOnlyList<SeasonResult> seasons)
    {
        bool isEffective = seasons.Any(season => season.Flags.Contains(SeasonFlags.NoPopulation));
        SeasonColumn[] figures =
        [
            new(isEffective ? "Effective R" : "Annual R0", season => Cell(season.R0Annual)),
            new(isEffective ? "Peak R" : "Peak R0", season => Cell(season.R0Peak)), Lambda, RiseR0,
        ];
        var columns = figures.Select(figure => figure with { Heading = $">{figure.Heading}" }).Append(Judged);
        return Table(seasons, [Cases, .. columns.Where(column => seasons.Any(season => column.Cell(season) != "-"))]);
    }

    private static View Table(IReadOnlyList<SeasonResult> seasons, SeasonColumn[] columns)
    {
        var text = new SeasonText(seasons);
        var rows = seasons.Select(one => (string[])[text.Name(one), .. columns.Select(column => column.Cell(one))]);
        return View.Join(View.Table("", ["Season", .. columns.Select(column => column.Heading)], rows),
            View.Sentences(text.Legend));
    }

    private static string Short(double? value) => value is { } x
        ? x.ToString(Math.Abs(x) switch { < 9.995 => "F2", < 99.95 => "F1", < 99_999 => "F0", _ => "0e0" },
            CultureInfo.InvariantCulture)
        : "?";

    private char Letter(string flag) => (char)('a' + flags.IndexOf(flag));
}
