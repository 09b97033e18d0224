using System.Net;
using Lotka.Reports.Charts;
using Lotka.Results;
using static System.FormattableString;

namespace Lotka.Reports.Rendering;

/// <summary>Draws a <see cref="Chart"/>, on white so that it reads in a dark theme. Lines differ in both colour and dashes.</summary>
internal sealed class SvgRenderer
{
    private const double Width = 720, PlotHeight = 260, Right = Width - 30, Letter = 6.8, Row = 18, Shade = 0.18;

    // Six colours and five dashes make thirty different pens.
    private static readonly string[] Colours = [Palette.Blue, Palette.Vermilion, "#009e73", "#cc79a7", "#e69f00", Palette.Black];
    private static readonly string[] Dashes = ["none", "7 3", "2 2", "7 2 2 2", "12 3"];

    private readonly Chart chart;
    private readonly Scale across, up;
    private readonly double left, top;
    private readonly string legend = "";

    public SvgRenderer(Chart chart)
    {
        this.chart = chart;
        double[] heights =
            [.. chart.Layers.SelectMany(layer => layer.Data).SelectMany(point => (double[])[point.Y, point.Lower, point.Upper])];
        bool Has(Mark mark) => Array.Exists(chart.Layers, layer => layer.Mark == mark);
        across = Scale.Of([.. chart.Placed.Select(point => point.X)], Has(Mark.Bars) ? 0.05 : 0.015);
        up = chart.IsLog ? Scale.OfLogs(heights, 0.04) : Scale.Of([.. heights, Has(Mark.Bars) ? 0 : double.NaN], 0.04);
        left = 34 + Letter * up.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max();

        var (x, y) = (left, Row);
        foreach (var (index, layer) in chart.Layers.Index().Where(entry => entry.Item.Name.Length > 0))
        {
            double length = 44 + Letter * layer.Name.Length;
            (x, y) = x + length > Width && x > left ? (left, y + Row) : (x, y);
            legend += Key(index, x, y - 4) + Text(x + 29, y, layer.Name, "start");
            x += length;
        }
        top = legend.Length == 0 ? 12 : y + 12;
    }

    private double Bottom => top + PlotHeight;

    public string Svg()
    {
        double longest = Letter * across.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max();
        bool isSlanted = longest * across.Ticks.Length > Right - left;
        double height = Bottom + (isSlanted ? 0.72 * longest + 20 : 26) + (chart.XTitle.Length > 0 ? Row : 0);
        string[] parts =
        [
            Invariant($"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{Width}\" height=\"{height:F0}\" ")
                + Invariant($"viewBox=\"0 0 {Width} {height:F0}\" font-family=\"sans-serif\" font-size=\"12\" fill=\"{Palette.Black}\">"),
            $"<title>{WebUtility.HtmlEncode(chart.ToString())}</title><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>",
            Stroke(string.Concat(up.Ticks.Select(tick => Level(Y(tick.Share)))), "#e3e6ea", 1),
            Stroke(Level(Bottom) + string.Concat(across.Ticks.Select(tick => $"M{At(X(tick.Share), Bottom)}v4")), Palette.Grey, 1),
            .. up.Ticks.Select(tick => Text(left - 6, Y(tick.Share) + 4, tick.Label, "end")),
            .. across.Ticks.Select(tick => Text(X(tick.Share), Bottom + 17, tick.Label, isSlanted ? "end" : "middle", isSlanted ? -45 : 0)),
            Text((left + Right) / 2, height - 8, chart.XTitle, "middle"), Text(16, top + PlotHeight / 2, chart.YTitle, "middle", -90),
            .. chart.Layers.Select((layer, index) => Draw(layer, PenOf(index))), legend, "</svg>",
        ];
        return string.Join('\n', parts);
    }

    private static string At(double x, double y) => Invariant($"{x:0.#},{y:0.#}");

    private static string Text(double x, double y, string text, string anchor, int turn = 0) =>
        Invariant($"<text transform=\"translate({At(x, y)}){(turn == 0 ? "" : Invariant($" rotate({turn})"))}\" text-anchor=\"{anchor}\">")
        + $"{WebUtility.HtmlEncode(text)}</text>";

    private static string Stroke(string path, string colour, double width, string dashes = "none", string cap = "butt") =>
        Invariant($"<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width:0.#}\" stroke-dasharray=\"{dashes}\" ")
        + $"stroke-linecap=\"{cap}\" stroke-linejoin=\"round\"/>";

