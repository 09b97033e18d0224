using Lotka.Numerics;
using Lotka.Solvers;
using static Lotka.Reports.Charts.Layer;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Charts;

/// <summary>Charts of a simulation's columns against time.</summary>
internal sealed class TrajectoryCharts
{
    public const int MostPoints = 2000;
    private const int SampleRuns = 5, MostEvents = 50;

    private readonly Trajectories result;
    private readonly int[] rows;
    private readonly double[] days;
    private readonly Layer[] events;

    public TrajectoryCharts(Trajectories result)
    {
        double[] all = result.Recorder.Days;
        int points = Math.Min(all.Length, MostPoints);
        this.result = result;
        rows = [.. Enumerable.Range(0, points).Select(point => point * (all.Length - 1) / Math.Max(1, points - 1))];
        days = Array.ConvertAll(rows, row => all[row]);
        var eventDays = Timetable.Of(result.Recorder.Model).Select(entry => entry.Day)
            .Where(day => day <= all[^1]).Distinct();
        events = [.. eventDays.Take(MostEvents).Select(day => Upright(day, new Pen(DarkGrey, 1, Dash.Dot)))];
    }

    /// <param name="columns">One column, or the members of a family.</param>
    public Chart Of(string name, int[] columns)
    {
        var recorder = result.Recorder;
        bool isCrowded = columns.Length > PenCount;
        double dotSize = recorder.Model.IsDiscrete && rows.Length <= 60 ? 6 : 0;
        List<Layer> layers = [.. events];
        foreach (var (place, column) in columns.Index())
        {
            var pen = (isCrowded ? new Pen(Blue, 1) { Opacity = 0.4 } : PenOf(place)) with { DotSize = dotSize };
            double[][] values = Array.ConvertAll(rows, row => Values(row, column));
            bool withRuns = columns.Length == 1 && column != recorder.ReportedColumn;
            if (result.Runs.Length > 1 && !isCrowded)
                layers.AddRange(Spread(values, pen.Colour, withRuns));
            var mean = Line(recorder.Columns[column], days, values.Select(runs => Statistics.Mean(runs)), pen);
            layers.Add(mean with { InLegend = columns.Length > 1 && !isCrowded });
        }
        return new($"{name} through time", recorder.Model.IsDiscrete ? "Step" : "Day", Axis.FromZero(), layers);
    }

    private IEnumerable<Layer> Spread(double[][] values, string colour, bool withRuns)
    {
        double[][] sorted = Array.ConvertAll(values, runs => runs.Order().ToArray());
        IEnumerable<double> At(double level) => sorted.Select(runs => Statistics.Quantile(runs, level));
        yield return Band("", days, At(0.025), At(0.975), colour, 0.16);
        yield return Band("", days, At(0.25), At(0.75), colour, 0.16);
        var faint = new Pen(Black, 0.7) { Opacity = 0.35 };
        foreach (int run in Enumerable.Range(0, withRuns ? Math.Min(SampleRuns, result.Runs.Length) : 0))
            yield return Line("", days, values.Select(runs => runs[run]), faint) with { Hovers = false };
    }

    // Cases are drawn as a rate, since the last row may cover fewer days than the others, and the first covers none.
    private double[] Values(int row, int column)
    {
        double[] values = result.Across(row, column), all = result.Recorder.Days;
        if (column == result.Recorder.ReportedColumn)
            Vectors.Scale(values, row == 0 ? double.NaN : 1 / (all[row] - all[row - 1]));
        return values;
    }
}
