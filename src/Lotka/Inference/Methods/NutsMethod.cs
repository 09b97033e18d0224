using Lotka.Sampling;

namespace Lotka.Inference;

/// <summary>The no-U-turn sampler.</summary>
internal sealed class NutsMethod : SamplingMethod
{
    protected override string Name => "The no-U-turn sampler";

    protected override bool IsHamiltonian => true;

    public override InferenceResult Run(InferenceTask task) =>
        SampleWhitened(task, density => new NutsChains(density, task.Workers, task.Random, task.Checkpoint,
            series: density.Dimension - task.Search.Posterior.Problem.Unknowns.Count)
        {
            MostEvaluations = task.Allowance(),
        });
}
