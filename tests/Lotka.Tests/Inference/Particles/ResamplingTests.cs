using Lotka.Inference;
using Lotka.Numerics;

namespace Lotka.Tests.Inference;

public class ResamplingTests
{
    // The filter's likelihood is unbiased only if this holds, even for a particle that is due less than one child.
    [Fact]
    public void A_particles_mean_number_of_children_is_its_weight_over_the_mean_weight()
    {
        const int Rounds = 10_000;
        double[] weights = [0.1, 2.6, 0, 0.9, 1.4], children = new double[weights.Length];
        double[] logWeights = Array.ConvertAll(weights, weight => Math.Log(weight) - 1000);
        var (lineage, random) = (new Lineage(1, weights.Length), new RandomStream(1));
        for (int round = 0; round < Rounds; round++)
        {
            Assert.Equal(-1000, lineage.Resample(0, logWeights, random), 1e-9);
            foreach (int parent in lineage.Parents(0))
                children[parent]++;
        }

        Assert.All(weights.Zip(children), pair => Assert.Equal(pair.First, pair.Second / Rounds, 0.02));
        Assert.Equal(0, children[2]);
    }
}
