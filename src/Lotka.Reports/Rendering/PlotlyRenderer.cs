using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Lotka.Reports.Charts;

namespace Lotka.Reports.Rendering;

/// <summary>Writes a <see cref="Chart"/> as the JSON that plotly.js draws.</summary>
internal sealed class PlotlyRenderer(Chart chart)
{
    // The default encoder escapes "<", which could otherwise end the page's script.
    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    private static readonly string[] Symbols =
        ["circle", "circle-open", "diamond", "triangle-up", "triangle-down", "triangle-down-open"];

    public string Json()
    {
        var isShape = chart.Layers.ToLookup(layer => layer.Mark is Mark.Level or Mark.Upright or Mark.Shade);
        var (xaxis, yaxis) =
            Turned(Layout(chart.X, chart.Places, chart.IsSideways), Layout(chart.Y, [.. chart.Heights]));
        var shapes = isShape[true].Select(Shape);
        var layout = new { xaxis, yaxis, shapes, barmode = chart.IsStacked ? "stack" : null };
        var data = isShape[false].Where(layer => layer.Heights.Any()).Select(Trace);
        return JsonSerializer.Serialize(new { data, layout }, Options);
    }

    // Plotly reads tags in labels, and of the named entities it knows only a few.
    private static string Label(string text) =>
        Html.Encode(text).Replace("&quot;", "&#34;", StringComparison.Ordinal);

    // Five digits keep a page small. Numbers that lie close together get more, and a count keeps all of its own.
    private static object?[] Values<T>(IEnumerable<T> values)
    {
        object?[] all = [.. values];
        double[] known = [.. all.OfType<double>().Where(double.IsFinite).DefaultIfEmpty()];
        double closeness = known.Max(Math.Abs) / (known.Max() - known.Min());
        int digits = 5 + (double.IsFinite(closeness) ? (int)Math.Clamp(Math.Log10(closeness), 0, 10) : 0);
        var (format, leastWhole) = ($"G{digits}", Math.Pow(10, digits - 1));
        return Array.ConvertAll(all, value => value switch
        {
            double x when !double.IsFinite(x) => null,
            double x when Math.Abs(x) >= leastWhole => Math.Round(x),
            double x => double.Parse(x.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
            DateOnly date => Wording.Date(date),
            string text => Label(text),
            _ => value,
        });
    }

    private static string Colour(Pen pen) => Palette.Faded(pen.Colour, pen.Opacity);

    private static object Stroke(Pen pen) =>
        new { color = Colour(pen), width = pen.Width, dash = pen.Dash.ToString().ToLowerInvariant() };

    private static object Layout(Axis axis, object[] values, bool isRows = false)
    {
        string[] names = [.. values.OfType<string>().Distinct()];
        bool isNamed = names.Length > 0, isDated = values.FirstOrDefault() is DateOnly;
        object[]? window = axis.Window is var (from, to) ? [from, to] : null;
        bool isOneSeason = axis is { MostTicks: not null, Window: (DateOnly first, DateOnly last) }
            && last.DayNumber - first.DayNumber is 365 or 366;
        var ticks = axis.IsLog ? Scale.LogTicks((window ?? values).OfType<double>(), axis.MostTicks) : axis.Ticks;
        return new
        {
            type = isNamed ? "category" : isDated ? "date" : axis.IsLog ? "log" : "linear",
            title = new { text = Label(axis.Title), standoff = 8 },
            visible = !axis.IsHidden,
            range = isRows ? [names.Length - 0.5, -0.5]
                : isNamed ? [-0.5, names.Length - 0.5]
                : window is null ? null
                : Values(window.Select(end => axis.IsLog ? Math.Log10((double)end) : end)),
            rangemode = axis.HasZero ? "tozero" : null,
            categoryarray = isNamed ? Values(names) : null,
            showgrid = isRows || !isNamed,
            tickcolor = isDated ? Palette.Grey : null,
            tickvals = ticks is null ? null : Values(ticks),
            nticks = axis.MostTicks,
            tickangle = axis.MostTicks is null ? null : (int?)0,
            tick0 = isOneSeason ? Values(window!)[0] : null,
            dtick = isOneSeason ? "M4" : isRows ? (object)1 : null,
            tickformat = isOneSeason ? "%b" : axis.IsLog ? ",~g" : null,
            ticksuffix = isRows ? " " : axis.Unit,
            hoverformat = axis.IsMonthly ? "%b %Y" : isDated ? "%e %b %Y" : null,
            exponentformat = axis.IsAbbreviated ? "B" : "power",
            minexponent = axis.IsAbbreviated ? 4 : 6,
        };
    }

