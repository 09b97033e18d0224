using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Inference;

/// <summary>All that a method works from.</summary>
/// <param name="Checkpoint">A method that passes its costly steps through this continues an interrupted run.</param>
internal sealed record InferenceTask(
    ModeSearch Search, FitSettings Settings, RandomStream Random, RunContext Context, Checkpoint Checkpoint)
{
    public Workers Workers { get; } = Workers.In(Context);

    /// <summary>The evaluations left to a method that may take so many for each gradient of the bound.</summary>
    public long Allowance(double perGradient = 1) =>
        WorkBound.Gradients(Search.Posterior, perGradient * Settings.MaxWork) - Search.Gradients;
}

/// <summary>A way to explore a posterior, once its mode is found.</summary>
internal interface IInferenceMethod
{
    /// <summary>What it does and what its figures are, for a report.</summary>
    string Description { get; }

    static IInferenceMethod For(FitMethod method) => method switch
    {
        FitMethod.Nuts => new NutsMethod(),
        FitMethod.Metropolis => new MetropolisMethod(reach: null),
        FitMethod.Tempering => new MetropolisMethod(MetropolisMethod.TemperingReach),
        FitMethod.Pmmh => new ParticleMethod(),
        FitMethod.Laplace => new LaplaceMethod(),
        FitMethod.Map => new OptimumMethod(likelihood: false),
        FitMethod.Mle => new OptimumMethod(likelihood: true),
        _ => throw new InputException($"There is no method {method}. Give a member of {nameof(FitMethod)}."),
    };

    /// <summary>Runs from the start, or continues from the task's checkpoint to the very same result.</summary>
    InferenceResult Run(InferenceTask task);

    /// <summary>One sentence on convergence, with the figures behind it.</summary>
    string Describe(FitDiagnostics diagnostics);
}
