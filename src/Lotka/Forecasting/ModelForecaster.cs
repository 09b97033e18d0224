using Lotka.Compilation.Kernels;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Optimization;

namespace Lotka.Forecasting;

/// <summary>
/// Forecasts by the transmission model. One Laplace approximation holds the parameters, the past knots and the future
/// ones. Each draw from it is solved, and counts are drawn around the solution.
/// </summary>
/// <param name="Search">The last full fit.</param>
/// <param name="Mode">At this origin, given the structural unknowns.</param>
internal sealed record ModelForecaster(ModeSearch Search, Posterior Posterior, Multinormal Mode, int Ahead,
    RandomStream Random, Workers Workers)
    : IForecaster
{
    private const int QuickDraws = 500, FullDraws = 2000, DrawsAtOnce = 200, MostRounds = 5;

    private Problem Problem => Posterior.Problem;

    public static ModelForecaster Start(History known, int ahead, RandomStream random, Workers workers)
    {
        var search = new ModeSearch(ForecastProblem.At(known, ahead), workers);
        return search is { Mode.Converged: true, StepError: <= ModeSearch.StepTolerance }
            ? new(search, search.Posterior, search.Mode.Centre, ahead, random.Split(known.Origin), workers)
            : throw new InputException($"The fit of {search.Posterior.Problem.Model.Name} did not converge. "
                + $"See what {Advice.Operation("fit")} says of it.");
    }

    /// <summary>
    /// Holds the structural unknowns, and finds the others from their last mode, with the same compiled code.
    /// </summary>
    public IForecaster? MovedTo(History later)
    {
        var (problem, first) = (ForecastProblem.WithData(Problem, later, Ahead), Search.Posterior.Grid);
        var grid = TimeGrid.Of(problem.Series, first.LongestStep);
        var feedback = Feedback.For(problem);
        var data = new PosteriorCode(problem, first.ShortestStep / 2, Backends.Fastest).Schedule(grid, feedback);
        var posterior = new Posterior(Posterior.Code, grid, feedback, Workers, data);
        var pool = new LanePool(posterior, Workers);
        var guess = WithKnots(posterior.Dimension - Posterior.Dimension);
        for (int round = 0; round < MostRounds; round++)
        {
            var mode = new ConditionalMode(guess);
            pool.Run(mode.Search(tolerance: 1e-2, mostIterations: 60));
            if (mode.Found)
                return this with { Posterior = posterior, Mode = mode.Approximation };
            guess = mode.Approximation;
        }
        return null;
    }

    public Predictive[] Predict()
    {
        var random = Random.Split(Posterior.Grid.Periods.Count);
        double[][] positions = Posterior == Search.Posterior
            ? Search.Map.Positions(Normals(FullDraws, Posterior.Dimension, random))
            : [.. Normals(QuickDraws, Mode.Root.Size, random).Select(z => Mode.Position(z))];
        Solution[] solved = [.. positions.Chunk(DrawsAtOnce).SelectMany(chunk => Posterior.Solve(chunk))
            .Select(solution => solution with
            {
                Means = solution.Means[^Ahead..],
                Dispersions = solution.Dispersions[^Ahead..],
            })
            .Where(solution => double.IsFinite(solution.LogDensity + solution.Means.Sum()))];
        if (solved.Length < 0.9 * positions.Length)
            throw new InputException($"{Problem.Model.Name} cannot be solved so far ahead for many of its draws.");
        return [.. Enumerable.Range(0, Ahead).Select(step =>
            Predictive.OfCounts([.. solved.Select(draw => (draw.Means[step], Math.Sqrt(draw.Dispersions[step])))],
                random))];
    }

    // In opposite pairs, which steadies the median.
    private static IEnumerable<double[]> Normals(int count, int size, RandomStream random) =>
        Enumerable.Range(0, count / 2).Select(_ => Enumerable.Range(0, size).Select(_ => random.Normal()).ToArray())
            .SelectMany(z => new[] { z, Array.ConvertAll(z, x => -x) });

    // The last approximation, with new knots as their prior has them.
    private Multinormal WithKnots(int more)
    {
        int known = Mode.Root.Size;
        double tau = more > 0 ? Problem.Value(Unknowns.Tau, Mode.Centre) : 0;
        int band = Mode.Root.Band + (Mode.Root.IsFull ? more : 0);
        return new([.. Mode.Centre, .. new double[more]], ArrowMatrix.Of(known + more, Mode.Root.Border, band,
            (i, j) => i < known ? Mode.Root.At(i, j) : i == j ? 1 / tau : 0));
    }
}
