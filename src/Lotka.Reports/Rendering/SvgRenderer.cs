using Lotka.Reports.Charts;
using static System.FormattableString;

namespace Lotka.Reports.Rendering;

/// <summary>
/// Draws a <see cref="Chart"/> as a still picture, on white so that it reads in a dark theme. It has the marks that a
/// notebook can reach: lines, points, bars, bands and levels.
/// </summary>
internal sealed class SvgRenderer
{
    private const double Width = 720, PlotHeight = 260, Right = Width - 30, Letter = 6.8, Row = 18;

    private static readonly string[] Dashes = ["none", "7 3", "2 2", "7 2 2 2", "12 3", "12 3 2 3"];

    private readonly Chart chart;
    private readonly Scale across, up;
    private readonly double left, top;
    private readonly string legend;

    public SvgRenderer(Chart chart)
    {
        this.chart = chart;
        bool hasBars = Array.Exists(chart.Layers, layer => layer.Mark == Mark.Bars);
        across = Scale.Of(chart.Places, hasBars ? 0.05 : 0.015);
        up = chart.Y.IsLog
            ? Scale.OfLogs(chart.Heights, 0.04)
            : Scale.Of([.. chart.Heights, hasBars || chart.Y.HasZero ? 0 : double.NaN], 0.04);
        left = 34 + Letter * up.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max();

        legend = chart.Heading.Length == 0 ? ""
            : $"<g font-weight=\"bold\">{Text(left, Row, chart.Heading, "start")}</g>";
        var (x, y) = (legend.Length == 0 ? left : left + 40 + Letter * chart.Heading.Length, Row);
        foreach (var (index, layer) in chart.Layers.Index().Where(entry => entry.Item.InLegend))
        {
            double length = 44 + Letter * layer.Name.Length;
            (x, y) = x + length > Width && x > left ? (left, y + Row) : (x, y);
            legend += Key(index, x, y - 4) + Text(x + 29, y, layer.Name, "start");
            x += length;
        }
        top = legend.Length == 0 ? 12 : y + 12;
    }

    private double Bottom => top + PlotHeight;

    private double BarWidth => Math.Clamp(0.6 * (Right - left) / chart.Places.Distinct().Count(), 0.5, 48);

    public string Svg()
    {
        double longest = Letter * across.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max();
        bool isSlanted = longest * across.Ticks.Length > Right - left;
        double height = Bottom + (isSlanted ? 0.72 * longest + 20 : 26) + (chart.X.Title.Length > 0 ? Row : 0);
        string[] parts =
        [
            Invariant(
                $"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{Width}\" height=\"{height:F0}\" ")
                + Invariant($"viewBox=\"0 0 {Width} {height:F0}\" ")
                + $"font-family=\"sans-serif\" font-size=\"12\" fill=\"{Palette.Black}\">",
            $"<title>{Html.Encode(chart.ToString())}</title><rect width=\"100%\" "
                + "height=\"100%\" fill=\"#fff\"/>",
            Stroke(string.Concat(up.Ticks.Select(tick => Level(Y(tick.Share)))), new Pen("#e3e6ea", 1)),
            Stroke(Level(Bottom) + string.Concat(across.Ticks.Select(tick => $"M{At(X(tick.Share), Bottom)}v4")),
                new Pen(Palette.Grey, 1)),
            .. up.Ticks.Select(tick => Text(left - 6, Y(tick.Share) + 4, tick.Label, "end")),
            .. across.Ticks.Select(tick =>
                Text(X(tick.Share), Bottom + 17, tick.Label, isSlanted ? "end" : "middle", isSlanted ? -45 : 0)),
            Text((left + Right) / 2, height - 8, chart.X.Title, "middle"),
            Text(16, top + PlotHeight / 2, chart.Y.Title, "middle", -90),
            .. chart.Layers.Select(Draw), legend, "</svg>",
        ];
        return string.Join('\n', parts);
    }

    private static string At(double x, double y) => Invariant($"{x:0.#},{y:0.#}");

    private static string Text(double x, double y, string text, string anchor, int turn = 0) =>
        $"<text transform=\"translate({At(x, y)}){(turn == 0 ? "" : Invariant($" rotate({turn})"))}\" "
        + $"text-anchor=\"{anchor}\">{Html.Encode(text)}</text>";

