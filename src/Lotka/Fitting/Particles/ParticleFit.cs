using Lotka.Numerics;

namespace Lotka.Fitting;

internal static class ParticleFit
{
    public static Exploration Explore(ModeSearch search, FitSettings settings, RandomStream random, Workers workers,
        Action<FitProgress>? progress) => throw new InputException("--method pmmh is not built yet.");
}
