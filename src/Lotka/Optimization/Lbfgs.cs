using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// Limited-memory BFGS. Within a <see cref="Box"/>, the coordinates that the gradient presses against a bound are held,
/// and each step is cut back into the box.
/// </summary>
internal sealed class Lbfgs(double[] start, double gradientTolerance = 1e-5, int mostIterations = 2000)
    : LocalOptimiser(start.Length)
{
    private const int Memory = 20, IdleSteps = 3;

    private readonly Point trial = new(start.Length);
    private int idle;

    public Box? Box { get; init; }

    /// <summary>
    /// The search has also converged when a few steps in a row promise less than this. It holds at any scale.
    /// </summary>
    public double LeastGain { get; init; }

    /// <summary>
    /// Each past step s, with the fall y of the gradient over it. Searches of similar densities may pass it on.
    /// </summary>
    public List<(double[] S, double[] Y)> History { get; init; } = [];

    public override bool NeedsGradients => true;

    public override IEnumerable<Point> Search()
    {
        start.CopyTo(Best.Position, 0);
        Box?.Clamp(Best.Position);
        yield return Best;
        for (int iteration = 0; iteration < mostIterations && Status == SearchStatus.IterationLimit; iteration++)
        {
            if (!double.IsFinite(Best.LogDensity))
                Status = SearchStatus.BadStart;
            else if (Vectors.Norm(Free(Best.Gradient)) <= gradientTolerance || idle == IdleSteps)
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
            yield return Step(direction, length);
            double gain = trial.LogDensity - Best.LogDensity,
                slopeThere = Vectors.Dot(Unblocked(direction, trial), trial.Gradient);
            double promise = Box is null ? length * slope
                : Vectors.Dot(Vectors.Difference(trial.Position, Best.Position), Best.Gradient);

            // Near the top, gains drown in rounding, and the slope alone can tell that a step was not too long.
            if (!(promise > 0
                && (gain >= 1e-4 * promise || (gain >= -1e3 * rounding && Math.Abs(slopeThere) <= 0.9 * slope))))
            {
                tooLong = length;
            }
            else if (slopeThere > 0.9 * slope)
            {
                tooShort = length;
            }
            else
            {
                idle = promise < LeastGain ? idle + 1 : 0;
                Accept();
                yield break;
            }
            length = double.IsInfinity(tooLong) ? 3 * length : tooShort == 0 ? length / 4 : (tooShort + tooLong) / 2;
        }
        if (tooShort > 0)
        {
            yield return Step(direction, tooShort);
            trial.CopyTo(Best);
        }
        if (History.Count == 0)
            Status = SearchStatus.Stalled;
        else if (Math.Max(1, tooShort) * slope < LeastGain)
            Status = SearchStatus.Converged;
        History.Clear();
    }

    private Point Step(double[] direction, double length)
    {
        Best.Position.CopyTo(trial.Position, 0);
        Vectors.AddScaled(trial.Position, length, direction);
        Box?.Clamp(trial.Position);
        return trial;
    }

    private void Accept()
    {
        if (History.Count == Memory)
            History.RemoveAt(0);
        History.Add((Vectors.Difference(trial.Position, Best.Position),
            Vectors.Difference(Best.Gradient, trial.Gradient)));
        trial.CopyTo(Best);
    }

    // Nocedal's two-loop recursion, among the free coordinates. The first step is at most one unit long.
    private double[] Direction()
    {
        var steps = Box is null
            ? History
            : [.. History.Select(step => (S: Free(step.S), Y: Free(step.Y)))
                .Where(step => Vectors.Dot(step.S, step.Y) > 0)];
        double[] q = [.. Free(Best.Gradient)], alpha = new double[steps.Count];
        for (int i = steps.Count - 1; i >= 0; i--)
        {
            var (s, y) = steps[i];
            alpha[i] = Vectors.Dot(s, q) / Vectors.Dot(s, y);
            Vectors.AddScaled(q, -alpha[i], y);
        }
        Vectors.Scale(q, steps is [.., var (lastS, lastY)]
            ? Vectors.Dot(lastS, lastY) / Vectors.Dot(lastY, lastY)
            : 1 / Math.Max(1, Vectors.Norm(q)));
        for (int i = 0; i < steps.Count; i++)
        {
            var (s, y) = steps[i];
            Vectors.AddScaled(q, alpha[i] - Vectors.Dot(y, q) / Vectors.Dot(s, y), s);
        }
        return Unblocked(q, Best);
    }

    private double[] Free(double[] vector) => Without(vector, Best.Position, Best.Gradient);

    private double[] Unblocked(double[] direction, Point at) => Without(direction, at.Position, direction);

    // The vector, less the coordinates in which a bound blocks the heading.
    private double[] Without(double[] vector, double[] position, double[] heading) =>
        Box is { } box
            ? [.. vector.Select((element, axis) => box.Blocks(position, axis, heading[axis]) ? 0 : element)]
            : vector;
}
