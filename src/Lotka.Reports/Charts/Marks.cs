using System.Collections;
using System.Globalization;
using Lotka.Results;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports.Charts;

/// <summary>
/// What is drawn on a <see cref="Figure"/>. A sequence of values may hold numbers, dates or plain text; null and NaN leave a gap.
/// A mark with a name is in the legend.
/// </summary>
internal static class Marks
{
    public static Figure Line(this Figure figure, string? name, IEnumerable x, IEnumerable y, Pen pen) =>
        figure.Add(new(Trace(name, x, y)) { ["mode"] = "lines", ["line"] = pen.Properties });

    public static Figure Points(
        this Figure figure, string? name, IEnumerable x, IEnumerable y, string colour, double size = 5, string symbol = "circle") =>
        figure.Add(new(Trace(name, x, y)) { ["mode"] = "markers", ["marker"] = Marker(colour, size, symbol) });

    public static Figure Bars(this Figure figure, string? name, IEnumerable x, IEnumerable y, string colour) =>
        figure.Add(new(Trace(name, x, y)) { ["marker"] = new Properties { ["color"] = colour } }, "bar");

    /// <summary>The area between two curves. Draw the widest band first.</summary>
    public static Figure Band(
        this Figure figure, string? name, IEnumerable x, IEnumerable lower, IEnumerable upper, string colour, double opacity = 0.2)
    {
        // One closed outline for each unbroken stretch, since Plotly would fill across a gap.
        object?[] at = Values(x), low = Values(lower), high = Values(upper);
        var (outline, stretch) = (new List<(object? X, object? Y)>(), new List<int>());
        for (int i = 0; i <= at.Length; i++)
        {
            if (i < at.Length && low[i] is not null && high[i] is not null)
                stretch.Add(i);
            else if (stretch.Count > 0)
            {
                outline.AddRange([.. stretch.Select(k => (at[k], low[k])), .. stretch.Select(k => (at[k], high[k])).Reverse(), default]);
                stretch.Clear();
            }
        }
        return outline.Count == 0 ? figure : figure.Add(new(Legend(name))
        {
            ["x"] = outline.ConvertAll(point => point.X),
            ["y"] = outline.ConvertAll(point => point.Y),
            ["mode"] = "none",
            ["fill"] = "toself",
            ["fillcolor"] = Palette.Faded(colour, opacity),
            ["hoverinfo"] = "skip",
        });
    }

    /// <summary>A point and a bar for each estimate. With <paramref name="across"/>, the bars lie along the x axis.</summary>
    public static Figure Intervals(
        this Figure figure, string? name, IEnumerable at, IEnumerable<Estimate?> estimates, string colour, string symbol = "circle",
        bool across = false)
    {
        Estimate?[] all = [.. estimates];
        var middles = all.Select(estimate => estimate?.Value);
        return figure.Add(new(across ? Trace(name, middles, at) : Trace(name, at, middles))
        {
            ["mode"] = "markers",
            ["marker"] = Marker(colour, all.Length > 40 ? 6 : 9, symbol),
            ["text"] = Values(all.Select(estimate => estimate?.ToString())),
            ["hoverinfo"] = across ? "y+text" : "x+text",
            [across ? "error_x" : "error_y"] = new Properties
            {
                ["array"] = Values(all.Select(estimate => estimate?.Upper - estimate?.Value)),
                ["arrayminus"] = Values(all.Select(estimate => estimate?.Value - estimate?.Lower)),
                ["color"] = colour,
                ["width"] = 0,
            },
        });
    }

    /// <summary>The dashed line at a threshold on the y axis, or with <paramref name="across"/> on the x axis.</summary>
    public static Figure Threshold(this Figure figure, double value = 1, bool across = false) =>
        figure.Rule(value, new Pen(Palette.Vermilion, "dash", 1.5), upright: across);

    /// <summary>A line through the whole chart, at a number or a date.</summary>
    public static Figure Rule(this Figure figure, object at, Pen pen, bool upright = false) =>
        figure.AddShape(new(Span(at, at, upright)) { ["type"] = "line", ["line"] = pen.Properties });

    /// <summary>Tints the chart between two places on the x axis.</summary>
    public static Figure Shade(this Figure figure, object from, object to, string colour, double opacity = 0.15) =>
        figure.AddShape(new(Span(from, to, upright: true))
        {
            ["type"] = "rect",
            ["layer"] = "below",
            ["fillcolor"] = Palette.Faded(colour, opacity),
            ["line"] = new Properties { ["width"] = 0 },
        });

    /// <summary>The start of a trace, for a mark that this class lacks.</summary>
    public static Properties Trace(string? name, IEnumerable x, IEnumerable y) =>
        new(Legend(name)) { ["x"] = Values(x), ["y"] = Values(y), ["hoverinfo"] = "x+y" };

    /// <summary>Values as Plotly reads them. Fractions are cut to five digits, which keeps a page small.</summary>
    public static object?[] Values(IEnumerable values) => [.. values.Cast<object?>().Select(Value)];

    private static object? Value(object? value) => value switch
    {
        double x when !double.IsFinite(x) => null,
        double x when Math.Abs(x) is >= 1e4 and < 1e15 => (long)Math.Round(x),
        double x => double.Parse(x.ToString("G5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
        DateOnly date => Wording.Date(date),
        string text => Axes.Label(text),
        _ => value,
    };

    private static Properties Legend(string? name) => new() { ["name"] = Axes.Label(name ?? ""), ["showlegend"] = name is not null };

    private static Properties Marker(string colour, double size, string symbol) =>
        new() { ["color"] = colour, ["size"] = size, ["symbol"] = symbol };

    private static Properties Span(object from, object to, bool upright)
    {
        var (data, paper) = upright ? ("x", "y") : ("y", "x");
        return new()
        {
            [data + "0"] = Value(from)!,
            [data + "1"] = Value(to)!,
            [paper + "ref"] = "paper",
            [paper + "0"] = 0,
            [paper + "1"] = 1,
        };
    }
}
