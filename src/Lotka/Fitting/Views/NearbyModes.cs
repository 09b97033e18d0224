using Lotka.Compilation.Kernels;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Optimization;

namespace Lotka.Fitting;

/// <summary>Modes of one posterior for several values of its first coordinates. They share the curvature of the first of them.</summary>
internal static class NearbyModes
{
    // In whitened coordinates the gradient is the distance from the mode in standard deviations.
    private const double Tolerance = 0.01, Nudge = 1e-5;
    private const int FirstIterations = 15, MostIterations = 200;

    /// <summary>Each mode as a draw; null where it was not found.</summary>
    /// <param name="start">A draw near the first mode.</param>
    /// <param name="held">How many of the first coordinates stay as they are given.</param>
    /// <param name="values">For each mode, the coordinates that take the place of the start's first ones.</param>
    public static double[]?[] Of(Problem problem, TimeGrid grid, double[] start, int held, double[][] values, Workers workers)
    {
        var code = new PosteriorCode(problem, grid.ShortestStep, Backends.Fastest);
        var posterior = new Posterior(code, grid, problem.Seasonal ? new Feedback(problem, start) : null, workers);
        var pool = new LanePool(posterior, workers);

        var rough = Whitened(pool, start, held);
        var first = new Lbfgs(new double[rough.Factor.Size], Tolerance, FirstIterations);
        pool.Run(rough.Run(first.Search()));
        var near = Whitened(pool, rough.Position(first.Best.Position), held);

        var frames = Array.ConvertAll(values, given => near with { Centre = [.. given, .. near.Centre.AsSpan(given.Length)] });
        var searches = Array.ConvertAll(frames, frame => new Lbfgs(new double[frame.Factor.Size], Tolerance, MostIterations));
        pool.Run([.. frames.Zip(searches, (frame, search) => frame.Run(search.Search()))]);
        var solutions = posterior.Solve([.. frames.Zip(searches, (frame, search) => frame.Position(search.Best.Position))], withMeans: false);
        return [.. searches.Zip(solutions, (search, solution) => search.Status == SearchStatus.Converged ? solution.Draw : null)];
    }

    // The Hessian by differences of gradients, a column to a lane.
    private static Affine Whitened(LanePool pool, double[] centre, int held)
    {
        int size = centre.Length - held;
        Point[] points = [.. Enumerable.Range(0, size + 1).Select(_ => new Point(centre.Length))];
        foreach (var (axis, point) in points.Index())
        {
            centre.CopyTo(point.Position, 0);
            if (axis < size)
                point.Position[held + axis] += Nudge;
        }
        pool.Run([.. points.Select(point => new[] { point })]);
        double Fall(int i, int j) => (points[size].Gradient[held + j] - points[i].Gradient[held + j]) / Nudge;
        var hessian = Matrix.Of(size, (i, j) => (Fall(i, j) + Fall(j, i)) / 2);
        return new Affine(centre, Triangle.OfPrecision(hessian) ?? Triangle.OfRidgedPrecision(hessian));
    }
}
