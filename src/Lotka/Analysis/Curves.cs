using Lotka.Views;

namespace Lotka.Analysis;

/// <summary>
/// Named columns of numbers along one axis, such as a solution by day or a sweep by a parameter.
/// NaN is an unknown value.
/// </summary>
[TypeFormatterSource]
public sealed class Curves : IViewable
{
    private readonly OrderedDictionary<string, double[]> columns = [];

    internal Curves(string axis, double[] x, IEnumerable<(string Name, double[] Values)> columns)
    {
        (Axis, X) = (axis, x);
        foreach (var (name, values) in columns)
            this.columns.TryAdd(name, values);
    }

    /// <summary>The name of the axis, such as <c>day</c>.</summary>
    public string Axis { get; }

    /// <summary>The places along the axis, in rising order.</summary>
    public IReadOnlyList<double> X { get; }

    /// <summary>The columns' names.</summary>
    public IReadOnlyList<string> Names => columns.Keys;

    /// <summary>What a reader should know about how the numbers were found.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal View Table => View.Table("", [.. Names.Prepend(Axis).Select(name => $">{name}")],
        View.Ends(X.Count, row => [View.Cell(X[row]), .. columns.Values.Select(column => View.Cell(column[row]))]));

    View IViewable.View => View.Join(Table, View.Sentences(Notes));

    /// <summary>A column's value at each of <see cref="X"/>.</summary>
    /// <exception cref="InputException">There is no such column.</exception>
    public IReadOnlyList<double> this[string name] => columns.TryGetValue(name, out double[]? values)
        ? values
        : throw new InputException($"There is no column \"{name}\". {Wording.Suggest(name, Names)}");

    /// <summary>The first and last rows, as a table.</summary>
    public override string ToString() => ((IViewable)this).View.ToString();
}
