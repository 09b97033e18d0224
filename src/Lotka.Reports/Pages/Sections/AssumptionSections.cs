using Lotka.Fitting;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages.Sections;

/// <summary>What was assumed, and how much each assumption moves R0.</summary>
internal static class AssumptionSections
{
    // An assumption that moves no season's R0 by this share is named, but gets no row.
    private const double Negligible = 0.005;

    public static string Assumed(FitView view)
    {
        var (fit, carried) = (view.Fit, view.Carried);
        string[] Row(ParameterRow row) =>
        [
            Named(row.Name, row.Meaning), Wording.Number(row.Fitted?.Value ?? row.Assumed),
            row.Fitted is { Lower: not null } found
                ? $"{(carried.Contains(row.Name) ? "unsure" : "estimated")}: "
                    + $"{Wording.Number(found.Lower)} to {Wording.Number(found.Upper)}"
                : row.Fitted is not null ? "estimated"
                : fit.Settings.Set.ContainsKey(row.Name) ? "given"
                : "assumed",
        ];
        var model = fit.Settings.Model!;
        return Html.Section(
            "What was assumed", "The figures rest on the model "
                + $"{model.Name}{(model.Description.Length > 0 ? $" ({model.Description})" : "")}. "
                + "They are reproduction numbers under the treatment and control that were in force, "
                + "not those of untreated malaria. The intervals cover counting noise"
                + (fit.Settings.AllowsForChance ? ", chance in transmission" : "")
                + " and what was estimated, not error in what was assumed. "
                + (carried.Count == 0 || fit.Settings.FindsMode ? "" : "The values marked unsure vary over their "
                    + "ranges, so that R0 carries their doubt. Counts say little about them: they are no findings. ")
                + "Whatever the model leaves out, "
                + "such as a change in testing, looks like a change in transmission. Rates are per day.",
            Html.List(fit.Settings.Observation.Sentences()),
            Html.Table(["~Parameter", ">Value", "~Source"], ParameterRow.Of(fit).Select(Row)));
    }

    public static string OfFit(FitView view) => view.Refitted.Count == 0
        ? ""
        : Section("moves-fit",
            (view.Fit.Outbreak is null ? "" : "the outbreak's ") + VerdictText.Noun(view.Fit.Settings),
            "The same cases were fitted again with one assumption at a time at each end of its range."
                + (view.Fit.Settings.UsesParticles
                    ? " Those fits are of the deterministic model, without chance."
                    : ""),
            view.Refitted, view.Informative, season => view.Fit.HeadlineR0(season)!.Value);

    public static string OfRise(GrowthView growth) => growth.Latest is null || growth.Effects.Count == 0
        ? ""
        : Section("moves-rise", "R0 of the rise",
            "The same growth rate was turned into R0 with one rate at a time at each end of its range. "
                + "This R0 uses no fitted rate.",
            growth.Effects, [.. growth.Seasons.Where(season => season.R0Growth is not null)],
            season => season.R0Growth!.Value);

    // The last of the seasons is drawn.
    private static string Section(
        string id, string figure, string method, IReadOnlyList<Effect> effects, IReadOnlyList<SeasonResult> seasons,
            Func<SeasonResult, double> r0)
    {
        var (latest, usual) = (seasons[^1], r0(seasons[^1]));
        double Most(Effect effect) => seasons.Max(season => effect.BySeason[season.Name].ShareOf(r0(season)));
        var matters =
            effects.ToLookup(effect => Most(effect) >= Negligible || effect.BySeason[latest.Name].Known.Count() < 2);
        Effect[] shown =
            [.. matters[true].OrderByDescending(effect => Math.Round(effect.BySeason[latest.Name].ShareOf(usual), 4))];
        Effect[] drawn = [.. shown.Where(effect => effect.BySeason[latest.Name].Known.Any())];
        string[] headings =
            ["~Assumption", ">R0 at low end", ">R0 at high end", seasons.Count > 1
                ? ">Most in any season"
                : ">Most change", ">Value", "Range"];
        return Html.Section($"How much each assumption moves {figure}",
            $"{method} With none changed, {figure} of {latest.Name} is {Wording.Number(usual)}.", drawn.Length == 0 ? ""
                : Html.Chart(id, FitCharts.Tornado($"{figure} of {latest.Name}", usual, drawn, latest)),
            shown.Length == 0 ? "" : Html.Table(headings,
                shown.Select(effect => Cells(effect.Assumption, effect.BySeason[latest.Name], Most(effect)))),
            Html.Footnotes(Notes(shown, matters[false], latest)));
    }

    private static string[] Cells(Assumption assumed, Swing swing, double most) =>
    [
        Named(assumed.Name, assumed.Meaning), Cell(swing.AtLow),
        Cell(swing.AtHigh), most > 0 ? $"{Wording.Number(100 * most, 2)}%" : "-", Wording.Number(assumed.Value),
        $"{Wording.Number(assumed.Low)} to {Wording.Number(assumed.High)}{(assumed.HasRange ? "" : " *")}",
    ];

    public static string Named(string name, string meaning) => meaning.Length == 0 ? name : $"{name}: {meaning}";

    private static string Cell(double? r0) => r0 is null ? "-" : Wording.Number(r0);

    private static IEnumerable<string> Notes(Effect[] shown, IEnumerable<Effect> others, SeasonResult latest)
    {
        if (shown.Any(effect => !effect.Assumption.HasRange))
            yield return "* The model states no range, so the value was halved and doubled.";
        if (shown.Any(effect => effect.BySeason[latest.Name].Known.Count() < 2))
            yield return "A dash means that no R0 was found for these cases at that value.";
        if (others.Any())
        {
            yield return $"These move it by less than {Wording.Exact(100 * Negligible)}% in every season: "
                + $"{string.Join(", ", others.Select(effect => effect.Assumption.Name))}.";
        }
    }
}
