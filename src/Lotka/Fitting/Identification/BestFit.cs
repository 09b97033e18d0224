using Lotka.Numerics;

namespace Lotka.Fitting;

internal static class BestFit
{
    public static Exploration Explore(ModeSearch search, FitSettings _1, RandomStream _2, Workers _3) =>
        Exploration.Approximate(search, [search.Mode.Centre.Centre]);
}