    private static string Stroke(string path, Pen pen, string cap = "butt") =>
        Invariant($"<path d=\"{path}\" fill=\"none\" stroke=\"{pen.Colour}\" stroke-width=\"{pen.Width:0.#}\" ")
        + $"stroke-dasharray=\"{Dashes[(int)pen.Dash]}\" stroke-linecap=\"{cap}\" stroke-linejoin=\"round\"/>";

    // Every symbol is a dot here, and an open one has a white centre.
    private static string Dots(IEnumerable<string> places, Pen pen)
    {
        string path = string.Concat(places.Select(place => $"M{place}h0"));
        return pen.DotSize == 0 ? "" : Stroke(path, new Pen(pen.Colour, pen.DotSize), "round")
            + (pen.Symbol == Symbol.OpenCircle ? Stroke(path, new Pen("#fff", pen.DotSize - 3), "round") : "");
    }

    private static string Fill(string path, Pen pen) =>
        Invariant($"<path d=\"{path}\" fill=\"{pen.Colour}\" fill-opacity=\"{pen.Opacity:0.##}\"/>");

    private double X(double share) => left + share * (Right - left);

    private double Y(double share) => Bottom - share * PlotHeight;

    private string Level(double y) => Invariant($"M{At(left, y)}H{Right}");

    private string Place(Datum point, double y) => At(X(across.Share(point.X)), Y(up.Share(y)));

    private bool HasY(Datum point) => double.IsFinite(across.Share(point.X) + up.Share(point.Y));

    private bool HasEnds(Datum point) =>
        double.IsFinite(across.Share(point.X) + up.Share(point.Lower) + up.Share(point.Upper));

    private string Key(int index, double x, double y)
    {
        var (pen, box) = (chart.Layers[index].Pen, $"M{At(x, y - 5)}h24v10h-24z");

        // A band looks as dark as it and those beneath it together.
        double clear = chart.Layers[..(index + 1)].Reverse().TakeWhile(layer => layer.Mark == Mark.Band)
            .Aggregate(1.0, (light, band) => light * (1 - band.Pen.Opacity));
        return chart.Layers[index].Mark switch
        {
            Mark.Line => Stroke($"M{At(x, y)}h24", pen) + Dots([At(x + 12, y)], pen),
            Mark.Band => Fill(box, pen with { Opacity = 1 - clear }),
            Mark.Bars => Fill(box, pen),
            _ => Dots([At(x + 18, y)], pen),
        };
    }

    private string Draw(Layer layer) => layer.Mark switch
    {
        Mark.Line => Line(layer.Runs(HasY), layer.Pen) + Dots(Places(layer), layer.Pen),
        Mark.Points => Stroke(string.Concat(layer.Data.Where(HasEnds).Select(point => Outline([point]))), layer.Pen)
            + Dots(Places(layer), layer.Pen),
        Mark.Bars => Stroke(Bars(layer), layer.Pen with { Width = BarWidth }),
        Mark.Band => Fill(string.Concat(layer.Runs(HasEnds).Select(Outline)), layer.Pen),
        Mark.Level => up.Share(layer.Data[0].Y) is >= 0 and <= 1 and var share
            ? Stroke(Level(Y(share)), layer.Pen)
            : "",
        _ => throw new NotSupportedException($"Only a page draws the mark {layer.Mark}."),
    };

    // A point between two gaps would otherwise not show.
    private string Line(Datum[][] runs, Pen pen) =>
        Dots(runs.Where(run => run.Length == 1).Select(run => Place(run[0], run[0].Y)), pen with { DotSize = 3 })
        + Stroke(string.Concat(runs.Select(run => $"M{Trace(run, point => point.Y)}")), pen);

    private IEnumerable<string> Places(Layer layer) => layer.Data.Where(HasY).Select(point => Place(point, point.Y));

    private string Bars(Layer layer) =>
        string.Concat(Places(layer)
            .Select(place => Invariant($"M{place}V{(chart.Y.IsLog ? Bottom : Y(up.Share(0.0))):0.#}")));

    private string Trace(IEnumerable<Datum> run, Func<Datum, double> y) =>
        string.Join(' ', run.Select(point => Place(point, y(point))));

    private string Outline(IEnumerable<Datum> run) =>
        $"M{Trace(run, point => point.Lower)} {Trace(run.Reverse(), point => point.Upper)}z";
}
