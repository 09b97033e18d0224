using System.Globalization;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Solvers;
using Lotka.Views;

namespace Lotka.Analysis;

/// <summary>
/// A model's solution, or its random runs. Each day has the compartments, any cases <c>reported</c> since the row
/// before, and the outputs.
/// </summary>
[TypeFormatterSource]
public sealed class SimulationResult : IResult
{
    private readonly IReadOnlyList<string> methodNotes;

    internal SimulationResult(Recorder recorder, SimulationSettings settings, RunContext context)
    {
        var workers = Workers.In(context);
        double[] start = Introduction.Of(recorder.Model, settings.Start);
        Warnings = [.. ModelWarnings.Of(recorder.Model)];
        var ensemble = settings.Stochastic ? new Ensemble(recorder, start, settings) : null;
        methodNotes = ensemble?.Notes ?? [];
        Trajectories = ensemble?.Run(context) ?? Trajectories.Solve(recorder, start, workers.Cancellation);
    }

    /// <summary>The model, with the settings' events.</summary>
    public Model Model => Trajectories.Recorder.Model;

    /// <summary>Each run. Without chance there is one.</summary>
    public IReadOnlyList<Curves> Runs =>
        field ??= [.. Trajectories.Runs.Select(cells => CurvesOf((row, column) => cells[row * Width + column]))];

    /// <summary>The mean of the runs on each day.</summary>
    public Curves Mean => field ??= CurvesOf((row, column) => Statistics.Mean(Trajectories.Across(row, column)));

    /// <inheritdoc/>
    public View View => View.Join(
        View.Sentences(Summary, Trajectories.Runs.Length > 1 ? "The table gives their means." : ""), Mean.Table);

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes => [.. methodNotes, .. UnusedValues(), .. LateEvents()];

    internal Trajectories Trajectories { get; }

    internal string Summary
    {
        get
        {
            string length = $"{Wording.Exact(Days[^1])} {Model.TimeUnit}{(Days[^1] == 1 ? "" : "s")}";
            return Trajectories.IsStochastic
                ? $"{Wording.Count(Trajectories.Runs.Length, "random run")} of {length}, by {Trajectories.Method}."
                : $"The model without chance, over {length}, by {Trajectories.Method}.";
        }
    }

    private double[] Days => Trajectories.Recorder.Days;

    private int Width => Trajectories.Recorder.Columns.Length;

    /// <summary>Writes a row for each day of each run, without holding the text in memory.</summary>
    public void WriteCsv(TextWriter writer) => Trajectories.Rows.WriteCsv(writer);

    /// <summary>Writes the same rows as JSON, with <c>columns</c> and <c>rows</c>.</summary>
    public void WriteJson(TextWriter writer) => Trajectories.Rows.WriteJson(writer);

    /// <inheritdoc/>
    public string ToJson()
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        WriteJson(writer);
        return writer.ToString().TrimEnd();
    }

    /// <summary>How the runs were made, and their first and last rows.</summary>
    public override string ToString() => View.Of(this).ToString();

    private Curves CurvesOf(Func<int, int, double> cell)
    {
        var columns = Trajectories.Recorder.Columns.Select((name, column) =>
            (name, Days.Select((_, row) => cell(row, column)).ToArray()));
        return new(Model.TimeUnit, Days, columns) { Notes = [.. methodNotes, .. Warnings] };
    }

    private IEnumerable<string> UnusedValues()
    {
        var changes = Model.Initial.Concat(Model.Events.SelectMany(timed => timed.Changes)).Select(line => line.Value);
        return Model.UnusedValues([.. Model.OutputFormulas, .. changes, .. Model.Events.Select(timed => timed.Day)]);
    }

    private IEnumerable<string> LateEvents() => Timetable.Of(Model)
        .Where(entry => entry.Day > Days[^1] && entry.Event.Place.File == Advice.Setting("at"))
        .Select(entry => $"{Advice.Setting("at", Wording.Exact(entry.Day))} has no effect: "
            + $"the simulation ends on day {Wording.Exact(Days[^1])}.")
        .Distinct();
}
