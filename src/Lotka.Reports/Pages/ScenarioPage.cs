using Lotka.Fitting;
using Lotka.Interventions;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages;

internal static class ScenarioPage
{
    public static string Of(ScenarioComparison comparison) => Html.Page("Scenarios",
    [
        Html.Text("p", ScenarioText.Heading(comparison), "caption"),
        Html.Box(comparison.Warnings, warns: true),
        Html.Box(Findings(comparison)),
        Html.Section("Side by side",
            (comparison.Draws > 1 ? $"Medians and 95% intervals over the same {comparison.Draws} draws. " : "")
                + "Cases are those that would be reported. " + ScenarioText.R0Meaning(comparison), Table(comparison),
            Html.Panels([new Panel("Cases averted", Html.Chart("averted", ScenarioCharts.Averted(comparison))),
                new Panel(ScenarioText.R0Title(comparison), Html.Chart("r0", ScenarioCharts.R0(comparison)))])),
        Html.Section("Cases over time", "Each scenario against the baseline, which is grey.",
            Html.Panels(comparison.Alternatives.Select((result, index) =>
                new Panel(result.Name, Html.Chart($"course-{index}", ScenarioCharts.Course(comparison, result)),
                    string.Join(", ", result.Interventions))))),
        Thresholds(comparison),
        Ranges(comparison),
        Costs(comparison),
        Html.Section("Assumptions",
            "Efficacies are assumptions unless your file gives them. The intervals leave out their uncertainty.",
            Html.List(comparison.Notes), Effects(comparison.File)),
    ]);

    private static string[] Row(params string[] cells) => cells;

    private static IEnumerable<string> Findings(ScenarioComparison comparison)
    {
        yield return $"With no change there would be {ScenarioText.Count(comparison.Baseline.Cases)} cases.";
        if (comparison.Scenarios.MaxBy(result => result.Averted?.Value) is { Averted.Value: > 0 } best)
            yield return $"Of the scenarios, “{best.Name}” averts the most: "
                + $"{ScenarioText.Share(best.AvertedShare)} of them.";
        if (comparison.BestMix is { } mix)
            yield return ScenarioText.Mix(mix, comparison.File.Budget!);
        if (ScenarioText.Assumed(comparison) is { } assumed)
            yield return assumed;
    }

    private static string Table(ScenarioComparison comparison) =>
        Html.Table(["~Scenario", .. ScenarioText.Headings(comparison)[1..]], ScenarioText.Rows(comparison));

    private static string Thresholds(ScenarioComparison comparison)
    {
        ScenarioResult[] asked = [.. comparison.Scenarios.Where(result => result.Threshold is not null)];
        static string Alone(ScenarioResult result) => result.OwnThresholds.Count(answer => answer is not null) < 2 ? ""
            : string.Join("; ",
                result.Scenario.Deployments.Zip(result.OwnThresholds).Where(pair => pair.Second is not null)
                    .Select(pair => $"{pair.First.Intervention.Name}: {ScenarioText.Needed(pair.Second)}"));
        return asked.Length == 0 ? "" : Html.Section("Coverage that brings R0 under 1",
            "All of a scenario's interventions get the same coverage here, in place of their own.",
            Html.Table(["~Scenario", ">Coverage needed", "~Or of one, with the others as planned"],
                asked.Select(result => Row(result.Name, ScenarioText.Needed(result.Threshold), Alone(result)))),
            Html.Panels(asked.Select((result, index) => new Panel(result.Name,
                Html.Chart($"coverage-{index}", ScenarioCharts.Coverage(result)))), small: true));
    }

    private static string Ranges(ScenarioComparison comparison)
    {
        int columns = comparison.CanShowBelow ? 4 : 3;
        string[] headings = ["~Scenario", "Verdict as fitted", $">Range of {ScenarioText.R0Noun(comparison)}",
            ">Range of coverage needed"];
        return comparison.Assumed is null ? "" : Html.Section("The range that the assumptions give",
            "Each median, when any one of the fit's assumed values goes to an end of its range and the same cases are "
                + "explained again. Every scenario's R0 is taken to move by the same factor as the fit's.",
            Html.Table(headings[..columns], comparison.Alternatives.Prepend(comparison.Baseline).Select(result => new[]
            {
                result.Name, Threshold.Cell(result.Verdict), ScenarioText.Range(result.R0WithAssumptions),
                ScenarioText.CoverageRange(result.CoverageWithAssumptions),
            }[..columns])));
    }

    private static string Costs(ScenarioComparison comparison)
    {
        ScenarioResult[] priced = [.. comparison.Alternatives.Where(result => result.Cost is not null)];
        return priced.Length == 0 ? "" : Html.Section("Costs",
            "Each cost is in proportion to coverage, and in the money of your file.",
            Html.Table(["~Scenario", ">Cost", ">For each case averted", ">Infections averted"],
                priced.Select(result => Row(result.Name, Wording.Count(result.Cost!.Value),
                    result.CostPerCaseAverted is { } each ? Wording.Number(each) : "-",
                    ScenarioText.Count(result.InfectionsAverted)))),
            comparison.BestMix is { } mix ? Spending(mix) : "");
    }

    private static string Spending(ScenarioResult mix) =>
        Html.Table(["The best mix", ">Coverage", ">Cost"], mix.Scenario.Deployments.Select(deployment => Row(
            deployment.Intervention.Name, ScenarioText.Percent(deployment.Coverage),
            Wording.Count(deployment.Cost!.Value))));

    private static string Effects(ScenarioFile file) => file.Interventions.Count == 0 ? ""
        : Html.Table(["Intervention", "When", "~What it does"], file.Interventions.Select(known =>
            Row(known.Name, ScenarioText.When(known, file.Calendar), ScenarioText.Effect(known))));
}
