using System.Net;
using System.Text;
using Lotka.Files;
using Lotka.Reports.Rendering;
using Lotka.Results;
using Lotka.Views;

namespace Lotka.Reports;

internal enum Mark { Line, Points, Bars, Band, Intervals, Threshold }

/// <summary>One point of a layer. What is unknown is NaN.</summary>
/// <param name="X">A double, a date or a name.</param>
internal sealed record Datum(object X, double Y, double Lower = double.NaN, double Upper = double.NaN);

internal sealed record Layer(Mark Mark, string Name, Datum[] Data);

/// <summary>
/// A small SVG chart with no script, which a notebook shows inline. Each method returns a new chart with one more layer. The x values
/// of all layers are numbers, or <see cref="DateOnly"/> dates, or names. NaN leaves a gap, and an empty name stays out of the legend.
/// </summary>
[TypeFormatterSource]
public sealed class Chart : IViewable
{
    /// <summary>An empty chart, with its axes' titles.</summary>
    public Chart(string xTitle, string yTitle) => (XTitle, YTitle) = (xTitle, yTitle);

    internal string XTitle { get; }

    internal string YTitle { get; }

    internal bool IsLog { get; private init; }

    internal Layer[] Layers { get; private init; } = [];

    /// <summary>Every point that has a place on the x axis.</summary>
    internal IEnumerable<Datum> Placed => Layers.Where(layer => layer.Mark != Mark.Threshold).SelectMany(layer => layer.Data);

    // As an image, since Jupyter strips bare SVG from a notebook that is exported or not trusted.
    View IViewable.View => new(
        $"<img alt=\"{WebUtility.HtmlEncode(ToString())}\" style=\"max-width:100%\" "
            + $"src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(ToSvg()))}\">",
        ToString());

    /// <summary>Adds a line.</summary>
    /// <exception cref="InputException">The lists differ in length, or x is of another kind than in earlier layers.</exception>
    public Chart Line<T>(string name, IEnumerable<T> x, IEnumerable<double> y) => Add(Mark.Line, name, x, y, (at, value) => new(at, value));

    /// <summary>Adds black dots, as for what was observed.</summary>
    /// <inheritdoc cref="Line" path="/exception"/>
    public Chart Points<T>(string name, IEnumerable<T> x, IEnumerable<double> y) =>
        Add(Mark.Points, name, x, y, (at, value) => new(at, value));

    /// <summary>Adds bars that rise from zero.</summary>
    /// <inheritdoc cref="Line" path="/exception"/>
    public Chart Bars<T>(string name, IEnumerable<T> x, IEnumerable<double> y) => Add(Mark.Bars, name, x, y, (at, value) => new(at, value));

    /// <summary>Adds a shaded band, in the colour of the next line.</summary>
    /// <inheritdoc cref="Line" path="/exception"/>
    public Chart Band<T>(string name, IEnumerable<T> x, IEnumerable<double> lower, IEnumerable<double> upper) =>
        Add(Mark.Band, name, x, Paired(name, lower, upper), (at, ends) => new(at, double.NaN, ends.First, ends.Second));

    /// <summary>Adds estimates as dots, with their intervals as whiskers.</summary>
    /// <inheritdoc cref="Line" path="/exception"/>
    public Chart Intervals<T>(string name, IEnumerable<T> x, IEnumerable<Estimate?> y) => Add(Mark.Intervals, name, x, y,
        (at, estimate) => new(at, estimate?.Value ?? double.NaN, estimate?.Lower ?? double.NaN, estimate?.Upper ?? double.NaN));

    /// <summary>Adds a dashed level line, such as that of R0 = 1.</summary>
    public Chart Threshold(double y) => With(new(Mark.Threshold, "", [new("", y)]));

    /// <summary>The same chart with a logarithmic y axis, which leaves out values of zero or less.</summary>
    public Chart OnLogScale() => new(XTitle, YTitle) { Layers = Layers, IsLog = true };

    /// <summary>The chart as an SVG document.</summary>
    public string ToSvg() => new SvgRenderer(this).Svg();

    /// <summary>Writes the chart to an SVG file.</summary>
    /// <exception cref="InputException">The name does not end in .svg, or the file cannot be written.</exception>
    public void Save(string path)
    {
        if (!Path.GetExtension(path).Equals(".svg", StringComparison.OrdinalIgnoreCase))
            throw new InputException($"{path}: a chart is saved as SVG, so give a name that ends in .svg.");
        DurableFile.Replace(path, ToSvg());
    }

    /// <summary>What the chart shows, in words.</summary>
    public override string ToString()
    {
        string names = string.Join(", ", Layers.Select(layer => layer.Name).Where(name => name.Length > 0));
        return $"Chart of {(YTitle.Length > 0 ? YTitle : names)}{(XTitle.Length > 0 ? $" by {XTitle}" : "")}";
    }

    private static (TFirst First, TSecond Second)[] Paired<TFirst, TSecond>(string name, IEnumerable<TFirst> a, IEnumerable<TSecond> b)
    {
        var (first, second) = (a.ToArray(), b.ToArray());
        return first.Length == second.Length
            ? [.. first.Zip(second)]
            : throw new InputException($"The lists for \"{name}\" have {first.Length} and {second.Length} values. Give as many of each.");
    }

    private static object Plain(object? x) => x switch
    {
        DateTime time => DateOnly.FromDateTime(time),
        DateOnly => x,
        double or float or int or long or decimal => ((IConvertible)x).ToDouble(null),
        _ => x?.ToString() ?? "",
    };

    private Chart Add<T, TY>(Mark mark, string name, IEnumerable<T> x, IEnumerable<TY> y, Func<object, TY, Datum> datum)
    {
        var chart = With(new(mark, name, Array.ConvertAll(Paired(name, x, y), pair => datum(Plain(pair.First), pair.Second))));
        return chart.Placed.DistinctBy(point => point.X.GetType()).Count() <= 1
            ? chart
            : throw new InputException($"The x values of \"{name}\" are of another kind than the rest. Give all numbers, dates or names.");
    }

    private Chart With(Layer layer) => new(XTitle, YTitle) { Layers = [.. Layers, layer], IsLog = IsLog };
}
