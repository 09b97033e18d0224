using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Analysis;

/// <summary>Φ: host infections a day caused by one host infection of a given age. Its integral is R0.</summary>
internal static class GenerationKernel
{
    /// <summary>Φ on days 0, 1, 2 and so on.</summary>
    public static IEnumerable<double> Of(NextGeneration relation)
    {
        var (seed, weights) = relation.TypicalInfection();
        var solver = new DormandPrince((_, x, slopes) => Vectors.Difference(new double[x.Length], relation.V.Times(x)).CopyTo(slopes), seed);
        for (int day = 0; solver.AdvanceTo(day); day++)
            yield return Vectors.Dot(weights, solver.State);
    }
}
