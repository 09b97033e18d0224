using System.Text;
using Lotka.Files;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Views;

namespace Lotka.Reports;

/// <summary>
/// A small SVG chart with no script, which a notebook shows inline. Each method returns a new chart with
/// one more layer. The x values of all layers are numbers, or <see cref="DateOnly"/> dates, or names. NaN leaves a gap,
/// and an empty name stays out of the legend.
/// </summary>
[TypeFormatterSource]
public sealed class Chart : IViewable
{
    /// <summary>An empty chart, with its axes' titles.</summary>
    public Chart(string xTitle, string yTitle)
        : this("", xTitle, yTitle, [])
    {
    }

    internal Chart(string description, Axis x, Axis y, IEnumerable<Layer> layers) =>
        (Description, X, Y, Layers) = (description, x, y, [.. layers]);

    /// <summary>What a page tells a screen reader.</summary>
    internal string Description { get; }

    /// <summary>What must be said above the chart.</summary>
    internal string Heading { get; init; } = "";

    internal Axis X { get; }

    internal Axis Y { get; }

    internal Layer[] Layers { get; }

    /// <summary>Whether x runs down the side, with a row for each name.</summary>
    internal bool IsSideways { get; init; }

    /// <summary>Whether bars at one place stand on one another, and not side by side.</summary>
    internal bool IsStacked { get; init; }

    /// <summary>Every value on the x axis.</summary>
    internal object[] Places => [.. X.Names, .. Layers.SelectMany(layer => layer.Places)];

    /// <summary>Every value on the y axis.</summary>
    internal IEnumerable<double> Heights => Layers.SelectMany(layer => layer.Heights);

    // Black dots use up no pen, and a band shares that of the next line.
    private Pen NextPen => Palette.PenOf(Layers.Count(layer =>
        layer.Mark is Mark.Line or Mark.Bars || (layer.Mark == Mark.Points && layer.Pen.Colour != Palette.Black)));

    // As an image, since Jupyter strips bare SVG from a notebook that is exported or not trusted.
    View IViewable.View => new(
        $"<img alt=\"{Html.Encode(ToString())}\" style=\"max-width:100%\" "
            + $"src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(ToSvg()))}\">",
        ToString());

    /// <summary>Adds a line.</summary>
    /// <exception cref="InputException">
    /// The lists differ in length, or x is of another kind than in earlier layers.
    /// </exception>
    public Chart Line<T>(string name, IEnumerable<T> x, IEnumerable<double> y) => Add(Layer.Line(name, x, y, NextPen));

    /// <summary>Adds black dots, as for what was observed.</summary>
    /// <inheritdoc cref="Line" path="/exception"/>
    public Chart Points<T>(string name, IEnumerable<T> x, IEnumerable<double> y)
    {
        double[] values = [.. y];
        return Add(Layer.Points(name, x, values, Palette.Black, SeriesCharts.DotSize(values.Length)));
    }

    /// <summary>Adds bars that rise from zero.</summary>
    /// <inheritdoc cref="Line" path="/exception"/>
    public Chart Bars<T>(string name, IEnumerable<T> x, IEnumerable<double> y) =>
        Add(Layer.Bars(name, x, y, NextPen.Colour));

    /// <summary>Adds a shaded band, in the colour of the next line.</summary>
    /// <inheritdoc cref="Line" path="/exception"/>
    public Chart Band<T>(string name, IEnumerable<T> x, IEnumerable<double> lower, IEnumerable<double> upper) =>
        Add(Layer.Band(name, x.ToArray(), lower, upper, NextPen.Colour));

    /// <summary>Adds estimates as dots, with their intervals as whiskers.</summary>
    /// <inheritdoc cref="Line" path="/exception"/>
    public Chart Intervals<T>(string name, IEnumerable<T> x, IEnumerable<Estimate?> y) =>
        Add(Layer.Intervals(name, x, y, NextPen.Colour));

    /// <summary>Adds a dashed level line, such as that of R0 = 1.</summary>
    public Chart Threshold(double y) => With(Layer.Threshold(y));

    /// <summary>The same chart with a logarithmic y axis, which leaves out values of zero or less.</summary>
    public Chart OnLogScale() => With(Y with { IsLog = true });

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
        return $"Chart of {(Y.Title.Length > 0 ? Y.Title : names)}{(X.Title.Length > 0 ? $" by {X.Title}" : "")}";
    }

    internal Chart With(params Layer[] more) => Copy(Y, [.. Layers, .. more], Heading);

    internal Chart With(Axis y) => Copy(y, Layers, Heading);

    internal Chart Under(string heading) => Copy(Y, Layers, heading);

    private Chart Copy(Axis y, Layer[] layers, string heading) =>
        new(Description, X, y, layers) { Heading = heading, IsSideways = IsSideways, IsStacked = IsStacked };

    private Chart Add(Layer layer) => With(layer) is var chart && chart.Places.DistinctBy(x => x.GetType()).Count() <= 1
        ? chart
        : throw new InputException(
            $"The x values of \"{layer.Name}\" are of another kind than the rest. Give all numbers, dates or names.");
}
