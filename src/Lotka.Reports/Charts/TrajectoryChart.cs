using System.Net;
using Lotka.Numerics;
using Lotka.Solvers;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports.Charts;

/// <summary>Charts of a simulation's columns against time. Lines differ in both Okabe and Ito's colours and their dashes.</summary>
internal sealed class TrajectoryChart
{
    public const int MostPoints = 2000;
    private const int SampleRuns = 5, MostEventMarks = 50;

    private static readonly (string Rgb, string Dash)[] Pens =
    [
        ("0,114,178", "solid"), ("213,94,0", "dash"), ("0,158,115", "dot"),
        ("204,121,167", "dashdot"), ("230,159,0", "longdash"), ("27,31,35", "longdashdot"),
    ];

    private readonly Trajectories result;
    private readonly int[] rows;
    private readonly Properties[] eventMarks;

    public TrajectoryChart(Trajectories result)
    {
        double[] days = result.Recorder.Days;
        int points = Math.Min(days.Length, MostPoints);
        this.result = result;
        rows = [.. Enumerable.Range(0, points).Select(point => point * (days.Length - 1) / Math.Max(1, points - 1))];
        var events = Timetable.Of(result.Recorder.Model).Select(entry => entry.Day).Where(day => day <= days[^1]).Distinct();
        eventMarks = [.. events.Take(MostEventMarks).Select(day => new Properties
        {
            ["type"] = "line", ["yref"] = "paper", ["x0"] = day, ["x1"] = day, ["y0"] = 0, ["y1"] = 1,
            ["line"] = Pen("89,99,110", 1, 1, "dot"),
        })];
    }

    /// <param name="columns">One column, or the members of a family.</param>
    public string Of(int[] columns)
    {
        var figure = new Figure($"column{columns[0]}");
        bool isCrowded = columns.Length > Pens.Length;
        foreach (var (place, column) in columns.Index())
        {
            var (rgb, dash) = Pens[isCrowded ? 0 : place];
            double[][] values = Array.ConvertAll(rows, row => Values(row, column));
            if (result.Runs.Length > 1 && !isCrowded)
                AddSpread(figure, values, rgb, withRuns: columns.Length == 1 && column != result.Recorder.ReportedColumn);
            figure.Add(new(Line(values, runs => Statistics.Mean(runs), isCrowded ? Pen(rgb, 0.4, 1) : Pen(rgb, 1, 2, dash)))
            {
                // Plotly reads tags in labels.
                ["name"] = WebUtility.HtmlEncode(result.Recorder.Columns[column]),
                ["showlegend"] = columns.Length > 1 && !isCrowded,
                ["hoverinfo"] = "x+y+name",
                ["mode"] = result.Recorder.Model.IsDiscrete && rows.Length <= 60 ? "lines+markers" : "lines",
            });
        }
        return figure.Markup(
            new() { ["title"] = result.Recorder.Model.IsDiscrete ? "Step" : "Day", ["zeroline"] = false },
            new() { ["rangemode"] = "tozero", ["automargin"] = true, ["exponentformat"] = "power", ["separatethousands"] = true },
            eventMarks);
    }

    private static Properties Pen(string rgb, double opacity, double width, string dash = "solid") =>
        new() { ["color"] = Colour(rgb, opacity), ["width"] = width, ["dash"] = dash };

    private static string Colour(string rgb, double opacity) => $"rgba({rgb},{Wording.Exact(opacity)})";

    private void AddSpread(Figure figure, double[][] values, string rgb, bool withRuns)
    {
        double[][] sorted = Array.ConvertAll(values, runs => runs.Order().ToArray());
        foreach (double tail in (double[])[0.025, 0.25])
        {
            figure.Add(Line(sorted, runs => Statistics.Quantile(runs, tail), Pen(rgb, 0, 0)));
            figure.Add(new(Line(sorted, runs => Statistics.Quantile(runs, 1 - tail), Pen(rgb, 0, 0)))
            {
                ["fill"] = "tonexty",
                ["fillcolor"] = Colour(rgb, 0.16),
            });
        }
        foreach (int run in Enumerable.Range(0, withRuns ? Math.Min(SampleRuns, result.Runs.Length) : 0))
            figure.Add(Line(values, runs => runs[run], Pen("27,31,35", 0.35, 0.7)));
    }

    // Cases are drawn as a rate, since the last row may cover fewer days than the others, and the first covers none.
    private double[] Values(int row, int column)
    {
        double[] values = result.Across(row, column), days = result.Recorder.Days;
        if (column == result.Recorder.ReportedColumn)
            Vectors.Scale(values, row == 0 ? double.NaN : 1 / (days[row] - days[row - 1]));
        return values;
    }

    // Single precision keeps the page small.
    private Properties Line(double[][] values, Func<double[], double> summary, Properties pen) => new()
    {
        ["x"] = Array.ConvertAll(rows, row => result.Recorder.Days[row]),
        ["y"] = Array.ConvertAll(values, runs => (float)summary(runs) is var y && float.IsFinite(y) ? y : (float?)null),
        ["mode"] = "lines",
        ["line"] = pen,
        ["showlegend"] = false,
        ["hoverinfo"] = "skip",
    };
}
