using Lotka.Sampling;

namespace Lotka.Inference;

/// <summary>Adaptive Metropolis, alone or under parallel tempering.</summary>
/// <param name="reach">How many times as far as the posterior the hottest chains spread; null for no tempering.</param>
internal sealed class MetropolisMethod(double? reach) : SamplingMethod
{
    public const double TemperingReach = 3;

    protected override string Name => reach is null ? "Adaptive Metropolis" : "Parallel tempering";

    public override InferenceResult Run(InferenceTask task) => SampleWhitened(task, task.Search.Map,
        density => new MetropolisChains(density, task.Workers, task.Random, task.Checkpoint, reach)
        {
            MostEvaluations = task.Allowance(perGradient: reach is null ? 5 : 20),
        });
}
