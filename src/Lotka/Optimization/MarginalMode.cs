using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// The mode of the first, structural, coordinates with the rest integrated out by Laplace's method. The joint mode will
/// not do: it shrinks a variance toward zero along with the terms that it governs.
/// </summary>
/// <param name="Centre">The structural mode, the others' mode given it, and their covariance factor there.</param>
/// <param name="Structural">The covariance factor of the structural coordinates.</param>
internal sealed record MarginalMode(Affine Centre, Matrix Structural, double LogMarginal, bool Converged)
{
    private const int MostIterations = 30;
    private const double LongestStep = 1;

    /// <summary>
    /// Newton's method on finite differences of the marginal. Null when the density is zero or undefined at the start.
    /// </summary>
    public static MarginalMode? Find(LanePool pool, double[] start, int structural)
    {
        if (Settle(pool, new Affine(start, Matrix.Identity(start.Length - structural))) is not { } centre)
            return null;
        var spread = 0.3 * Matrix.Identity(structural);
        for (int iteration = 0; iteration < MostIterations && centre.Found && structural > 0; iteration++)
        {
            if (Curvature(pool, centre, spread) is not var (gradient, hessian))
            {
                spread = 0.3 * spread;
                continue;
            }
            var exact = Cholesky.OfPrecision(hessian);
            var relative = exact ?? Cholesky.OfRidgedPrecision(hessian, leastRidge: 0.3);
            double[] scaled = new double[structural];
            relative.LowerTransposeTimes(gradient, scaled);
            spread = Bounded(spread * relative, out bool cut);
            if (exact is not null && !cut && Vectors.Norm(scaled) < 0.05)
                return new(centre.Approximation, spread, centre.LogMarginal, Converged: true);
            if (Climb(pool, centre, spread.Times(scaled)) is not { } better)
                return new(centre.Approximation, spread, centre.LogMarginal,
                    Converged: exact is not null && Vectors.Norm(scaled) < 0.5);
            centre = better;
        }
        return new(centre.Approximation, spread, centre.LogMarginal, Converged: centre.Found && structural == 0);
    }

    /// <summary>
    /// The search for the others' mode after the structural coordinates move by <paramref name="change"/>.
    /// </summary>
    public static ConditionalMode Moved(Affine origin, double[] change)
    {
        double[] position = [.. origin.Centre];
        Vectors.AddScaled(position, 1, change);
        return new ConditionalMode(origin with { Centre = position });
    }

    // Short searches, each in coordinates whitened by the last, cross a narrow valley far sooner than one long search.
    private static ConditionalMode? Settle(LanePool pool, Affine guess)
    {
        for (int round = 1; ; round++)
        {
            var mode = new ConditionalMode(guess);
            pool.Run(mode.Search(mostIterations: 60));
            if (mode.Status == SearchStatus.BadStart)
                return null;
            if ((round > 1 && mode is { Found: true, Status: SearchStatus.Converged }) || round == 30)
                return mode;
            guess = mode.Approximation;
        }
    }

    // The marginal's gradient and negative Hessian in the coordinates of `spread`; null if a search failed.
    private static (double[] Gradient, Matrix Hessian)? Curvature(LanePool pool, ConditionalMode centre, Matrix spread)
    {
        const double H = 0.3;
        int size = spread.Size;
        var origin = centre.Approximation;
        ConditionalMode At(int i, int j, double sign) =>
            Moved(origin, spread.Times([.. Enumerable.Range(0, size).Select(k => k == i || k == j ? sign * H : 0)]));
        var pairs = Enumerable.Range(0, size)
            .SelectMany(i => Enumerable.Range(0, i + 1).Select(j => (I: i, J: j))).ToArray();
        ConditionalMode[] up = [.. pairs.Select(pair => At(pair.I, pair.J, 1))],
            down = [.. pairs.Select(pair => At(pair.I, pair.J, -1))];
        pool.Run([.. up.Concat(down).Select(mode => mode.Search())]);
        if (!up.Concat(down).All(mode => mode.Found))
            return null;

        static int Index(int i, int j) => Math.Max(i, j) * (Math.Max(i, j) + 1) / 2 + Math.Min(i, j);
        double Bend(int i, int j) =>
            (2 * centre.LogMarginal - up[Index(i, j)].LogMarginal - down[Index(i, j)].LogMarginal) / (H * H);
        return (
            [.. Enumerable.Range(0, size)
                .Select(i => (up[Index(i, i)].LogMarginal - down[Index(i, i)].LogMarginal) / (2 * H))],
            Matrix.Of(size, (i, j) => i == j ? Bend(i, i) : (Bend(i, j) - Bend(i, i) - Bend(j, j)) / 2));
    }

    // Several lengths of the step are tried at once, each in a lane.
    private static ConditionalMode? Climb(LanePool pool, ConditionalMode centre, double[] step)
    {
        double longest = Math.Min(1, LongestStep / step.Max(Math.Abs));
        var origin = centre.Approximation;
        ConditionalMode[] trials = [.. new[] { 1.5, 1, 0.5, 0.15 }
            .Select(share => Moved(origin, [.. step.Select(change => share * longest * change)]))];
        pool.Run([.. trials.Select(trial => trial.Search())]);
        var best = trials.MaxBy(trial => trial.LogMarginal)!;
        return best.LogMarginal > centre.LogMarginal ? best : null;
    }

    // A flat stretch of the marginal must not send the next differences far out.
    private static Matrix Bounded(Matrix spread, out bool cut)
    {
        double widest = spread.Diagonal().Max();
        cut = widest > 3;
        return cut ? 3 / widest * spread : spread;
    }
}
