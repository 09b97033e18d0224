using Plotly.NET;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports;

/// <summary>A Plotly chart, built from Plotly's own property names.</summary>
internal sealed class Figure(string id)
{
    private readonly List<Trace> traces = [];

    public Figure Add(Properties trace, string kind = "scatter")
    {
        traces.Add(Filled(new Trace2D(kind), trace));
        return this;
    }

    /// <summary>The chart's place in the page, and the script that draws it.</summary>
    public string Markup(Properties xAxis, Properties yAxis, params Properties[] shapes)
    {
        var layout = Filled(new Layout(), new()
        {
            ["xaxis"] = xAxis,
            ["yaxis"] = yAxis,
            ["shapes"] = shapes,
            ["margin"] = new Properties { ["l"] = 60, ["r"] = 10, ["t"] = 10, ["b"] = 60 },
            ["legend"] = new Properties { ["orientation"] = "h", ["x"] = 0, ["y"] = 1.02, ["yanchor"] = "bottom" },
            ["font"] = new Properties { ["family"] = "system-ui, sans-serif" },
        });

        // Plotly.NET's default template takes longer to build than the rest of the report.
        var chart = GenericChart.setLayout(
            layout, GenericChart.ofTraceObjects(useDefaults: false, Microsoft.FSharp.Collections.ListModule.OfSeq(traces)));

        // A "<" in the data could otherwise end the script.
        string json = GenericChart.toFigureJson(chart).Replace("<", "\\u003c", StringComparison.Ordinal);
        return $$"""
            <div class="chart" id="{{id}}"></div>
            <script>{ const figure = {{json}}; Plotly.newPlot("{{id}}", figure.data, figure.layout, { responsive: true, displayModeBar: false }); }</script>

            """;
    }

    private static T Filled<T>(T target, Properties properties)
        where T : DynamicObj.DynamicObj
    {
        foreach (var (name, value) in properties)
            target.SetProperty(name, value);
        return target;
    }
}
