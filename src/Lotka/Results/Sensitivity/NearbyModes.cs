using Lotka.Compilation.Kernels;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Optimization;

namespace Lotka.Results;

/// <summary>
/// Marginal modes of one posterior for several values of its first coordinates, at the cost of joint modes.
/// The two differ by the log determinant of Laplace's method, for which <see cref="Volume"/> stands in.
/// </summary>
internal static class NearbyModes
{
    // In whitened coordinates the gradient is the distance from the mode in standard deviations.
    private const double Tolerance = 0.02, Nudge = 1e-5;
    private const int Iterations = 50, MostRounds = 4;

    /// <summary>Each mode as a draw; null where it was not found.</summary>
    /// <param name="start">A draw from the middle of the posterior.</param>
    /// <param name="held">How many of the first coordinates stay as they are given.</param>
    /// <param name="values">For each mode, the coordinates that take the place of the start's first ones.</param>
    public static double[]?[] Of(Problem problem, TimeGrid grid, double[] start, int held,
        double[][] values, Workers workers)
    {
        var code = new PosteriorCode(problem, grid.ShortestStep, Backends.Fastest);
        var posterior = new Posterior(code, grid, Feedback.For(problem, start), workers);
        var pool = new LanePool(posterior, workers);

        var first = new Climb(Whitened(pool, start, posterior.Layout.Structural, job => job), MostRounds * Iterations);
        pool.Run(first.Search());
        var centre = At(first.Position);
        pool.Run([[centre]]);
        var volume = new Volume(centre, problem.Unknowns, held, grid.Knots);

        var near = Whitened(pool, centre.Position, held, volume.AddedTo);
        var climbs = Array.ConvertAll(values,
            given => new Climb(near with { Centre = [.. given, .. near.Centre.AsSpan(given.Length)] }));
        pool.Run([.. climbs.Select(climb => volume.AddedTo(climb.Search()))]);

        // A mode that lies far off needs a curvature of its own.
        for (int round = 0; round < MostRounds; round++)
        {
            int[] slow = [.. Enumerable.Range(0, climbs.Length)
                .Where(index => climbs[index].Status == SearchStatus.IterationLimit)];
            foreach (int index in slow)
                climbs[index] = new Climb(Whitened(pool, climbs[index].Position, held, volume.AddedTo));
            pool.Run([.. slow.Select(index => volume.AddedTo(climbs[index].Search()))]);
        }
        var solutions = posterior.Solve(Array.ConvertAll(climbs, climb => climb.Position), withMeans: false);
        return [.. climbs.Zip(solutions,
            (climb, solution) => climb.Status == SearchStatus.Converged ? solution.Draw : null)];
    }

    private static Point At(double[] position)
    {
        var point = new Point(position.Length);
        position.CopyTo(point.Position, 0);
        return point;
    }

    // The Hessian by differences of gradients, a column to a lane.
    private static Affine Whitened(LanePool pool, double[] centre, int held,
        Func<IEnumerable<Point>, IEnumerable<Point>> adjusted)
    {
        int size = centre.Length - held;
        Point[] points = [.. Enumerable.Range(0, size + 1).Select(_ => At(centre))];
        for (int axis = 0; axis < size; axis++)
            points[axis].Position[held + axis] += Nudge;
        pool.Run([.. points.Select(point => adjusted([point]))]);
        double Fall(int i, int j) => (points[size].Gradient[held + j] - points[i].Gradient[held + j]) / Nudge;
        var hessian = Matrix.Of(size, (i, j) => (Fall(i, j) + Fall(j, i)) / 2);
        return new Affine(centre, Cholesky.OfPrecision(hessian) ?? Cholesky.OfRidgedPrecision(hessian));
    }

    private sealed class Climb(Affine frame, int iterations = Iterations)
    {
        private readonly Lbfgs optimiser = new(new double[frame.Factor.Size], Tolerance, iterations);

        public SearchStatus Status => optimiser.Status;

        public double[] Position => frame.Position(optimiser.Best.Position);

        public IEnumerable<Point> Search() => frame.Run(optimiser.Search());
    }

    /// <summary>
    /// A quadratic in the structural coordinates. Its slope is the one that makes the centre a mode.
    /// In log τ the true curvature is −2 Σ p(1 − p), where p is the share of a knot's variance that the counts leave.
    /// Its bound, −knots/2, is taken instead, which keeps τ from collapsing.
    /// </summary>
    private sealed class Volume(Point centre, IReadOnlyList<Unknown> unknowns, int held, int knots)
    {
        public IEnumerable<Point> AddedTo(IEnumerable<Point> job)
        {
            foreach (var point in job)
            {
                yield return point;
                for (int axis = held; axis < unknowns.Count && unknowns[axis].IsStructural; axis++)
                {
                    double move = point.Position[axis] - centre.Position[axis],
                        bend = unknowns[axis].Name == Unknowns.Tau
                            ? knots / 2.0
                            : 0;
                    point.LogDensity -= (centre.Gradient[axis] + bend * move / 2) * move;
                    point.Gradient[axis] -= centre.Gradient[axis] + bend * move;
                }
            }
        }
    }
}
