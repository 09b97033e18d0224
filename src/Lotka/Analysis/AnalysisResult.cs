using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>Everything that an analysis reports, worked out once for the terminal, the JSON and the page.</summary>
internal sealed class AnalysisResult
{
    public AnalysisResult(Model model, AnalysisSettings settings, RunContext? context = null)
    {
        var (axes, workers) = (settings.CheckedAxes(model), Workers.In(context ?? new()));
        void Begin(string stage)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            context?.Report($"Working out {stage}");
        }

        Begin("R0");
        (Model, Settings, Analysis) = (model, settings, new ModelAnalysis(model));
        Warnings = [.. ModelWarnings.Of(model)];
        Critical = [.. settings.Critical.Distinct().Select(name => CriticalValue.Of(model, name))];
        Sweep = axes.Length > 0 ? Sweep.Of(model, axes, workers) : null;
        Sobol = settings.Sobol
            ? SobolIndices.Of(model, settings.Samples ?? SobolIndices.UsualSamples(model),
                new RandomStream(settings.Seed).Split("sobol"), workers)
            : null;
        Kernel = settings.KernelDays is { } days ? KernelFor(days) : null;
        Begin("the elasticities");
        Elasticities = Analysis.Elasticities(workers);
        Begin("each group's part in R0");
        Groups = GroupR0.Of(Analysis, workers);
        Begin("the chance of dying out");
        Extinction = Extinction.Of(Analysis);
        Begin("the endemic state");
        Outputs = Analysis.Outputs(Analysis.Endemic);
        Begin("the stability of each state");
        double[]?[] states = [Analysis.InfectionFree, Analysis.Endemic];
        var stabilities = workers.Map(2, index => states[index] is { } state ? Stability.At(model, state) : null);
        (InfectionFreeStability, EndemicStability) = (stabilities[0], stabilities[1]);
        Notes = [.. AnalysisNotes.Of(this)];
    }

    public Model Model { get; }

    public AnalysisSettings Settings { get; }

    public ModelAnalysis Analysis { get; }

    public (string Name, double Value)[] Elasticities { get; }

    /// <summary>At the endemic state.</summary>
    public (string Name, double Value)[] Outputs { get; }

    public GroupR0[] Groups { get; }

    public Extinction? Extinction { get; }

    public Stability? InfectionFreeStability { get; }

    public Stability? EndemicStability { get; }

    public double[]? Kernel { get; }

    public CriticalValue[] Critical { get; }

    public Sweep? Sweep { get; }

    public SobolIndices? Sobol { get; }

    public string[] Notes { get; }

    public string[] Warnings { get; }

    /// <summary>The generation kernel from day 0 to the given day; null when infection cannot spread.</summary>
    public double[]? KernelFor(int days) =>
        Analysis.GrowthRate is null ? null
            : [.. GenerationKernel.Of(Analysis.Relation, Model.IsDiscrete).Take(days + 1)];
}
