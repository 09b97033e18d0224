using Lotka.Analysis;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;

namespace Lotka.Reports;

/// <summary>The usual charts of the library's results.</summary>
public static class Plots
{
    private const string DiagramStyle = "<style>.flows svg { font-size: 12px; text-anchor: middle; background: #fff; "
        + "max-width: 100%; } .flows .name { font-weight: 600; } .flows .label { paint-order: stroke; stroke: #fff; "
        + "stroke-width: 3px; } .flows .aside { text-anchor: start; }</style>\n";

    /// <summary>The counts through time.</summary>
    public static Chart Plot(this CaseSeries cases) => SeriesCharts.Cases(cases);

    /// <summary>The counts, with the fitted curve, its 95% interval, and the 95% range of a new count.</summary>
    public static Chart Plot(this FitResult fit) => Caveat(FitCharts.Cases(fit), fit);

    /// <summary>
    /// Each whole season's annual R0 against the threshold of 1. One with too few or suspect counts is grey.
    /// </summary>
    /// <exception cref="InputException">The fit has no annual R0.</exception>
    public static Chart PlotR0(this FitResult fit) => FitCharts.AnnualR0(fit) is { } chart
        ? Caveat(chart, fit)
        : throw new InputException("This fit has no annual R0, which needs seasonal transmission and a whole season. "
            + "See its Seasons.");

    /// <summary>A line for each of the named columns, or with no names for all.</summary>
    /// <exception cref="InputException">There is no such column.</exception>
    public static Chart Plot(this Curves curves, params string[] names) =>
        AnalysisCharts.Lines(curves, names.Length > 0 ? names : curves.Names);

    /// <summary>How much each parameter moves R0, the strongest first.</summary>
    public static Chart PlotElasticities(this AnalyzedModel analysis) => AnalysisCharts.Elasticities(analysis.Result);

    /// <summary>The model's compartments and flows as boxes and arrows. Only a notebook shows it.</summary>
    public static View Diagram(this AnalyzedModel analysis) =>
        new(DiagramStyle + new FlowDiagram(analysis.Result.Analysis).Markup(),
            $"Flow diagram of {analysis.Model.Name}");

    private static Chart Caveat(Chart chart, FitResult fit) =>
        fit.Diagnostics.Converged ? chart : chart.Under("NOT CONVERGED");
}