    // Plotly would fill across a gap, so a band has one closed outline for each unbroken run.
    private static Datum[] Outline(Layer band) =>
    [
        .. band.Runs(point => double.IsFinite(point.Lower + point.Upper)).SelectMany(run => (Datum[])
        [
            .. run.Select(point => point with { Y = point.Lower }),
            .. run.Select(point => point with { Y = point.Upper }).Reverse(),
            run[0] with { Y = double.NaN },
        ]),
    ];

    private static object Whiskers(Layer layer) => new
    {
        array = Values(layer.Data.Select(point => point.Upper - point.Y)),
        arrayminus = Values(layer.Data.Select(point => point.Y - point.Lower)),
        color = layer.Mark == Mark.Bars ? Palette.Black : layer.Pen.Colour,
        width = 0,
    };

    private (T Across, T Up) Turned<T>(T x, T y) => chart.IsSideways ? (y, x) : (x, y);

    private object Trace(Layer layer)
    {
        var (mark, pen, data) = (layer.Mark, layer.Pen, layer.Mark == Mark.Band ? Outline(layer) : layer.Data);
        var (x, y) = Turned(Values(data.Select(point => point.X)), Values(data.Select(point => point.Y)));
        bool hasWhiskers = mark is Mark.Points or Mark.Bars && data.Any(point => double.IsFinite(point.Upper));
        var (errorX, errorY) = Turned(null, hasWhiskers ? Whiskers(layer) : null);
        var (place, value) = Turned("x", "y");
        bool hasText = data.Any(point => point.Text is not null), isGrid = mark is Mark.Tiles or Mark.Contour;
        return new
        {
            type = mark switch
            {
                Mark.Bars => "bar",
                Mark.Tiles => "heatmap",
                Mark.Contour => "contour",
                _ => "scatter",
            },
            mode = mark switch
            {
                Mark.Line => pen.DotSize > 0 ? "lines+markers" : "lines",
                Mark.Points => "markers",
                Mark.Labels => "text",
                _ => "none",
            },
            name = Label(layer.Name),
            showlegend = layer.InLegend,
            hoverinfo = !layer.Hovers ? "skip"
                : isGrid ? "x+y+z"
                : $"{place}+{(hasText ? "text" : value)}{(layer.Name.Length > 0 ? "+name" : "")}",
            x,
            y,
            z = isGrid ? Values(data.Select(point => point.Z)) : null,
            text = hasText ? Values(data.Select(point => point.Text)) : null,
            error_x = errorX,
            error_y = errorY,
            line = Stroke(pen),
            marker = new { color = Colour(pen), size = pen.DotSize, symbol = Symbols[(int)pen.Symbol] },
            fill = mark == Mark.Band ? "toself" : null,
            fillcolor = mark == Mark.Band ? Colour(pen) : null,
            textposition = mark == Mark.Labels ? "top right" : null,
            textfont = mark == Mark.Labels ? new { size = 9 } : null,
            cliponaxis = mark != Mark.Labels,
            colorscale = mark == Mark.Tiles ? "Cividis" : null,
            colorbar = mark == Mark.Tiles ? new { title = Label(layer.Name) } : null,
            contours = mark == Mark.Contour ? new { start = 0, end = 0, size = 1, coloring = "none" } : null,
        };
    }

    private object Shape(Layer layer)
    {
        bool isLevel = layer.Mark == Mark.Level, isShade = layer.Mark == Mark.Shade;
        object?[] ends = Values(layer.Data.Select(point => isLevel ? point.Y : point.X)), whole = [0, 1];
        bool liesFlat = isLevel != chart.IsSideways;
        var (x, y) = liesFlat ? (whole, ends) : (ends, whole);
        return new
        {
            type = isShade ? "rect" : "line",
            layer = isShade ? "below" : "above",
            xref = liesFlat ? "paper" : "x",
            yref = liesFlat ? "y" : "paper",
            x0 = x[0],
            x1 = x[^1],
            y0 = y[0],
            y1 = y[^1],
            fillcolor = Colour(layer.Pen),
            line = Stroke(isShade ? layer.Pen with { Width = 0 } : layer.Pen),
        };
    }
}
