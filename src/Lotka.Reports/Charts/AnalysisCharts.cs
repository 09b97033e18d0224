using Lotka.Analysis;
using static Lotka.Reports.Charts.Layer;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Charts;

internal static class AnalysisCharts
{
    /// <summary>A line for each of the named columns. One alone gives its name to the axis.</summary>
    public static Chart Lines(Curves curves, IReadOnlyList<string> names) => new(
        $"{string.Join(", ", names)} against {curves.Axis}", curves.Axis, names is [var only] ? only : "",
        names.Select((name, index) => Line(names.Count > 1 ? name : "", curves.X, curves[name], PenOf(index))));

    public static Chart Elasticities(AnalysisResult result)
    {
        var sorted = result.Elasticities.Where(pair => double.IsFinite(pair.Value))
            .OrderByDescending(pair => Math.Abs(pair.Value));
        var bars = sorted.GroupBy(pair => pair.Value < 0 ? Vermilion : Blue)
            .Select(side => Bars("", side.Select(pair => pair.Name), side.Select(pair => pair.Value), side.Key));
        var parameters = new Axis("Parameter") { Names = [.. sorted.Select(pair => pair.Name)] };
        return new("How much each parameter moves R0", parameters, "% change in R0 for 1% more", bars)
        { IsStacked = true };
    }

    public static Chart Sobol(SobolIndices sobol)
    {
        SobolIndex[] sorted = [.. sobol.Indices.OrderByDescending(index => index.Total.Value)];
        static Estimate Ends(VarianceShare share) =>
            new(share.Value, share.Value - share.Error, share.Value + share.Error);
        Layer Shares(string name, string colour, IEnumerable<VarianceShare> shares) =>
            Bars(name, sorted.Select(index => index.Name), shares.Select(share => share.Value), colour)
                .WithWhiskers(shares.Select(Ends));
        return new("Each parameter's share of R0's variance", "Parameter", "Share of R0's variance ± standard error",
        [
            Shares("Alone", Blue, sorted.Select(index => index.First)),
            Shares("In all, with interactions", Orange, sorted.Select(index => index.Total)),
        ]);
    }

    public static Chart Kernel(double[] kernel, string unit, bool isDiscrete)
    {
        var ages = Enumerable.Range(0, kernel.Length);
        Layer[] layers = isDiscrete
            ? [Bars("", ages, kernel, Blue)]
            : [Band("", ages, new double[kernel.Length], kernel, Blue, 0.5), Line("", ages, kernel, new Pen(Blue))];
        var infections = Axis.FromZero($"Host infections a {unit}");
        return new("The generation kernel", $"Age of the infection, in {unit}s", infections, layers);
    }

    /// <summary>A chart for each figure of a sweep: a curve over one parameter, or a heat map over two.</summary>
    public static IEnumerable<Chart> Sweeps(Sweep sweep, IEnumerable<string> measures)
    {
        double[] Values(Func<SweepPoint, double?> value) =>
            [.. sweep.Points.Select(point => value(point) ?? double.NaN)];
        (string Name, double[] Values, Layer[] Thresholds)[] figures =
        [
            ("R0", Values(point => point.R0), [Threshold(1)]),
            ("λ", Values(point => point.GrowthRate), [Threshold(0)]),
            .. measures.Select(name =>
                (name, Values(point => point.Settled?.GetValueOrDefault(name, double.NaN)), (Layer[])[])),
        ];
        return figures.Where(figure => figure.Values.Any(double.IsFinite)).Select(figure => sweep.Axes is [var axis]
            ? Lines(new Curves(axis.Name, axis.Values, [(figure.Name, figure.Values)]), [figure.Name])
                .With(figure.Thresholds)
            : HeatMap(sweep, figure.Name, figure.Values));
    }

    private static Chart HeatMap(Sweep sweep, string name, double[] values)
    {
        var (across, up) = (sweep.Axes[0], sweep.Axes[1]);
        var grid = across.Values.SelectMany(x => up.Values.Select(y => new Datum(x, y)));
        Datum[] Over(IEnumerable<double> heights) => [.. grid.Zip(heights, (point, z) => point with { Z = z })];
        var excess = sweep.Points.Select(point => point.R0 - 1 ?? double.NaN);
        return new($"{name} against {across.Name} and {up.Name}", across.Name, up.Name,
        [
            new(Mark.Tiles, name, Over(values), new Pen(Black)) { InLegend = false },
            new(Mark.Contour, "", Over(excess), new Pen(Vermilion, 2, Dash.Dash)),
        ]);
    }
}
