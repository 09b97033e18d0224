using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>What to work out beyond the figures that every analysis has.</summary>
internal sealed record AnalysisRequest
{
    public int? KernelDays { get; init; }

    public IReadOnlyList<string> Critical { get; init; } = [];

    public SweepAxis[] Axes { get; init; } = [];

    /// <summary>Null for no Sobol indices.</summary>
    public int? SobolSamples { get; init; }

    public long Seed { get; init; } = 1;

    public Workers Workers { get; init; } = Workers.Of(null);

    /// <summary>Is told what is worked out next.</summary>
    public Action<string> Progress { get; init; } = _ => { };
}

/// <summary>Everything that an analysis reports, worked out once for the terminal, the JSON and the page.</summary>
internal sealed class AnalysisResult
{
    /// <exception cref="InputException">The model cannot be analysed, or the request does not fit it.</exception>
    public AnalysisResult(Model model, AnalysisRequest request)
    {
        request.Progress("R0");
        (Model, Request, Analysis) = (model, request, new ModelAnalysis(model));
        Warnings = [.. ModelWarnings.Of(model)];
        Critical = [.. request.Critical.Distinct().Select(name => CriticalValue.Of(model, name))];
        Sweep = request.Axes.Length > 0 ? Sweep.Of(model, request.Axes, request.Workers) : null;
        Sobol = request.SobolSamples is { } samples
            ? SobolIndices.Of(model, samples, new RandomStream(request.Seed).Split("sobol"), request.Workers)
            : null;
        Kernel = request.KernelDays is { } days ? KernelFor(days) : null;
        request.Progress("the elasticities");
        Elasticities = Analysis.Elasticities(request.Workers);
        request.Progress("each group's part in R0");
        Groups = GroupR0.Of(Analysis, request.Workers);
        request.Progress("the chance of dying out");
        Extinction = Extinction.Of(Analysis);
        request.Progress("the endemic state");
        Outputs = Analysis.Outputs(Analysis.Endemic);
        request.Progress("the stability of each state");
        double[]?[] states = [Analysis.InfectionFree, Analysis.Endemic];
        var stabilities = request.Workers.Map(2, index =>
            states[index] is { } state ? Stability.At(model, state) : null);
        (InfectionFreeStability, EndemicStability) = (stabilities[0], stabilities[1]);
        Notes = [.. AnalysisNotes.Of(this)];
    }

    public Model Model { get; }

    public AnalysisRequest Request { get; }

    public ModelAnalysis Analysis { get; }

    public (string Name, double Value)[] Elasticities { get; }

    /// <summary>At the endemic state. With none, those that need one are NaN.</summary>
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
        Analysis.GrowthRate is null ? null : [.. GenerationKernel.Of(Analysis.Relation, Model.IsDiscrete).Take(days + 1)];
}
