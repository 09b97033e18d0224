using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>The mode of the last coordinates while the first are held, and the normal approximation there.</summary>
/// <param name="guess">
/// A start, with a precision for the coordinates that move. The closer both are, the quicker the search. The Hessian
/// is taken to have that precision's border and band.
/// </param>
internal sealed class ConditionalMode(Multinormal guess)
{
    // In standard deviations.
    private const double DifferenceStep = 1e-5, NearEnough = 0.1;

    // A band that leaves the Hessian at a mode indefinite is doubled, so many times at most.
    private const int MostWidenings = 2;

    public SearchStatus Status { get; private set; } = SearchStatus.BadStart;

    /// <summary>Until the curvature is measured, it has the precision of the guess.</summary>
    public Multinormal Approximation { get => field ?? guess; private set; }

    public double[] Position => Approximation.Centre;

    /// <summary>The joint log density at the mode; negative infinity when that was not reached.</summary>
    public double LogDensity { get; private set; } = double.NegativeInfinity;

    /// <summary>The joint log density's gradient at the mode, once the curvature is measured.</summary>
    public double[] Gradient { get; private set; } = [];

    /// <summary>The largest entry at the outer edge of the Hessian's band, relative to the diagonal.</summary>
    public double EdgeOfBand { get; private set; }

    /// <summary>
    /// Laplace's approximation to the log marginal density of the held coordinates; negative infinity when
    /// the search failed.
    /// </summary>
    public double LogMarginal { get; private set; } = double.NegativeInfinity;

    public bool Found => double.IsFinite(LogMarginal);

    /// <summary>The search, as a job for a <see cref="LanePool"/>.</summary>
    public IEnumerable<Point> Search(double tolerance = 1e-4, int mostIterations = 300) =>
        Climb(tolerance, mostIterations).Concat(MeasureCurvature());

    /// <summary>The search for the mode alone.</summary>
    public IEnumerable<Point> Climb(double tolerance, int mostIterations)
    {
        var optimiser = new Lbfgs(new double[guess.Root.Size], tolerance, mostIterations);
        foreach (var point in guess.Run(optimiser.Search()))
            yield return point;
        if ((Status = optimiser.Status) == SearchStatus.BadStart)
            yield break;
        Approximation = guess with { Centre = guess.Position(optimiser.Best.Position) };
        if (Vectors.Norm(optimiser.Best.Gradient) < NearEnough)
            LogDensity = optimiser.Best.LogDensity;
    }

    private IEnumerable<Point> MeasureCurvature()
    {
        if (Status == SearchStatus.BadStart)
            yield break;
        var (root, atMode) = (guess.Root, double.IsFinite(LogDensity));
        double[] steps = Array.ConvertAll(root.Diagonal(), entry => DifferenceStep / entry);
        for (int widenings = 0; ; widenings++)
        {
            var hessian = new ColouredHessian(Position, steps, root.Border, root.Band << widenings);
            foreach (var point in hessian.Measure())
                yield return point;
            var exact = hessian.Precision.Root();
            if (exact is null && atMode && !hessian.Precision.IsFull && widenings < MostWidenings)
                continue;
            Approximation = new(Position, exact ?? Ridged(hessian.Precision));
            (Gradient, EdgeOfBand) = (hessian.Gradient, hessian.EdgeOfBand);
            if (exact is not null)
                LogMarginal = LogDensity + Approximation.LogVolume;
            yield break;
        }
    }

    // Away from a mode the curvature may have the wrong sign. With enough of the guess's precision added, and as much
    // again, it is still a guide for the next search.
    private ArrowMatrix Ridged(ArrowMatrix precision)
    {
        for (double ridge = 0.01, added = 0; ridge < 1e30; added = ridge, ridge *= 4)
        {
            precision.AddSquare(ridge - added, guess.Root);
            if (precision.Root() is null)
                continue;
            precision.AddSquare(ridge, guess.Root);
            return precision.Root() ?? guess.Root;
        }
        return guess.Root;
    }
}
