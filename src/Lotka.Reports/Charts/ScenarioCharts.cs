using Lotka.Data;
using Lotka.Fitting;
using Lotka.Interventions;
using static Lotka.Reports.Charts.Layer;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Charts;

internal static class ScenarioCharts
{
    public static Chart Coverage(ScenarioResult result)
    {
        var coverages = CoverageSearch.Coverages.Select(coverage => 100 * coverage);
        return new(
            $"Annual R0 against coverage under {result.Name}", "Coverage, %", Axis.FromZero("Annual R0"),
            [.. Ribbon("", coverages, result.Threshold!.Curve, new Pen(Blue)), Threshold()]);
    }

    public static Chart Averted(ScenarioComparison comparison) =>
        Forest(comparison, "Cases averted, %", first: 1, threshold: 0, result =>
            result.AvertedShare is { } share ? new(100 * share.Value, 100 * share.Lower, 100 * share.Upper) : null);

    public static Chart R0(ScenarioComparison comparison) =>
        Forest(comparison, ScenarioText.R0Title(comparison), first: 0, threshold: 1, result => result.R0);

    public static Chart Medians(ScenarioComparison comparison) =>
        OverTime(comparison, "Cases over time under each scenario", at => All(comparison).Select((result, index) =>
            Line(result.Name, at, result.Course.Select(cases => cases?.Value), PenOf(index))));

    public static Chart Course(ScenarioComparison comparison, ScenarioResult result)
    {
        // The last two years of data show where the future starts from.
        var horizon = comparison.File.Calendar.Horizon;
        Observation[] seen = [.. comparison.BaseCase.Series?.Observations.Where(row =>
            row.Period.Start >= horizon.Start.AddYears(-2) && row.Period.Start <= horizon.End) ?? []];
        var chart = OverTime(comparison, $"Cases over time under {result.Name}, and under the baseline", at =>
        [
            .. Ribbon("Baseline", at, comparison.Baseline.Course, new Pen(Grey)),
            .. Ribbon("Scenario", at, result.Course, new Pen(Blue)),
            Points("Reported", seen.Select(row => row.Period.Start), seen.Select(row => row.Cases), Black, 4),
        ]);

        // Years ahead the bands can be so wide that they would flatten the lines.
        double top = 2 * chart.Layers.SelectMany(layer => layer.Data).Select(point => point.Y).DefaultIfEmpty().Max();
        return chart.Heights.Any(height => height > top) ? chart.With(chart.Y with { Window = (0.0, top) }) : chart;
    }

    private static ScenarioResult[] All(ScenarioComparison comparison) =>
        [comparison.Baseline, .. comparison.Alternatives];

    private static Chart OverTime(
        ScenarioComparison comparison, string description, Func<object[], IEnumerable<Layer>> layers)
    {
        var calendar = comparison.File.Calendar;
        object[] at = [.. comparison.Periods.Select(period =>
            calendar.IsDated ? period.Start : (object)calendar.Day(period.Start))];
        var cases = Axis.FromZero($"Cases a {Wording.Word(comparison.BaseCase.Series?.Kind ?? PeriodKind.Day)}");
        return new(description, calendar.IsDated ? "" : "Day", cases, layers(at));
    }

    private static Chart Forest(
        ScenarioComparison comparison, string title, int first, double threshold,
        Func<ScenarioResult, Estimate?> figure)
    {
        // Numbered, since long names are cut and may then be alike.
        var all = All(comparison);
        var names = all.Select((result, index) =>
            result.Name.Length > 24 ? $"{result.Name[..20].TrimEnd()}… {index}" : result.Name);
        Layer[] layers = [Intervals("", names.Skip(first), all.Skip(first).Select(figure), Blue), Threshold(threshold)];
        return new($"{title} in each scenario", "", Axis.FromZero(title), layers) { IsSideways = true };
    }
}
