using Lotka.Data;
using Lotka.Fitting;
using Lotka.Results;

namespace Lotka.Cli;

/// <summary>A series' seasons as a table for people.</summary>
internal static class SeasonTable
{
    public static void Print(Terminal terminal, CaseSeries series, IReadOnlyList<SeasonResult> seasons,
        (string Heading, Func<SeasonResult, string> Cell)[] columns)
    {
        var text = new SeasonText(seasons);
        terminal.Paragraph(series.Label);
        terminal.Line(series.Extent);
        terminal.Line();
        terminal.Table(
            ["Season", .. columns.Select(column => column.Heading)],
            seasons.Select(season => (string[])[text.Name(season), .. columns.Select(column => column.Cell(season))]));
        terminal.Line();
        foreach (string line in text.Legend)
            terminal.Paragraph(line);
    }
}
