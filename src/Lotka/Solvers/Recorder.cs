using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Solvers;

/// <summary>
/// Takes a run through some days, and notes for each the compartments, any cases reported since the last,
/// and the outputs.
/// </summary>
internal sealed class Recorder
{
    public const string Reported = "reported";

    private readonly Formula outputs;

    public Recorder(Model model, double[] days)
    {
        (Model, Days, ReportedColumn) = (model, days, model.HasReportedFlow ? model.States.Count : null);
        string[] reported = model.HasReportedFlow ? [Reported] : [];
        Columns = [.. model.States.Select(state => state.Name), .. reported, .. model.Outputs];
        var graph = new Graph();
        Node[] inputs = graph.Inputs(Dependence.State, model.States.Count + 1);
        outputs = new Formula(inputs, new ModelGraph(graph, model).At(inputs[^1]).Outputs(inputs[..^1]));
    }

    public Model Model { get; }

    public double[] Days { get; }

    public string[] Columns { get; }

    public int? ReportedColumn { get; }

    /// <summary>The rows, one for each day, laid end to end.</summary>
    public double[] Record(Course course, CancellationToken cancellation = default)
    {
        double[] cells = new double[Days.Length * Columns.Length], inputs = new double[Model.States.Count + 1];
        for (int row = 0; row < Days.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var line = cells.AsSpan(row * Columns.Length, Columns.Length);
            double reported = course.AdvanceTo(inputs[^1] = Days[row]);
            course.State.CopyTo(line);
            course.State.CopyTo(inputs);
            if (ReportedColumn is { } column)
                line[column] = Math.Max(0, reported);
            outputs.Evaluate(inputs, line[^Model.Outputs.Count..]);
        }
        return cells;
    }
}
