using Lotka.Analysis;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports;

/// <summary>The usual charts of the library's results.</summary>
public static class Plots
{
    private const string DiagramStyle = "<style>.flows svg { font-size: 12px; text-anchor: middle; background: #fff; max-width: 100%; } "
        + ".flows .name { font-weight: 600; } .flows .label { paint-order: stroke; stroke: #fff; stroke-width: 3px; } "
        + ".flows .aside { text-anchor: start; }</style>\n";

    /// <summary>The counts through time.</summary>
    public static Chart Plot(this CaseSeries cases) =>
        CaseChart(cases).Line("", cases.Observations.Select(row => row.Period.Start), cases.Observations.Select(row => Known(row.Cases)));

    /// <summary>The counts, with the fitted curve, its 95% interval, and the 95% range of a new count.</summary>
    public static Chart Plot(this FitResult fit)
    {
        DateOnly[] dates = [.. fit.Fitted.Select(period => period.Period.Start)];
        IEnumerable<double> Each(Func<FittedPeriod, double?> value) => fit.Fitted.Select(value).Select(Known);
        var chart = CaseChart(fit.Series)
            .Band("95% range of a count", dates, Each(row => row.PredictedLower), Each(row => row.PredictedUpper));
        if (fit.Fitted[0].Mean.Lower is not null)
            chart = chart.Band("95% interval of the fit", dates, Each(row => row.Mean.Lower), Each(row => row.Mean.Upper));
        return chart.Line(Caveat("Fit", fit), dates, Each(row => row.Mean.Value)).Points("Reported", dates, Each(row => row.Cases));
    }

    /// <summary>Each whole season's annual R0 against the threshold of 1. One with too few or suspect counts is left blank.</summary>
    /// <exception cref="InputException">The fit has no annual R0.</exception>
    public static Chart PlotR0(this FitResult fit)
    {
        SeasonResult[] seasons = [.. fit.Seasons.Where(season => season.R0Annual is not null)];
        if (seasons.Length == 0)
            throw new InputException("This fit has no annual R0, which needs seasonal transmission and a whole season. See its Seasons.");
        string title = VerdictText.Title(fit.Settings);
        return new Chart("Season", title).Threshold(1).Intervals(fit.Diagnostics.Converged ? "" : Caveat(title, fit),
            seasons.Select(season => season.Name), seasons.Select(season => Threshold.IsUnfounded(season.Flags) ? null : season.R0Annual));
    }

    /// <summary>A line for each of the named columns, or with no names for all.</summary>
    /// <exception cref="InputException">There is no such column.</exception>
    public static Chart Plot(this Curves curves, params string[] names)
    {
        var shown = names.Length > 0 ? names : curves.Names;
        return shown is [var only]
            ? new Chart(curves.Axis, only).Line("", curves.X, curves[only])
            : shown.Aggregate(new Chart(curves.Axis, ""), (chart, name) => chart.Line(name, curves.X, curves[name]));
    }

    /// <summary>How much each parameter moves R0, the strongest first.</summary>
    public static Chart PlotElasticities(this AnalyzedModel analysis)
    {
        var sorted = analysis.Elasticities.OrderByDescending(pair => Math.Abs(pair.Value));
        return new Chart("Parameter", "% change in R0 for 1% more")
            .Bars("", sorted.Select(pair => pair.Key), sorted.Select(pair => pair.Value));
    }

    /// <summary>The model's compartments and flows as boxes and arrows. Only a notebook shows it.</summary>
    public static View Diagram(this AnalyzedModel analysis) =>
        new(DiagramStyle + new FlowDiagram(analysis.Result.Analysis).Markup(), $"Flow diagram of {analysis.Model.Name}");

    private static Chart CaseChart(CaseSeries cases) => new("", $"Cases a {cases.Kind.ToString().ToLowerInvariant()}");

    private static string Caveat(string name, FitResult fit) => fit.Diagnostics.Converged ? name : $"{name} (NOT CONVERGED)";

    private static double Known(double? value) => value ?? double.NaN;
}
