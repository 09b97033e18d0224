using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>The mode of the last coordinates while the first are held, and the normal approximation there.</summary>
/// <param name="guess">
/// A start, with a covariance factor for the coordinates that move. The closer both are, the quicker the search.
/// </param>
internal sealed class ConditionalMode(Affine guess)
{
    private const double DifferenceStep = 1e-4;

    public SearchStatus Status { get; private set; } = SearchStatus.BadStart;

    public double[] Position { get; private set; } = guess.Centre;

    /// <summary>The covariance factor at the mode, in the coordinates of the guess.</summary>
    public Matrix RelativeFactor { get; private set; } = Matrix.Identity(guess.Factor.Size);

    /// <summary>
    /// Laplace's approximation to the log marginal density of the held coordinates; negative infinity when
    /// the search failed.
    /// </summary>
    public double LogMarginal { get; private set; } = double.NegativeInfinity;

    public bool Found => double.IsFinite(LogMarginal);

    public Affine Approximation => new(Position, guess.Factor * RelativeFactor);

    /// <summary>The search, as a job for a <see cref="LanePool"/>.</summary>
    public IEnumerable<Point> Search(double tolerance = 1e-4, int mostIterations = 300) =>
        guess.Run(Whitened(tolerance, mostIterations));

    private IEnumerable<Point> Whitened(double tolerance, int mostIterations)
    {
        int size = guess.Factor.Size;
        var optimiser = new Lbfgs(new double[size], tolerance, mostIterations);
        foreach (var point in optimiser.Search())
            yield return point;
        (Status, var mode) = (optimiser.Status, optimiser.Best);
        if (Status == SearchStatus.BadStart)
            yield break;
        Position = guess.Position(mode.Position);

        var falls = new Matrix(size);
        var nudged = new Point(size);
        for (int axis = 0; axis < size; axis++)
        {
            mode.CopyTo(nudged);
            nudged.Position[axis] += DifferenceStep;
            yield return nudged;
            Vectors.AddScaled(falls.Row(axis), 1 / DifferenceStep, Vectors.Difference(mode.Gradient, nudged.Gradient));
        }
        var hessian = Matrix.Of(size, (i, j) => (falls[i, j] + falls[j, i]) / 2);

        // Away from a mode the curvature may have the wrong sign. A ridge still makes it a guide for the next search.
        var exact = Cholesky.OfPrecision(hessian);
        RelativeFactor = exact ?? Cholesky.OfRidgedPrecision(hessian);
        if (exact is not null && Vectors.Norm(mode.Gradient) < 0.1)
            LogMarginal = mode.LogDensity + RelativeFactor.LowerLogDeterminant() + guess.Factor.LowerLogDeterminant();
    }
}
