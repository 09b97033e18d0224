using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// The mode of the first, structural, coordinates with the rest integrated out by Laplace's method. The joint mode will
/// not do: it shrinks a variance toward zero along with the terms that it governs.
/// </summary>
/// <param name="Centre">The structural mode, the others' mode given it, and their precision there.</param>
/// <param name="Structural">The covariance factor of the structural coordinates.</param>
internal sealed record MarginalMode(Multinormal Centre, Matrix Structural, double LogMarginal, bool Converged)
{
    // A step that gains nothing is tried again from the narrower differences that it leaves.
    private const int MostIterations = 30, MostStalls = 2;
    private const double LongestStep = 1;

    // The Hessian's band starts this wide, and grows by half while an entry at its edge is over this share.
    private const int FirstBand = 32;
    private const double Negligible = 1e-3;

    /// <summary>
    /// Newton's method on finite differences of the marginal. Null when the density is zero or undefined at the start.
    /// </summary>
    /// <param name="series">How many of the last coordinates form a series, whose far parts hardly interact.</param>
    public static MarginalMode? Find(LanePool pool, double[] start, int structural, int series = 0)
    {
        int rest = start.Length - structural;
        return Search(pool, new(start, ArrowMatrix.Identity(rest, rest - series, FirstBand)),
            0.3 * Matrix.Identity(structural), isWhite: false);
    }

    /// <summary>The mode of a density that differs little from this one's.</summary>
    public MarginalMode? Again(LanePool pool) => Search(pool, Centre, Structural, isWhite: true);

    private static MarginalMode? Search(LanePool pool, Multinormal guess, Matrix spread, bool isWhite)
    {
        if (Settle(pool, guess) is not { } centre)
            return null;
        int structural = spread.Size;
        for (int step = 0, stalls = 0; step < MostIterations && centre.Found && structural > 0 && !pool.IsSpent; step++)
        {
            if (Curvature(pool, centre, spread, isWhite) is not var (gradient, hessian))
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
            isWhite = exact is not null && !cut && Vectors.Norm(scaled) < 0.3;
            if (Climb(pool, centre, spread.Times(scaled)) is { } better)
                centre = better;
            else if ((exact is not null && Vectors.Norm(scaled) < 0.5) is var close && (close || ++stalls > MostStalls))
                return new(centre.Approximation, spread, centre.LogMarginal, Converged: close);
        }
        return new(centre.Approximation, spread, centre.LogMarginal, Converged: centre.Found && structural == 0);
    }

    /// <summary>The same normal approximation, with so many more of the first coordinates as structural.</summary>
    public MarginalMode Holding(int more, LanePool pool)
    {
        var (held, root) = (Structural.Size, Centre.Root);
        if (more == 0 || !double.IsFinite(LogMarginal))
            return this;
        ConditionalMode[] up = Along(Centre, Structural, 0.5), down = Along(Centre, Structural, -0.5);
        pool.Run([.. up.Concat(down).Select(mode => mode.Climb(tolerance: 1e-2, mostIterations: 100))]);
        var own = Matrix.Of(more, (i, j) => j <= i ? root[i, j] : 0).LowerInverse();
        var rest = ArrowMatrix.Of(root.Size - more, root.Border - more, root.Band, (i, j) => root[more + i, more + j]);
        return this with
        {
            Centre = Centre with { Root = rest },
            Structural = Matrix.Of(held + more, (i, j) => j > i ? 0 : i < held ? Structural[i, j]
                : j < held ? up[j].Position[i] - down[j].Position[i] : own[i - held, j - held]),
            LogMarginal = LogMarginal - own.LowerLogDeterminant(),
        };
    }

    /// <summary>
    /// The search for the others' mode after the structural coordinates move by <paramref name="change"/>.
    /// </summary>
    public static ConditionalMode Moved(Multinormal origin, double[] change)
    {
        double[] position = [.. origin.Centre];
        Vectors.AddScaled(position, 1, change);
        return new ConditionalMode(origin with { Centre = position });
    }

    private static ConditionalMode[] Along(Multinormal origin, Matrix spread, double length) =>
        [.. Enumerable.Range(0, spread.Size).Select(axis =>
            Moved(origin, [.. Enumerable.Range(0, spread.Size).Select(row => length * spread[row, axis])]))];

    // Short searches, each in coordinates whitened by the last, cross a narrow valley far sooner than one long search.
    private static ConditionalMode? Settle(LanePool pool, Multinormal guess)
    {
        for (int round = 1; ; round++)
        {
            var mode = new ConditionalMode(guess);
            pool.Run(mode.Search(mostIterations: 60));
            if (mode.Status == SearchStatus.BadStart)
                return null;
            bool settled = round > 1 && mode is { Found: true, Status: SearchStatus.Converged };
            if ((settled && mode.EdgeOfBand < Negligible) || round == 30 || pool.IsSpent)
                return mode;
            guess = mode.Approximation;
            if (settled && guess.Root is var root)
                guess = guess with { Root = ArrowMatrix.Of(root.Size, root.Border, root.Band * 3 / 2, root.At) };
        }
    }

    // The marginal's gradient and negative Hessian in the coordinates of `spread`; null if a search failed. The cross
    // terms are most of the cost, and are left out when those coordinates are known to be white.
    private static (double[] Gradient, Matrix Hessian)? Curvature(LanePool pool, ConditionalMode centre, Matrix spread,
        bool isWhite)
    {
        const double H = 0.3;
        int size = spread.Size;
        bool AreFound(ConditionalMode[] modes)
        {
            pool.Run([.. modes.Select(mode => mode.Search())]);
            return modes.All(mode => mode.Found);
        }

        ConditionalMode[] up = Along(centre.Approximation, spread, H), down = Along(centre.Approximation, spread, -H);
        if (!AreFound([.. up, .. down]))
            return null;
        var hessian = Matrix.Of(size, (i, j) =>
            i == j ? (2 * centre.LogMarginal - up[i].LogMarginal - down[i].LogMarginal) / (H * H) : 0);
        var pairs = Enumerable.Range(0, isWhite ? 0 : size)
            .SelectMany(i => Enumerable.Range(0, i).Select(j => (I: i, J: j))).ToArray();
        var corners = Array.ConvertAll(pairs, pair =>
            Moved(up[pair.I].Approximation, Vectors.Difference(up[pair.J].Position, centre.Position)));
        if (!AreFound(corners))
            return null;

        // The marginal is the density at the conditional mode plus a log volume. The first has a known gradient, so
        // its cross terms are central differences. The second bends far less, and a one-sided difference will do.
        var slopes = new Matrix(size);
        for (int i = 0; i < size; i++)
            spread.LowerTransposeTimes(Vectors.Difference(down[i].Gradient, up[i].Gradient), slopes.Row(i));
        static double Volume(ConditionalMode mode) => mode.LogMarginal - mode.LogDensity;
        foreach (var ((i, j), corner) in pairs.Zip(corners))
            hessian[i, j] = hessian[j, i] = (slopes[i, j] + slopes[j, i]) / (4 * H)
                - (Volume(corner) - Volume(up[i]) - Volume(up[j]) + Volume(centre)) / (H * H);
        return ([.. up.Zip(down, (high, low) => (high.LogMarginal - low.LogMarginal) / (2 * H))], hessian);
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
