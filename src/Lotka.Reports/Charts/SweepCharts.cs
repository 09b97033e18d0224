using System.Net;
using Lotka.Analysis;
using Lotka.Reports.Rendering;
using Lotka.Results;
using static Lotka.Reports.Charts.AnalysisCharts;
using static Lotka.Reports.Charts.Palette;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports.Charts;

/// <summary>A chart for each figure of a sweep: a curve over one parameter, or a heat map over two.</summary>
internal static class SweepCharts
{
    public static string Of(Sweep sweep, IEnumerable<string> measures)
    {
        double?[] Values(Func<SweepPoint, double?> value) => [.. sweep.Points.Select(value).Select(Known)];
        (string Name, double?[] Values, double? Threshold)[] figures =
        [
            ("R0", Values(point => point.R0), 1),
            ("λ", Values(point => point.GrowthRate), 0),
            .. measures.Select(name => (name, Values(point => point.Settled?.GetValueOrDefault(name, double.NaN)), (double?)null)),
        ];
        var charts = figures.Where(figure => figure.Values.Any(value => value is not null)).Select((figure, index) =>
            sweep.Axes.Length == 1
                ? Curve(new Figure($"sweep-{index}"), sweep, figure.Name, figure.Values, figure.Threshold)
                : Map(new Figure($"sweep-{index}"), sweep, figure.Name, figure.Values));
        return Html.Text("p", "A dashed line marks the threshold, where R0 is 1.", "quiet") + string.Concat(charts);
    }

    private static double? Known(double? value) => value is { } x && double.IsFinite(x) ? x : null;

    private static Properties Dashed() => new() { ["color"] = Vermilion, ["dash"] = "dash", ["width"] = 2 };

    private static string Curve(Figure figure, Sweep sweep, string name, double?[] values, double? threshold)
    {
        Properties[] line = threshold is not { } y
            ? []
            : [new() { ["type"] = "line", ["xref"] = "paper", ["x0"] = 0, ["x1"] = 1, ["y0"] = y, ["y1"] = y, ["line"] = Dashed() }];
        var stroke = new Properties { ["color"] = Blue };
        figure.Add(new() { ["x"] = sweep.Axes[0].Values, ["y"] = values, ["mode"] = "lines", ["line"] = stroke });
        return figure.Markup(Axis(sweep.Axes[0].Name), Axis(name), line);
    }

    private static string Map(Figure figure, Sweep sweep, string name, double?[] values)
    {
        Properties Grid(IEnumerable<double?> z) => new()
        {
            ["x"] = sweep.Axes[0].Values,
            ["y"] = sweep.Axes[1].Values,
            ["z"] = z.Chunk(sweep.Axes[1].Values.Length).ToArray(),
            ["transpose"] = true,
        };
        var legend = new Properties { ["title"] = WebUtility.HtmlEncode(name) };
        figure.Add(new(Grid(values)) { ["colorscale"] = "Cividis", ["colorbar"] = legend }, "heatmap");
        var threshold = new Properties(Grid(sweep.Points.Select(point => point.R0)))
        {
            ["contours"] = new Properties { ["start"] = 1, ["end"] = 1, ["size"] = 1, ["coloring"] = "none" },
            ["line"] = Dashed(),
            ["showlegend"] = false,
            ["hoverinfo"] = "skip",
        };
        return figure.Add(threshold, "contour").Markup(Axis(sweep.Axes[0].Name), Axis(sweep.Axes[1].Name));
    }
}
