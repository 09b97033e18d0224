using Lotka.Fitting;
using static Lotka.Interventions.ScenarioText;

namespace Lotka.Interventions;

internal static class ScenarioView
{
    public static View Of(ScenarioComparison comparison) => View.Join(
        View.Sentences(Heading(comparison)),
        View.Table("", Headings(comparison), Rows(comparison)),
        Thresholds(comparison),
        View.Sentences(comparison.BestMix is { } mix ? Mix(mix, comparison.File.Budget!) : ""),
        View.Sentences((comparison.Draws > 1 ? "Figures are medians, with 95% intervals. " : "") + R0Meaning(comparison)
            + (comparison.CanShowBelow ? " The coverage needed is that of each of the scenario's interventions." : "")
            + $" Efficacies are assumptions unless your file gives them. {Assumed(comparison)}".TrimEnd()));

    private static View Thresholds(ScenarioComparison comparison)
    {
        var (hasCoverage, hasRanges) = (comparison.CanShowBelow, comparison.Assumed is not null);
        (bool IsShown, string Heading, Func<ScenarioResult, string> Cell)[] columns =
        [
            (true, "Scenario", result => result.Name),
            (hasCoverage, "Coverage for R0 under 1",
                result => result.Threshold is null ? "" : Needed(result.Threshold)),
            (hasRanges, $"{R0Title(comparison)}, by assumptions", result => Range(result.R0WithAssumptions)),
            (hasCoverage && hasRanges, "Coverage, by assumptions",
                result => CoverageRange(result.CoverageWithAssumptions)),
        ];
        var shown = Array.FindAll(columns, column => column.IsShown);
        var rows = comparison.Alternatives.Prepend(comparison.Baseline)
            .Select(result => Array.ConvertAll(shown, column => column.Cell(result)))
            .Where(cells => cells.Skip(1).Any(cell => cell.Length > 0));
        return View.Table("", Array.ConvertAll(shown, column => column.Heading), rows);
    }
}