    private static string Dots(IEnumerable<string> places, string colour, double size) =>
        Stroke(string.Concat(places.Select(place => $"M{place}h0")), colour, size, cap: "round");

    private static string Fill(string path, string colour, double opacity) =>
        Invariant($"<path d=\"{path}\" fill=\"{colour}\" fill-opacity=\"{opacity:0.##}\"/>");

    private double X(double share) => left + share * (Right - left);

    private double Y(double share) => Bottom - share * PlotHeight;

    private string Level(double y) => Invariant($"M{At(left, y)}H{Right}");

    private string Place(Datum point, double y) => At(X(across.Share(point.X)), Y(up.Share(y)));

    private bool HasY(Datum point) => double.IsFinite(across.Share(point.X) + up.Share(point.Y));

    private bool HasEnds(Datum point) => double.IsFinite(across.Share(point.X) + up.Share(point.Lower) + up.Share(point.Upper));

    // A band takes the pen of the next line without using it up.
    private Pen PenOf(int index)
    {
        int used = chart.Layers[..index].Count(layer => layer.Mark is Mark.Line or Mark.Bars or Mark.Intervals);
        return new(Colours[used % Colours.Length], Dashes[used % Dashes.Length]);
    }

    private string Key(int index, double x, double y)
    {
        var (pen, box) = (PenOf(index), $"M{At(x, y - 5)}h24v10h-24z");
        int bandsBelow = chart.Layers[..index].Reverse().TakeWhile(layer => layer.Mark == Mark.Band).Count();
        return chart.Layers[index].Mark switch
        {
            Mark.Line => Stroke($"M{At(x, y)}h24", pen.Colour, 2, pen.Dashes),
            Mark.Band => Fill(box, pen.Colour, 1 - Math.Pow(1 - Shade, bandsBelow + 1)),
            Mark.Bars => Fill(box, pen.Colour, 1),
            Mark.Intervals => Dots([At(x + 18, y)], pen.Colour, 8),
            _ => Dots([At(x + 18, y)], Palette.Black, 5),
        };
    }

    private string Draw(Layer layer, Pen pen) => layer.Mark switch
    {
        Mark.Line => Line(Runs(layer, HasY), pen),
        Mark.Points => Dots(Places(layer), Palette.Black, layer.Data.Length > 400 ? 2.5 : 4.5),
        Mark.Bars => Stroke(Bars(layer), pen.Colour, Math.Clamp(0.6 * (Right - left) / layer.Data.Length, 0.5, 48)),
        Mark.Band => Fill(string.Concat(Runs(layer, HasEnds).Select(DensityCurve)), pen.Colour, Shade),
        Mark.Intervals => Dots(Places(layer), pen.Colour, 8)
            + Stroke(string.Concat(layer.Data.Where(HasEnds).Select(point => DensityCurve([point]))), pen.Colour, 2),
        _ => up.Share(layer.Data[0].Y) is >= 0 and <= 1 and var share ? Stroke(Level(Y(share)), Palette.Vermilion, 1.5, "6 4") : "",
    };

    // A point between two gaps would otherwise not show.
    private string Line(Datum[][] runs, Pen pen) =>
        Dots(runs.Where(run => run.Length == 1).Select(run => Place(run[0], run[0].Y)), pen.Colour, 3)
        + Stroke(string.Concat(runs.Select(run => $"M{Trace(run, point => point.Y)}")), pen.Colour, 2, pen.Dashes);

    private IEnumerable<string> Places(Layer layer) => layer.Data.Where(HasY).Select(point => Place(point, point.Y));

    private string Bars(Layer layer) =>
        string.Concat(Places(layer).Select(place => Invariant($"M{place}V{(chart.IsLog ? Bottom : Y(up.Share(0.0))):0.#}")));

    private string Trace(IEnumerable<Datum> run, Func<Datum, double> y) => string.Join(' ', run.Select(point => Place(point, y(point))));

    private string DensityCurve(IEnumerable<Datum> run) => $"M{Trace(run, point => point.Lower)} {Trace(run.Reverse(), point => point.Upper)}z";

    // Each unbroken run of points is drawn apart, so that a gap stays a gap.
    private static Datum[][] Runs(Layer layer, Func<Datum, bool> isShown)
    {
        int gaps = 0;
        return [.. layer.Data.GroupBy(point => isShown(point) ? gaps : -++gaps).Where(run => run.Key >= 0).Select(run => run.ToArray())];
    }

    private sealed record Pen(string Colour, string Dashes);
}
