using Lotka.Fitting;
using Lotka.Scenarios;

namespace Lotka.Cli;

/// <summary>A comparison of scenarios for people.</summary>
internal static class ScenarioTable
{
    public static void Print(Terminal terminal, ScenarioComparison comparison)
    {
        ScenarioResult[] all = [comparison.Baseline, .. comparison.Alternatives];
        static Estimate? Median(Estimate? estimate) => estimate is null ? null : new(estimate.Value, null, null);
        terminal.Paragraph(ScenarioText.Heading(comparison));
        Table(terminal, [">Cases", ">Averted", ">Share"], all, (result, isBaseline) =>
        [
            ScenarioText.Count(Median(result.Cases)),
            isBaseline ? "" : ScenarioText.Count(result.Averted),
            isBaseline ? "" : ScenarioText.Share(Median(result.AvertedShare)),
        ]);
        string title = ScenarioText.R0Title(comparison);
        if (comparison.CanShowBelow)
        {
            Table(terminal, [title, "Coverage for R0 under 1"], all, (result, _) =>
                [ScenarioText.R0(result.R0), result.Threshold is null ? "" : ScenarioText.Needed(result.Threshold)]);
            if (comparison.Assumed is not null)
            {
                Table(terminal, ["R0, by assumptions", "Coverage, by assumptions"], all, (result, _) =>
                    [ScenarioText.Range(result.R0WithAssumptions), ScenarioText.CoverageRange(result.CoverageWithAssumptions)]);
            }
        }
        else
        {
            Table(terminal, [title, "By assumptions"], all, (result, _) =>
                [ScenarioText.R0(result.R0), ScenarioText.Range(result.R0WithAssumptions)]);
        }
        terminal.Line();
        if (comparison.BestMix is { } mix)
        {
            terminal.Paragraph(ScenarioText.Mix(mix, comparison.File.Budget!));
            terminal.Line();
        }
        terminal.Paragraph((comparison.Draws > 1 ? "Figures are medians, with 95% intervals. " : "") + ScenarioText.R0Meaning(comparison)
            + (comparison.CanShowBelow ? " The coverage needed is that of each of the scenario's interventions." : "")
            + $" Efficacies are assumptions unless your file gives them. {ScenarioText.Assumed(comparison)}".TrimEnd());
    }

    // A name too long for its column gets lines of its own.
    private static void Table(Terminal terminal, string[] headings, ScenarioResult[] results, Func<ScenarioResult, bool, string[]> cells)
    {
        string[][] rows = [.. results.Select((result, index) => cells(result, index == 0))];
        int room = Math.Max(10,
            Terminal.Width - headings.Select((heading, column) => 2 + rows.Max(row => Math.Max(row[column].Length, heading.Length))).Sum());
        terminal.Line();
        terminal.Table(["Scenario", .. headings], results.Zip(rows).SelectMany(pair => Wrapped(pair.First.Name, room)
            .Select((part, line) => (string[])[part, .. pair.Second.Select(cell => line == 0 ? cell : "")])));
    }

    private static IEnumerable<string> Wrapped(string name, int room)
    {
        while (name.Length > room)
        {
            int cut = name.LastIndexOf(' ', room) is > 2 and var space ? space : room;
            yield return name[..cut];
            name = "  " + name[cut..].TrimStart();
        }
        yield return name;
    }
}
