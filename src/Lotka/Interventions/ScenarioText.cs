using Lotka.Fitting;
using Lotka.Models;
using Lotka.Results;

namespace Lotka.Interventions;

/// <summary>A comparison in words, for the terminal and the report alike.</summary>
internal static class ScenarioText
{
    public static string R0Noun(ScenarioComparison comparison) =>
        comparison.Flags.Contains(SeasonFlags.NoPopulation) ? "effective R" : "annual R0";

    public static string R0Title(ScenarioComparison comparison) => Wording.Capital(R0Noun(comparison));

    public static string R0Meaning(ScenarioComparison comparison) =>
        $"{R0Title(comparison)} is with the interventions kept up: "
        + "lasting ones all the time, and shorter ones on the same days of every year. " + (comparison.CanShowBelow
            ? "Under 1, malaria would die out."
            : "Here a figure under 1 shows nothing: see the warning.");

    /// <summary>The range that the fit's assumptions give, in a sentence or two; null when there is none.</summary>
    public static string? Assumed(ScenarioComparison comparison) =>
        comparison is { Assumed.Weightiest: var weightiest, Baseline.R0WithAssumptions: { } r0 }
            ? $"The intervals leave out the fit's assumed values. Changing any one of those puts the baseline's "
                + $"{R0Noun(comparison)} at {Range(r0)}."
                + $" {weightiest}".TrimEnd()
            : null;

    public static string Range(Estimate? r0) =>
        r0 is { Lower: { } least, Upper: { } most }
            ? $"{R0(new(least, null, null))} to {R0(new(most, null, null))}"
            : "-";

    public static string CoverageRange(Estimate? needed) => needed is { Lower: { } least }
        ? $"{RoundedUp(least)} to {(needed.Upper is { } most ? RoundedUp(most) : "over 100%")}"
        : "-";

    public static string Percent(double? share) =>
        share is { } known ? Wording.Exact(Math.Round(100 * known, 1) + 0.0) + "%" : "-";

    public static string Count(Estimate? cases) => Cell(cases, value => Wording.Count(Math.Round(value) + 0.0));

    public static string Share(Estimate? share) =>
        Cell(share, value => Wording.Count(Math.Round(100 * value) + 0.0) + "%");

    public static string R0(Estimate? r0) =>
        Cell(r0, value => value.ToString("N2", System.Globalization.CultureInfo.InvariantCulture));

    /// <summary>Rounded up, so that the coverage shown is enough.</summary>
    public static string Needed(CoverageAnswer? answer) => answer switch
    {
        null => "-",
        { Helps: false } => answer.Harms ? "it raises R0" : "it leaves R0 as it is",
        { Needed: null } => "100% is not enough",
        { Needed: { Value: 0, Upper: 0 or null }, ChanceEnough: 1 } => "none needed",
        _ => Cell(answer.Needed, RoundedUp, "over 100%"),
    };

    public static string Heading(ScenarioComparison comparison) =>
        (comparison.BaseCase.Fit is { } fit
            ? $"Fit of {comparison.BaseCase.Model.Name} to {fit.Series.Region ?? "the series"}"
            : comparison.BaseCase.Model.Name)
        + $", {comparison.File.Calendar.Describe(comparison.File.Calendar.Horizon)}";

    public static string[] Headings(ScenarioComparison comparison) =>
        ["Scenario", ">Cases", ">Averted", ">Share averted", $">{R0Title(comparison)}"];

    /// <summary>The baseline's row under <see cref="Headings"/>, and then the others'.</summary>
    public static IEnumerable<string[]> Rows(ScenarioComparison comparison) => comparison.Alternatives.Select(result =>
        (string[])[result.Name, Count(result.Cases), Count(result.Averted), Share(result.AvertedShare), R0(result.R0)])
        .Prepend([comparison.Baseline.Name, Count(comparison.Baseline.Cases), "", "", R0(comparison.Baseline.R0)]);

    public static string Mix(ScenarioResult mix, Budget budget) =>
        $"The mix that averts the most {budget.Goal} for {Wording.Count(budget.Total)}: "
        + $"{string.Join(", ", mix.Interventions)}. It costs {Wording.Count(mix.Cost ?? 0)}.";

    public static string When(Intervention intervention, Calendar calendar) => intervention.Rounds switch
    {
        [var only] when only.End >= calendar.Horizon.End && intervention.IsLasting =>
            $"from {calendar.Describe(only.Start)}",
        [var only] => calendar.Describe(only),
        var rounds => $"{rounds.Length} rounds of {Wording.Count(rounds[0].Days, "day")}, "
            + $"from {calendar.Describe(rounds[0].Start)}",
    };

    /// <summary>The formulas that it acts through, with its settings.</summary>
    public static string Effect(Intervention intervention)
    {
        var rule = intervention.Rule;
        var parts = rule.Changes.Select(change => $"{change.Name} becomes {FormulaText.Of(change.Value)}")
            .Concat(rule.Moves.GroupBy(move => (move.To?.Name, Share: FormulaText.Of(move.Rate))).Select(moves =>
                $"a round moves {moves.Key.Share} of {string.Join(", ", moves.Select(move => move.From!.Name))} "
                    + $"{(moves.Key.Name is { } to ? $"to {to}" : "out")}"))
            .Concat(intervention.Covariates.Select(name => $"the fitted effect of {name} acts on transmission"));
        string settings =
            string.Join(", ", rule.Settings.Select(setting => $"{setting.Key} = {Wording.Exact(setting.Value)}"));
        return string.Join("; ", parts) + (settings.Length > 0 ? $"; with {settings}" : "");
    }

    private static string RoundedUp(double share) => Wording.Count(Math.Ceiling(100 * share)) + "%";

    private static string Cell(Estimate? estimate, Func<double, string> text, string beyond = "?") => estimate switch
    {
        null => "-",
        { Lower: null } => text(estimate.Value),
        _ => $"{text(estimate.Value)} ({text(estimate.Lower.Value)} to "
            + $"{(estimate.Upper is { } upper ? text(upper) : beyond)})",
    };
}
