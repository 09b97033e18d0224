using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// The density of the first, outer, coordinates with the inner ones integrated out by Laplace's method:
/// f − ½·log det H at the inner mode, where H is minus the inner Hessian. Each evaluation starts from an earlier one,
/// so one thread owns an instance.
/// </summary>
/// <param name="guess">A whole position, near which the inner mode is first looked for.</param>
/// <param name="allowance">The gradients after which a search stops where it is.</param>
internal sealed class LaplaceMarginal(ILaneDensity joint, int outer, double[] guess,
    long allowance = long.MaxValue, CancellationToken cancellation = default)
{
    // In inner standard deviations.
    private const double ModeTolerance = 1e-5, HessianStep = 1e-5, SkewStep = 0.03;

    private readonly LanePool pool = new(joint, new Workers(1, cancellation)) { Allowance = allowance };
    private readonly int inner = guess.Length - outer;
    private InnerMode last = new(new Affine(guess, Matrix.Identity(guess.Length - outer)), []);

    public long Gradients => pool.Gradients;

    /// <summary>
    /// The value at the outer part of a position; negative infinity where the inner ones have no mode.
    /// </summary>
    public double At(double[] position, Action<Point>? penalty = null) => Settle(position[..outer]) is { } mode
        ? Top(mode.Frame, penalty).LogDensity + mode.Frame.Factor.LowerLogDeterminant()
        : double.NegativeInfinity;

    /// <summary>Runs a search of the outer coordinates. The result holds the inner ones too.</summary>
    /// <param name="penalty">
    /// Adds a penalty to a whole point's density and gradient. It moves the inner coordinates, but is left out of H.
    /// </param>
    public Optimum Climb(LocalOptimiser optimiser, Action<Point>? penalty = null)
    {
        var best = (Position: last.Frame.Centre, LogDensity: double.NegativeInfinity);
        foreach (var point in optimiser.Search())
        {
            point.LogDensity = double.NegativeInfinity;
            if (Settle(point.Position) is not { } mode)
                continue;
            var top = Top(mode.Frame, penalty);
            if (optimiser.NeedsGradients)
                mode.Total(top.Gradient, Skew(mode.Frame)).CopyTo(point.Gradient, 0);
            if (double.IsFinite(top.LogDensity + Vectors.Norm(point.Gradient)))
                point.LogDensity = top.LogDensity + mode.Frame.Factor.LowerLogDeterminant();
            if (point.LogDensity > best.LogDensity)
                (best, last) = ((top.Position, point.LogDensity), mode);
            if (pool.IsSpent)
                break;
        }
        return new Optimum(
            optimiser.Status == SearchStatus.BadStart ? last.Held(optimiser.Best.Position) : best.Position,
            best.LogDensity, optimiser.Status);
    }

    // Short searches, each in coordinates whitened by the last. One that starts from a known mode gives up sooner.
    private InnerMode? Settle(double[] held)
    {
        var frame = last.Frame with
        {
            Centre = Evaluate([last.Drifted(held), last.Held(held)]).MaxBy(point => point.LogDensity)!.Position,
        };
        for (int round = 0; round < (last.Drift.Length == 0 ? 30 : 8); round++)
        {
            var search = new Lbfgs(new double[inner], ModeTolerance, mostIterations: 40);
            pool.Run(frame.Run(search.Search()));
            if (search.Status == SearchStatus.BadStart)
                return null;
            frame = frame with { Centre = frame.Position(search.Best.Position) };

            Point[] probes = Evaluate([frame.Centre, .. Along(frame, HessianStep)]);
            double[][] changes =
                [.. probes.Skip(1).Select(probe => Vectors.Difference(probe.Gradient, probes[0].Gradient))];
            var falls = new Matrix(inner);
            for (int axis = 0; axis < inner; axis++)
                frame.Factor.LowerTransposeTimes(changes[axis].AsSpan(outer), falls.Row(axis));
            var hessian = Matrix.Of(inner, (i, j) => -(falls[i, j] + falls[j, i]) / (2 * HessianStep));
            var exact = Cholesky.OfPrecision(hessian);
            frame = frame with { Factor = frame.Factor * (exact ?? Cholesky.OfRidgedPrecision(hessian)) };

            // Differences are accurate only in coordinates that were nearly white already.
            bool wasWhite = hessian.Diagonal().All(entry => entry is > 0.01 and < 100);
            if (exact is not null && wasWhite && search.Status == SearchStatus.Converged)
                return new InnerMode(frame,
                    [.. Enumerable.Range(0, outer).Select(axis => Drift(frame, exact, changes, axis))]);
        }
        return null;
    }

    // H⁻¹·∂²f/∂inner∂outer, from the outer gradient's changes along the old frame's axes.
    private double[] Drift(Affine frame, Matrix relative, double[][] changes, int axis)
    {
        double[] cross = new double[inner];
        relative.LowerTransposeTimes(Statistics.Column(changes, axis), cross);
        Vectors.Scale(cross, 1 / HessianStep);
        return frame.Factor.Times(cross);
    }

    // The gradient of −½·log det H is ½·Σ f‴[l, l, ·] over the columns l of a factor of H⁻¹: second differences
    // of the gradient.
    private double[] Skew(Affine frame)
    {
        Point[] probes = Evaluate([frame.Centre, .. Along(frame, SkewStep), .. Along(frame, -SkewStep)]);
        double[] sum = new double[outer + inner];
        foreach (var probe in probes.Skip(1))
            Vectors.AddScaled(sum, 0.5 / (SkewStep * SkewStep), Vectors.Difference(probe.Gradient, probes[0].Gradient));
        return sum;
    }

    private Point Top(Affine frame, Action<Point>? penalty)
    {
        if (penalty is null)
            return Evaluate(frame.Centre)[0];
        IEnumerable<Point> Pulled(IEnumerable<Point> job)
        {
            foreach (var point in job)
            {
                yield return point;
                penalty(point);
            }
        }

        var search = new Lbfgs(new double[inner], gradientTolerance: 1e-3, mostIterations: 100) { LeastGain = 1e-6 };
        pool.Run(Pulled(frame.Run(search.Search())));
        var top = Evaluate(frame.Position(search.Best.Position))[0];
        penalty(top);
        return top;
    }

    private IEnumerable<double[]> Along(Affine frame, double step) => Enumerable.Range(0, inner).Select(axis =>
    {
        double[] position = [.. frame.Centre];
        for (int row = axis; row < inner; row++)
            position[outer + row] += step * frame.Factor[row, axis];
        return position;
    });

    private Point[] Evaluate(params double[][] positions)
    {
        Point[] points = Array.ConvertAll(positions, position => new Point(position.Length));
        for (int index = 0; index < points.Length; index++)
            positions[index].CopyTo(points[index].Position, 0);
        pool.Run(Array.ConvertAll(points, point => (IEnumerable<Point>)[point]));
        return points;
    }

    /// <param name="Frame">The whole position at the mode, and a factor of H⁻¹.</param>
    /// <param name="Drift">How the mode moves with each outer coordinate; empty when that is not known.</param>
    private sealed record InnerMode(Affine Frame, double[][] Drift)
    {
        public double[] Held(double[] held) => [.. held, .. Frame.Centre.AsSpan(held.Length)];

        public double[] Drifted(double[] held)
        {
            double[] position = Held(held);
            foreach (var (axis, drift) in Drift.Index())
                Vectors.AddScaled(position.AsSpan(held.Length), held[axis] - Frame.Centre[axis], drift);
            return position;
        }

        /// <summary>The derivative of two terms in each outer coordinate, as the mode follows it.</summary>
        public double[] Total(double[] gradient, double[] skew)
        {
            Vectors.AddScaled(skew, 1, gradient);
            return [.. Drift.Select((drift, axis) => skew[axis] + Vectors.Dot(drift, skew.AsSpan(Drift.Length)))];
        }
    }
}
