using System.Net;
using Lotka.Analysis;
using static Lotka.Reports.Charts.Palette;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports.Charts;

/// <summary>The charts of an analysis. Blue, orange and vermilion stay apart for colour-blind readers.</summary>
internal static class AnalysisCharts
{
    // Plotly reads tags in labels.
    public static Properties Axis(string title) => new() { ["title"] = WebUtility.HtmlEncode(title), ["automargin"] = true };

    public static string Elasticities(AnalysisResult result)
    {
        var sorted = result.Elasticities.Where(pair => double.IsFinite(pair.Value)).OrderByDescending(pair => Math.Abs(pair.Value));
        var bars = Bars([.. sorted], sorted.Select(pair => pair.Value < 0 ? Vermilion : Blue).ToArray());
        return new Figure("elasticities").Add(bars, "bar").Markup(Names(), Axis("% change in R0 for 1% more"));
    }

    public static string Sobol(SobolIndices sobol)
    {
        SobolIndex[] sorted = [.. sobol.Indices.OrderByDescending(index => index.Total.Value)];
        Properties Shares(string name, string colour, Func<SobolIndex, VarianceShare> share) =>
            new(Bars([.. sorted.Select(index => (index.Name, share(index).Value))], colour))
            {
                ["name"] = name,
                ["error_y"] = new Properties { ["array"] = sorted.Select(index => share(index).Error).ToArray(), ["thickness"] = 1 },
            };
        return new Figure("sobol")
            .Add(Shares("Alone", Blue, index => index.First), "bar")
            .Add(Shares("In all, with interactions", Orange, index => index.Total), "bar")
            .Markup(Names(), Axis("Share of R0's variance ± standard error"));
    }

    public static string Kernel(double[] kernel, string unit, bool discrete) => new Figure("kernel")
        .Add(new() { ["y"] = kernel, ["marker"] = new Properties { ["color"] = Blue }, ["fill"] = "tozeroy" }, discrete ? "bar" : "scatter")
        .Markup(Axis($"Age of the infection, in {unit}s"), new(Axis($"Host infections a {unit}")) { ["rangemode"] = "tozero" });

    private static Properties Names() => new(Axis("Parameter")) { ["type"] = "category" };

    private static Properties Bars((string Name, double Value)[] bars, object colour) => new()
    {
        ["x"] = Array.ConvertAll(bars, bar => WebUtility.HtmlEncode(bar.Name)),
        ["y"] = Array.ConvertAll(bars, bar => bar.Value),
        ["marker"] = new Properties { ["color"] = colour },
    };
}
