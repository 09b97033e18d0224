using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Reports.Pages;
using Lotka.Scenarios;

namespace Lotka.Reports.Charts;

/// <summary>The charts of <see cref="ScenarioPage"/>.</summary>
internal static class ScenarioCharts
{
    public static string Averted(ScenarioComparison comparison) =>
        Forest("averted", "Cases averted, %", comparison.Alternatives,
            result => result.AvertedShare is { } share ? new(100 * share.Value, 100 * share.Lower, 100 * share.Upper) : null, 0);

    public static string R0(ScenarioComparison comparison) =>
        Forest("r0", ScenarioText.R0Title(comparison), [comparison.Baseline, .. comparison.Alternatives], result => result.R0, 1);

    public static string Course(ScenarioComparison comparison, ScenarioResult result, string id)
    {
        var (calendar, series) = (comparison.File.Calendar, comparison.Subject.Series);
        object[] at = [.. comparison.Periods.Select(period => calendar.IsDated ? period.Start : (object)calendar.Day(period.Start))];
        var figure = new Figure(id, $"Cases over time under {result.Name}, and under the baseline");
        Curve(figure, "Baseline", at, comparison.Baseline.Course, Palette.Grey);
        Curve(figure, "Scenario", at, result.Course, Palette.Blue);

        // The last two years of data show where the future starts from.
        Observation[] seen = [.. series?.Observations.Where(observation =>
            observation.Period.Start >= calendar.Horizon.Start.AddYears(-2) && observation.Period.Start <= calendar.Horizon.End) ?? []];
        if (seen.Length > 0)
            figure.Points("Reported", seen.Select(observation => observation.Period.Start), seen.Select(observation => observation.Cases),
                Palette.Black, 4);

        // Years ahead the bands can be so wide that they would flatten the lines.
        var shown = comparison.Baseline.Course.Concat(result.Course);
        double highest = shown.Select(cases => cases?.Value).Concat(seen.Select(observation => (double?)observation.Cases)).Max() ?? 1;
        var axis = Axes.FromZero(ScenarioText.CasesAPeriod(comparison));
        if (shown.Any(cases => cases?.Upper > 2 * highest))
            axis["range"] = new[] { 0, 2 * highest };
        return figure.Markup(calendar.IsDated ? Axes.Dates() : Axes.Linear("Day"), axis);
    }

    public static string Coverage(ScenarioResult result, string id)
    {
        var figure = new Figure(id, $"Annual R0 against coverage under {result.Name}");
        Curve(figure, null, [.. CoverageSearch.Coverages.Select(coverage => (object)(100 * coverage))], result.Threshold!.Curve,
            Palette.Blue);
        return figure.Threshold().Markup(Axes.Linear("Coverage, %"), Axes.FromZero("Annual R0"));
    }

    private static void Curve(Figure figure, string? name, object[] at, IReadOnlyList<Estimate?> estimates, string colour) => figure
        .Band(null, at, estimates.Select(estimate => estimate?.Lower), estimates.Select(estimate => estimate?.Upper), colour)
        .Line(name, at, estimates.Select(estimate => estimate?.Value), new Pen(colour));

    private static string Forest(string id, string title, ScenarioResult[] results, Func<ScenarioResult, Estimate?> figure,
        double threshold)
    {
        // Numbered, since long names are cut and may then be alike.
        int first = results[0].Name == ScenarioRun.BaselineName ? 0 : 1;
        string[] names = [.. results.Select((result, index) =>
            result.Name.Length > 24 ? $"{result.Name[..20].TrimEnd()}… {first + index}" : result.Name)];
        return new Figure(id, $"{title} in each scenario") { Height = 90 + 28 * names.Length }
            .Intervals(null, names, results.Select(figure), Palette.Blue, across: true)
            .Threshold(threshold, across: true)
            .Markup(Axes.FromZero(title), Axes.Rows(names));
    }
}
