using System.Collections;
using System.Globalization;

namespace Lotka.Reports.Charts;

/// <summary>A level lies at one y and an upright at one x. Tiles show z, and a contour is where it is 0.</summary>
internal enum Mark { Line, Points, Bars, Band, Level, Upright, Shade, Labels, Tiles, Contour }

/// <summary>One point of a layer. What is unknown is NaN.</summary>
/// <param name="X">A double, a date or a name.</param>
internal sealed record Datum(object X, double Y, double Lower = double.NaN, double Upper = double.NaN)
{
    public double Z { get; init; }

    /// <summary>A label, or what the pointer shows in place of the value.</summary>
    public string? Text { get; init; }
}

/// <summary>
/// Data, and the mark that stands for them. x may hold numbers, dates or names, and y any numbers: null and NaN leave a
/// gap. Names are plain text.
/// </summary>
internal sealed record Layer(Mark Mark, string Name, Datum[] Data, Pen Pen)
{
    /// <summary>By default, a layer is in the legend when it has a name and something to show.</summary>
    public bool InLegend { get => field && Heights.Any(); init; } = Name.Length > 0;

    public IEnumerable<object> Places => Mark == Mark.Level ? [] : Data.Select(point => point.X);

    public IEnumerable<double> Heights =>
        Data.SelectMany(point => (double[])[point.Y, point.Lower, point.Upper]).Where(double.IsFinite);

    /// <summary>Whether the pointer shows its values.</summary>
    public bool Hovers { get; init; } = Mark is Mark.Line or Mark.Points or Mark.Bars or Mark.Tiles;

    public static Layer Line(string name, IEnumerable x, IEnumerable y, Pen pen) =>
        new(Mark.Line, name, Pairs(name, x, y), pen);

    public static Layer Points(
        string name, IEnumerable x, IEnumerable y, string colour, double size = 5, Symbol symbol = Symbol.Circle) =>
        new(Mark.Points, name, Pairs(name, x, y), new Pen(colour) { DotSize = size, Symbol = symbol });

    public static Layer Bars(string name, IEnumerable x, IEnumerable y, string colour) =>
        new(Mark.Bars, name, Pairs(name, x, y), new Pen(colour));

    /// <summary>The area between two curves. Draw the widest band first.</summary>
    public static Layer Band(
        string name, IEnumerable x, IEnumerable lower, IEnumerable upper, string colour, double opacity = 0.2)
    {
        var data = Pairs(name, x, lower)
            .Zip(Pairs(name, x, upper), (low, high) => new Datum(low.X, double.NaN, low.Y, high.Y));
        return new(Mark.Band, name, [.. data], new Pen(colour) { Opacity = opacity });
    }

    /// <summary>A point and a whisker for each estimate.</summary>
    public static Layer Intervals(
        string name, IEnumerable x, IEnumerable<Estimate?> y, string colour, Symbol symbol = Symbol.Circle)
    {
        Estimate?[] all = [.. y];
        return Points(name, x, all.Select(estimate => estimate?.Value), colour, all.Length > 40 ? 6 : 9, symbol)
            .WithWhiskers(all)
            .WithTexts(all.Select(estimate => estimate?.ToString()));
    }

    /// <summary>A line through the estimates, on the band of their intervals.</summary>
    public static Layer[] Ribbon(string name, IEnumerable x, IReadOnlyList<Estimate?> y, Pen pen) =>
    [
        Band("", x, y.Select(estimate => estimate?.Lower), y.Select(estimate => estimate?.Upper), pen.Colour),
        Line(name, x, y.Select(estimate => estimate?.Value), pen),
    ];

    public static Layer Level(double y, Pen pen) => new(Mark.Level, "", [new("", y)], pen);

    public static Layer Threshold(double y = 1) => Level(y, Palette.Threshold);

    public static Layer Upright(double x, Pen pen) => new(Mark.Upright, "", [new(x, double.NaN)], pen);

    /// <summary>Tints the chart between two days.</summary>
    public static Layer Shade(DateOnly from, DateOnly to, string colour, double opacity = 0.15) =>
        new(Mark.Shade, "", [new(from, double.NaN), new(to, double.NaN)], new Pen(colour) { Opacity = opacity });

    public Layer WithWhiskers(IEnumerable<Estimate?> intervals) => this with
    {
        Data = [.. Data.Zip(intervals, (at, y) => at with { Lower = Number(y?.Lower), Upper = Number(y?.Upper) })],
    };

    public Layer WithTexts(IEnumerable<string?> texts) =>
        this with { Data = [.. Data.Zip(texts, (point, text) => point with { Text = text })] };

    /// <summary>The unbroken runs of points that can be shown. Each is drawn apart, so that a gap stays.</summary>
    public Datum[][] Runs(Func<Datum, bool> isShown)
    {
        int gaps = 0;
        var runs = Data.GroupBy(point => isShown(point) ? gaps : -++gaps).Where(run => run.Key >= 0);
        return [.. runs.Select(run => run.ToArray())];
    }

    private static Datum[] Pairs(string name, IEnumerable x, IEnumerable y)
    {
        object?[] places = [.. x], values = [.. y];
        return places.Length == values.Length
            ? [.. places.Zip(values, (place, value) => new Datum(Plain(place), Number(value)))]
            : throw new InputException(
                $"The lists for \"{name}\" have {places.Length} and {values.Length} values. Give as many of each.");
    }

    private static double Number(object? y) => Convert.ToDouble(y ?? double.NaN, CultureInfo.InvariantCulture);

    private static object Plain(object? x) => x switch
    {
        DateTime time => DateOnly.FromDateTime(time),
        DateOnly => x,
        double or float or int or long or decimal => Number(x),
        _ => x?.ToString() ?? "",
    };
}
