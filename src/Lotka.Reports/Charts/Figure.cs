using System.Net;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports.Charts;

/// <summary>A Plotly chart, built from Plotly's own property names. <see cref="Marks"/> has the usual things to draw on it.</summary>
/// <param name="id">Unique in the page, and never a user's text.</param>
/// <param name="description">What a screen reader says for the chart.</param>
internal sealed class Figure(string id, string? description = null)
{
    private readonly List<Properties> traces = [];
    private readonly List<Properties> shapes = [];

    /// <summary>In pixels. By default the style sheet decides, by where the chart stands.</summary>
    public int? Height { get; init; }

    /// <summary>More of Plotly's layout, such as <c>barmode</c>.</summary>
    public Properties Layout { get; } = [];

    public Figure Add(Properties trace, string kind = "scatter")
    {
        traces.Add(new(trace) { ["type"] = kind });
        return this;
    }

    public Figure AddShape(Properties shape)
    {
        shapes.Add(shape);
        return this;
    }

    /// <summary>The chart's place in the page, and the script that draws it.</summary>
    public string Markup(Properties xAxis, Properties yAxis, params Properties[] moreShapes)
    {
        var layout = new Properties(Layout)
        {
            ["xaxis"] = xAxis,
            ["yaxis"] = yAxis,
            ["shapes"] = shapes.Concat(moreShapes).ToArray(),
        };

        // A "<" in the data could otherwise end the script.
        string json = PlotlyJson.Of(traces, layout).Replace("<", "\\u003c", StringComparison.Ordinal);
        string label = description is null ? "" : $" role=\"img\" aria-label=\"{WebUtility.HtmlEncode(description)}\"";
        string size = Height is { } pixels ? $" style=\"height:{pixels}px\"" : "";
        return $"<div class=\"chart\" id=\"{id}\"{label}{size}></div>\n<script>draw(\"{id}\", {json})</script>\n";
    }
}
