using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Results;
using Lotka.Sampling;

namespace Lotka.Inference;

/// <summary>What a method found of a posterior: the mode alone, approximate draws, or a sample.</summary>
/// <param name="Draws">As <see cref="Problem"/> defines a draw.</param>
internal sealed record InferenceResult(double[][] Draws, double[] LogDensities, FitDiagnostics Diagnostics)
{
    private const int LaplaceDraws = 2000;

    // Tempering's hottest chains spread this many times as far as the posterior does around its mode.
    private const double TemperingReach = 3;

    /// <summary>Null unless the method was a sampler.</summary>
    public McmcSample? Sample { get; init; }

    /// <summary>What made the draws.</summary>
    public FitMethod Method { get; private init; } = FitMethod.Laplace;

    /// <summary>The iterations of each chain that were not kept.</summary>
    public int WarmUp { get; init; }

    /// <summary>What the method itself has to warn of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Where an optimiser's starts ended, best first.</summary>
    public IReadOnlyList<LocalOptimum> Optima { get; init; } = [];

    /// <summary>The fitted counts, from a method whose counts do not follow from its draws alone.</summary>
    public FittedPeriod[]? Fitted { get; init; }

    public static InferenceResult Of(ModeSearch search, FitSettings settings, RandomStream random, Workers workers,
        Action<RunProgress>? progress, Checkpoint? checkpoint = null) => settings.Method switch
        {
            FitMethod.Map or FitMethod.Mle => BestFit.Explore(search, settings, random, workers),
            FitMethod.Pmmh => ParticleFit.Explore(search, settings, random, workers, progress, checkpoint),
            FitMethod.Laplace => Approximate(search, search.LaplacePositions(LaplaceDraws, random)),
            _ => Sampled(search, ChainsFor(search, settings.Method, random, workers, checkpoint), draws => Solved(search, draws), settings,
                progress),
        };

    /// <summary>At most <paramref name="most"/> of the points, evenly spaced.</summary>
    public static T[] Thin<T>(T[] points, int most) =>
        points.Length <= most ? points : [.. Enumerable.Range(0, most).Select(index => points[(int)((long)index * points.Length / most)])];

    // An approximation can reach where the posterior is zero. Such draws are dropped, and many of them fail the fit.
    public static InferenceResult Approximate(ModeSearch search, double[][] positions)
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
            new FitDiagnostics { Converged = converged, Draws = positions.Length == 1 ? 0 : solved.Length, Gradients = search.Gradients })
        {
            Warnings = solved.Length >= (1 - SeasonFigures.MostUnsolved) * positions.Length ? [] :
            [
                $"{Wording.Count(positions.Length - solved.Length)} of the approximation's {Wording.Count(positions.Length)} draws lie "
                    + "where the model cannot be solved, and are left out. Leave out --method, to sample the posterior itself.",
            ],
        };
    }

    /// <summary>Runs any sampler until it converges.</summary>
    /// <param name="unwhiten">Gives draws their positions as <see cref="Problem"/> defines a draw, and the log densities to record.</param>
    public static InferenceResult Sampled(ModeSearch search, Chains chains, Func<Draw[], IEnumerable<Draw>> unwhiten, FitSettings settings,
        Action<RunProgress>? progress)
    {
        // R-hat is not the same for a rate as for its log, so it is taken of the values that the draws files hold.
        var unknowns = search.Posterior.Problem.Unknowns;
        Draw WithValues(Draw draw) =>
            draw with
            {
                Values = [.. unknowns.Select((unknown, i) => unknown.Value(draw.Position[i])),
                .. draw.Position[unknowns.Count..]]
            };
        var sampler = new Sampler(chains, draws => unwhiten(draws).Select(WithValues), (warmingUp, done, left) =>
            progress?.Invoke(new RunProgress(warmingUp ? "Warming up" : "Sampling", done, left)));
        var sample = sampler.Run(settings.MaxDraws);
        var diagnostics = new FitDiagnostics
        {
            Converged = sample.Converged,
            MaxRhat = double.IsFinite(sample.MaxRhat) ? sample.MaxRhat : null,
            MinEss = sample.MinEss,
            Divergences = sample.Divergences,
            Draws = sample.Draws.Count,
            Gradients = search.Gradients + (chains is NutsChains ? chains.Evaluations : 0),
        };
        return new([.. sample.Draws.Select(draw => draw.Position)], [.. sample.Draws.Select(draw => draw.LogDensity)], diagnostics)
        {
            Sample = sample,
            Method = settings.Method,
            WarmUp = sampler.Discarded,
            Warnings = [.. chains.Warnings],
        };
    }

    private static Chains ChainsFor(ModeSearch search, FitMethod method, RandomStream random, Workers workers, Checkpoint? checkpoint)
    {
        var density = search.Map.Whiten(search.Posterior);
        return method == FitMethod.Nuts ? new NutsChains(density, workers, random, checkpoint)
            : new MetropolisChains(density, workers, random, checkpoint, reach: method == FitMethod.Tempering ? TemperingReach : null);
    }

    private static IEnumerable<Draw> Solved(ModeSearch search, Draw[] whitened) =>
        search.Posterior.Solve(search.Map.Positions(whitened.Select(draw => draw.Position)), withMeans: false)
            .Zip(whitened, (solution, draw) => new Draw(solution.Draw, solution.LogDensity, draw.Transition));
}
