using Lotka.Models;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Analysis;

/// <summary>What can be done with a model alone, with no data.</summary>
public static class ModelExtensions
{
    /// <summary>Derives R0, the growth rate, the equilibria and the rest from the model's flows.</summary>
    /// <exception cref="InputException">The model has infection but no infection-free state, or a rate there is undefined.</exception>
    public static AnalyzedModel Analyze(this Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(model);
    }

    /// <summary>Solves the model. Each day has its compartments, any cases <c>reported</c> since the day before, and its outputs.</summary>
    /// <param name="model">The model.</param>
    /// <param name="days">How long to solve it for; in discrete time, the steps.</param>
    /// <param name="start">First sizes of compartments. The others keep theirs: by default, 0.1% of hosts are infectious.</param>
    /// <param name="seed">Null for the solution without chance. With a seed, one random run of whole individuals.</param>
    /// <exception cref="InputException">The days or the start are impossible, or the model cannot be solved.</exception>
    public static Curves Simulate(this Model model, int days, IReadOnlyDictionary<string, double>? start = null, long? seed = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        double[] times = [.. Enumerable.Range(0, AnalyzedModel.Within(days, 1, "days") + 1).Select(day => (double)day)];
        var (recorder, state) = (new Recorder(model, times), Start(model, start));
        var ensemble = seed is { } fixedBy ? new Ensemble(recorder, state, new ChanceSettings { Seed = fixedBy }) : null;
        double[] cells = (ensemble?.Run(Workers.Of(1)) ?? Trajectories.Solve(recorder, state)).Runs[0];
        double[][] rows = [.. cells.Chunk(recorder.Columns.Length)];
        var columns = recorder.Columns.Select((name, column) => (name, Statistics.Column(rows, column)));
        return new(model.IsDiscrete ? "step" : "day", times, columns)
        {
            Notes = [.. ensemble?.Notes ?? [], .. ModelWarnings.Of(model)],
        };
    }

    private static double[] Start(Model model, IReadOnlyDictionary<string, double>? sizes)
    {
        double[] state = Introduction.Of(model);
        foreach (var (name, size) in sizes ?? new Dictionary<string, double>())
        {
            state[model.IndexOfState(name)] = size >= 0 && double.IsFinite(size)
                ? size
                : throw new InputException($"{name} cannot start at {Wording.Exact(size)}. Give a size of zero or more.");
        }
        return state;
    }
}
