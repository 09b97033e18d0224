using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Fitting;

/// <summary>What a method found of a posterior: the mode alone, approximate draws, or a sample.</summary>
/// <param name="Draws">As <see cref="Problem"/> defines a draw.</param>
internal sealed record Exploration(double[][] Draws, double[] LogDensities, FitDiagnostics Diagnostics)
{
    private const int LaplaceDraws = 2000;

    /// <summary>Null unless the method was a sampler.</summary>
    public Sample? Sample { get; init; }

    /// <summary>The iterations of each chain that were not kept.</summary>
    public int WarmUp { get; init; }

    /// <summary>What the method itself has to warn of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Where an optimiser's starts ended, best first.</summary>
    public IReadOnlyList<Summit> Optima { get; init; } = [];

    /// <summary>The fitted counts, from a method whose counts do not follow from its draws alone.</summary>
    public FittedPeriod[]? Fitted { get; init; }

    public static Exploration Of(ModeSearch search, FitSettings settings, RandomStream random, Workers workers,
        Action<FitProgress>? progress) => settings.Method switch
        {
            FitMethod.Map or FitMethod.Mle => BestFit.Explore(search, settings, random, workers),
            FitMethod.Pmmh => ParticleFit.Explore(search, settings, random, workers, progress),
            FitMethod.Laplace => Approximate(search, search.Map.Positions(
                Enumerable.Range(0, LaplaceDraws).Select(_ => Array.ConvertAll(search.Mode.Centre.Centre, _ => random.Normal())))),
            _ => Sampled(search, settings.MaxDraws, random, workers, progress),
        };

    /// <summary>At most <paramref name="most"/> of the points, evenly spaced.</summary>
    public static double[][] Thin(double[][] points, int most) =>
        points.Length <= most ? points : [.. Enumerable.Range(0, most).Select(index => points[(int)((long)index * points.Length / most)])];

    // An approximation can reach where the posterior is zero. Such draws are dropped, and many of them fail the fit.
    public static Exploration Approximate(ModeSearch search, double[][] positions)
    {
        var solved = positions.Zip(search.Posterior.Solve(positions, withMeans: false))
            .Where(pair => double.IsFinite(pair.Second.LogDensity)).ToArray();
        if (solved.Length == 0)
            throw new InputException("The normal approximation lies where the model cannot be solved. "
                + "Leave out --method, to sample the posterior itself.");
        bool converged = search.Mode.Converged && solved.Length >= 0.9 * positions.Length;
        return new(
            [.. solved.Select(pair => pair.Second.Draw)],
            [.. solved.Select(pair => pair.Second.LogDensity)],
            new FitDiagnostics { Converged = converged, Draws = positions.Length == 1 ? 0 : solved.Length, Gradients = search.Gradients });
    }

    private static Exploration Sampled(ModeSearch search, int mostDraws, RandomStream random, Workers workers,
        Action<FitProgress>? progress)
    {
        var pool = new LanePool(search.Map.Whiten(search.Posterior), workers);
        var sampler = new Sampler(
            pool,
            random,
            whitened => search.Posterior.Solve(search.Map.Positions(whitened), withMeans: false)
                .Select(solution => (solution.Draw, solution.LogDensity)),
            (warmingUp, done, left) => progress?.Invoke(new FitProgress(warmingUp ? "Warming up" : "Sampling", done, left)));
        var sample = sampler.Run(mostDraws);
        var diagnostics = new FitDiagnostics
        {
            Converged = sample.Converged,
            MaxRhat = double.IsFinite(sample.MaxRhat) ? sample.MaxRhat : null,
            MinEss = sample.MinEss,
            Divergences = sample.Divergences,
            Draws = sample.Draws.Count,
            Gradients = search.Gradients + pool.Gradients,
        };
        return new(
            [.. sample.Draws.Select(draw => draw.Values)],
            [.. sample.Draws.Select(draw => draw.LogDensity)],
            diagnostics)
        {
            Sample = sample,
            WarmUp = sampler.Discarded,
        };
    }
}
