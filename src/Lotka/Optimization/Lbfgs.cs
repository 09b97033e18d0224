using Lotka.Numerics;

namespace Lotka.Optimization;

internal enum SearchStatus
{
    Converged,

    /// <summary>The density is zero or undefined at the start.</summary>
    BadStart,

    /// <summary>No step along the gradient improves the density.</summary>
    Stalled,
    IterationLimit,
}

/// <summary>
/// Climbs to a maximum by limited-memory BFGS. A failure is a status, and <see cref="Best"/> is still the best point found.
/// </summary>
internal sealed class Lbfgs(double[] start, double gradientTolerance = 1e-5, int mostIterations = 2000)
{
    private const int Memory = 20;

    // Each past step s, with the fall y of the gradient over it.
    private readonly List<(double[] S, double[] Y)> history = [];
    private readonly Point trial = new(start.Length);

    public Point Best { get; } = new(start.Length);

    public SearchStatus Status { get; private set; } = SearchStatus.IterationLimit;

    /// <summary>The search, as a job for a <see cref="LanePool"/>.</summary>
    public IEnumerable<Point> Search()
    {
        start.CopyTo(Best.Position, 0);
        yield return Best;
        for (int iteration = 0; iteration < mostIterations && Status == SearchStatus.IterationLimit; iteration++)
        {
            if (!double.IsFinite(Best.LogDensity))
                Status = SearchStatus.BadStart;
            else if (Vectors.Norm(Best.Gradient) <= gradientTolerance)
                Status = SearchStatus.Converged;
            else
                foreach (var point in LineSearch(Direction()))
                    yield return point;
        }
    }

    // Bisects and expands until the weak Wolfe conditions hold. An undefined point counts as too far.
    private IEnumerable<Point> LineSearch(double[] direction)
    {
        double slope = Vectors.Dot(direction, Best.Gradient), rounding = 1e-10 * (1 + Math.Abs(Best.LogDensity));
        double tooShort = 0, tooLong = double.PositiveInfinity, length = 1;
        for (int attempt = 0; attempt < 40; attempt++)
        {
            Best.Position.CopyTo(trial.Position, 0);
            Vectors.AddScaled(trial.Position, length, direction);
            yield return trial;
            double gain = trial.LogDensity - Best.LogDensity, slopeThere = Vectors.Dot(direction, trial.Gradient);

            // Near the top, gains drown in rounding, and the slope alone can tell that a step was not too long.
            if (!(gain >= 1e-4 * length * slope || (gain >= -1e3 * rounding && Math.Abs(slopeThere) <= 0.9 * slope)))
            {
                tooLong = length;
            }
            else if (slopeThere > 0.9 * slope)
            {
                tooShort = length;
            }
            else
            {
                Accept();
                yield break;
            }
            length = double.IsInfinity(tooLong) ? 3 * length : tooShort == 0 ? length / 4 : (tooShort + tooLong) / 2;
        }
        if (history.Count == 0)
            Status = SearchStatus.Stalled;
        history.Clear();
    }

    private void Accept()
    {
        if (history.Count == Memory)
            history.RemoveAt(0);
        history.Add((Vectors.Difference(trial.Position, Best.Position), Vectors.Difference(Best.Gradient, trial.Gradient)));
        trial.CopyTo(Best);
    }

    // Nocedal's two-loop recursion. The first step is at most one unit long.
    private double[] Direction()
    {
        double[] q = [.. Best.Gradient], alpha = new double[history.Count];
        for (int i = history.Count - 1; i >= 0; i--)
        {
            var (s, y) = history[i];
            alpha[i] = Vectors.Dot(s, q) / Vectors.Dot(s, y);
            Vectors.AddScaled(q, -alpha[i], y);
        }
        Vectors.Scale(q, history is [.., var (lastS, lastY)]
            ? Vectors.Dot(lastS, lastY) / Vectors.Dot(lastY, lastY)
            : 1 / Math.Max(1, Vectors.Norm(q)));
        for (int i = 0; i < history.Count; i++)
        {
            var (s, y) = history[i];
            Vectors.AddScaled(q, alpha[i] - Vectors.Dot(y, q) / Vectors.Dot(s, y), s);
        }
        return q;
    }
}
