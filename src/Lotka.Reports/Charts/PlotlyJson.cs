using System.Text.Json;
using System.Text.Json.Serialization;
using Plotly.NET;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports.Charts;

/// <summary>A figure as the JSON that plotly.js draws. Each trace names its kind under "type".</summary>
internal static class PlotlyJson
{
    private static readonly JsonSerializerOptions Plain = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    // A notebook's kernel holds an older FSharp.Core than Plotly.NET needs, so Plotly.NET cannot run there.
    private static readonly bool InKernel =
        Array.Exists(AppDomain.CurrentDomain.GetAssemblies(), assembly => assembly.GetName().Name == "Microsoft.DotNet.Interactive");

    public static string Of(IReadOnlyList<Properties> traces, Properties layout) =>
        InKernel ? WithoutPlotlyNet(traces, layout) : ByPlotlyNet(traces, layout);

    private static string WithoutPlotlyNet(IReadOnlyList<Properties> traces, Properties layout) =>
        JsonSerializer.Serialize(new { data = traces, layout }, Plain);

    // Plotly.NET's default template takes longer to build than the rest of the report.
    private static string ByPlotlyNet(IReadOnlyList<Properties> traces, Properties layout)
    {
        var data = traces.Select(trace => Filled<Trace>(new Trace2D((string)trace["type"]), trace.Where(pair => pair.Key != "type")));
        var chart = GenericChart.ofTraceObjects(useDefaults: false, Microsoft.FSharp.Collections.ListModule.OfSeq(data));
        return GenericChart.toFigureJson(GenericChart.setLayout(Filled(new Layout(), layout), chart));
    }

    private static T Filled<T>(T target, IEnumerable<KeyValuePair<string, object>> properties)
        where T : DynamicObj.DynamicObj
    {
        foreach (var (name, value) in properties)
            target.SetProperty(name, value);
        return target;
    }
}
