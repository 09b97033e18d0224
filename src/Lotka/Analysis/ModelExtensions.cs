using System.Runtime.CompilerServices;
using Lotka.Models;
using Lotka.Solvers;

namespace Lotka.Analysis;

/// <summary>What can be done with a model alone, with no data.</summary>
public static class ModelExtensions
{
    private const double MostCells = 5e7;

    /// <summary>Derives R0, the growth rate, the equilibria and the rest from the model's flows.</summary>
    /// <exception cref="InputException">
    /// The model has infection but no infection-free state, or a rate there is undefined.
    /// </exception>
    public static AnalyzedModel Analyze(this Model model) => model.Analyze(null);

    /// <summary>The same, with whatever more the settings ask for.</summary>
    /// <exception cref="InputException">The model cannot be analysed, or the settings do not fit it.</exception>
    public static AnalyzedModel Analyze(this Model model, AnalysisSettings? settings, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(new AnalysisResult(model, settings ?? new(), context));
    }

    /// <summary>
    /// Solves the model. Each day has its compartments, any cases <c>reported</c> since the day before,
    /// and its outputs.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="days">How long to solve it for; in discrete time, the steps.</param>
    /// <param name="start">
    /// First sizes of compartments. The others keep theirs: by default, 0.1% of hosts are infectious.
    /// </param>
    /// <param name="seed">
    /// Null for the solution without chance. With a seed, one random run of whole individuals.
    /// </param>
    /// <exception cref="InputException">
    /// The days or the start are impossible, or the model cannot be solved.
    /// </exception>
    public static Curves Simulate(this Model model, int days,
        IReadOnlyDictionary<string, double>? start = null, long? seed = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        double[] times = [.. Enumerable.Range(0, AnalyzedModel.Within(days, 1, "days") + 1).Select(day => (double)day)];
        SimulationSettings settings = new() { Stochastic = seed is not null, Seed = seed ?? 1 };
        settings = settings with { Start = start ?? settings.Start };
        return new SimulationResult(new(model, times), settings, new()).Runs[0];
    }

    /// <summary>Solves the model, or makes random runs of it, with any events.</summary>
    /// <param name="model">The model.</param>
    /// <param name="settings">They must give the days.</param>
    /// <param name="context">Its progress is told any notes on random runs before they begin.</param>
    /// <exception cref="InputException">A setting is impossible, or the model cannot be solved.</exception>
    [OverloadResolutionPriority(1)]
    public static SimulationResult Simulate(this Model model, SimulationSettings settings, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(settings);
        var recorder = new Recorder(settings.WithEvents(model), settings.CheckedDays(model));
        double cells = (double)settings.Runs * recorder.Days.Length * recorder.Columns.Length;
        if (cells > MostCells)
        {
            throw new InputException(
                $"The result would hold {Wording.Count(cells)} numbers; the limit is {Wording.Count(MostCells)}. "
                + $"Raise {Advice.Setting("every")}, or lower {Advice.Setting("days")}"
                + (settings.Runs > 1 ? $" or {Advice.Setting("runs")}." : "."));
        }
        return new(recorder, settings, context ?? new());
    }
}
