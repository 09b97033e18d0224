using Lotka.Fitting;
using Lotka.Views;

namespace Lotka.Results;

/// <summary>
/// Seasons that show themselves as a table, of those figures that any of them has, with their flags explained.
/// </summary>
internal sealed class SeasonList(IEnumerable<SeasonResult> seasons) : ViewedList<SeasonResult>(seasons, Table)
{
    private static readonly Column[] Columns =
    [
        new("Annual R0", season => season.R0Annual, Effective: "Effective R"),
        new("Peak R0", season => season.R0Peak, Effective: "Peak R"),
        new("λ, % a day", season => season.Lambda, Scale: 100), new("R0 of the rise", season => season.R0Growth),
    ];

    private static View Table(IReadOnlyList<SeasonResult> seasons)
    {
        var text = new SeasonText(seasons);
        var known = Array.FindAll(Columns, column => seasons.Any(season => column.Figure(season) is not null));
        bool judged = seasons.Any(season => season.Verdict is not null);
        string Heading(Column column) => seasons.Any(season => season.Flags.Contains(SeasonFlags.NoPopulation))
            ? column.Effective ?? column.Heading
            : column.Heading;
        string[] headings = ["Season", ">Cases", .. known.Select(column => $">{Heading(column)}"),
            .. judged ? ["Verdict"] : Array.Empty<string>()];
        string[] Cells(SeasonResult season) =>
        [
            text.Name(season), Wording.Count(season.Cases),
            .. known.Select(column => SeasonText.Cell(column.Figure(season), column.Scale)),
            .. judged ? [Threshold.Cell(season.Verdict)] : Array.Empty<string>(),
        ];
        return View.Join(
            View.Table("", headings, seasons.Select(Cells)),
            View.Sentences(text.Legend));
    }

    /// <param name="Effective">The heading when no population is known.</param>
    private sealed record Column(string Heading, Func<SeasonResult, Estimate?> Figure, double Scale = 1,
        string? Effective = null);
}
