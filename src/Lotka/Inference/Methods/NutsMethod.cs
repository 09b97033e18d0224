using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Inference;

/// <summary>The no-U-turn sampler.</summary>
internal sealed class NutsMethod : SamplingMethod
{
    protected override string Name => "The no-U-turn sampler";

    protected override bool IsHamiltonian => true;

    public override InferenceResult Run(InferenceTask task)
    {
        var (posterior, map, spent) = (task.Search.Posterior, task.Search.Map, 0L);
        NutsChains Chains(ILaneDensity density, RandomStream random) =>
            new(density, task.Workers, random, task.Checkpoint, posterior.Dimension - posterior.Problem.Unknowns.Count)
            {
                MostEvaluations = task.Allowance() - spent,
            };

        // The map was made around the mode. Where it is rough, a pilot run shows where it needs to be right.
        if (map.IsRough)
        {
            var pilot = Chains(map.Whiten(posterior), task.Random.Split("pilot"));
            double[][] visited = [.. pilot.Scout(_ => task.Context.Report("Refining the map"))];
            var pool = new LanePool(posterior, task.Workers) { Allowance = task.Allowance() - pilot.Evaluations };
            map = map.Refined(pool, visited);
            spent = pilot.Evaluations + pool.Gradients;
        }
        var found = SampleWhitened(task, map, density => Chains(density, task.Random));
        return found with { Diagnostics = found.Diagnostics with { Gradients = found.Diagnostics.Gradients + spent } };
    }
}
