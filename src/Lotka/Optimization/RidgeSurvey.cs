using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// How the conditional mode and its covariance change with the whitened structural coordinates a. Both are found at
/// scattered values of a, in waves, and each wave starts its searches from a regression on those before it.
/// All is in the coordinates that whiten the approximation at the mode.
/// </summary>
internal sealed class RidgeSurvey
{
    private const int ShearBand = 6;

    // The scattered points for each structural coordinate: those at which the curvature is measured, and the others.
    private const int Measured = 6, Unmeasured = 16;

    // The points spread wider than the posterior. One whose log density is so far below the mode's is left out.
    private const double Spread = 1.25, Unlikely = 25;

    private const double Tolerance = 0.01;
    private const int MostIterations = 100;

    private readonly LanePool pool;
    private readonly MarginalMode mode;
    private readonly List<(double[] At, double[] Shift, ArrowMatrix? Factor)> found = [];

    public RidgeSurvey(LanePool pool, MarginalMode mode)
    {
        (this.pool, this.mode) = (pool, mode);
        var (held, root, random) = (mode.Structural.Size, mode.Centre.Root, new RandomStream(0));
        double[][] Points(int each, Func<int, int, double> coordinate) => [.. Enumerable.Range(0, each * held)
            .Select(point => Enumerable.Range(0, held).Select(axis => coordinate(point, axis)).ToArray())];

        found.Add((new double[held], new double[root.Size], ArrowMatrix.Identity(root.Size, root.Border, ShearBand)));
        Shift = FitShift();
        Visit(Points(2, (point, axis) => point / 2 == axis ? point % 2 * 2 - 1 : 0), logScale: null);
        Shift = FitShift();
        Visit(Points(Measured, (_, _) => Spread * random.Normal()), logScale: null);
        Shift = FitShift();
        LogScale = KernelRegression.Through([.. found.Select(point => point.At)],
            [.. found.Select(point => Array.ConvertAll(point.Factor!.Diagonal(), Math.Log))]);
        Shears = FitShears();
        Visit(Points(Unmeasured, (_, _) => Spread * random.Normal()), new(LogScale));
        Shift = FitShift();
    }

    private RidgeSurvey(RidgeSurvey earlier, LanePool pool, double[][] points)
    {
        (this.pool, mode, found) = (pool, earlier.mode, [.. earlier.found]);
        (Shift, LogScale, Shears) = (earlier.Shift, earlier.LogScale, earlier.Shears);
        Visit(points, new(LogScale));
        Shift = FitShift();
    }

    /// <summary>By how many standard deviations the last wave's modes were typically missed, before it.</summary>
    public double Miss { get; private set; }

    /// <summary>The conditional mode.</summary>
    public KernelRegression Shift { get; }

    /// <summary>The log of the diagonal of its covariance factor.</summary>
    public KernelRegression LogScale { get; }

    /// <summary>
    /// The factor's entries near the diagonal and in the border, once each row is divided by its diagonal entry, are
    /// linear in the <see cref="Saturated"/> coordinates. Each row here is a slope, laid out as a
    /// <see cref="NewShear"/> is; the last is the identity.
    /// </summary>
    public WideMatrix Shears { get; }

    /// <summary>The shear is measured near the mode, so it levels off in the tails.</summary>
    public static (double Value, double Slope) Saturated(double a)
    {
        double shrink = 1 / Math.Sqrt(1 + a * a / 16);
        return (a * shrink, shrink * shrink * shrink);
    }

    /// <summary>With one more wave, around some draws of a.</summary>
    public RidgeSurvey Extended(LanePool pool, IEnumerable<double[]> draws) =>
        new(this, pool, [.. draws.Select(draw => Array.ConvertAll(draw, a => Spread * a))]);

    public ArrowMatrix NewShear() => new(mode.Centre.Root.Size, mode.Centre.Root.Border, ShearBand);

    // With a regression for the scale, the curvature is not measured.
    private void Visit(double[][] points, KernelRegression.Cursor? logScale)
    {
        if (pool.IsSpent)
            return;
        var (centre, shift) = (mode.Centre, new KernelRegression.Cursor(Shift));
        var searches = Array.ConvertAll(points, at => MarginalMode.Moved(
            centre with { Centre = centre.Position(shift.At(at).AsSpan(0, centre.Root.Size)) },
            mode.Structural.Times(at)));
        pool.Run([.. searches.Select(search =>
            logScale is null ? search.Search(Tolerance, MostIterations) : search.Climb(Tolerance, MostIterations))]);
        int known = found.Count;
        foreach (var (at, search) in points.Zip(searches))
        {
            double height = logScale is null ? search.LogMarginal
                : search.LogDensity + centre.LogVolume + logScale.At(at).Sum();
            if (height > mode.LogMarginal - Unlikely)
                found.Add((at, centre.Whitened(search.Position),
                    logScale is null ? centre.Root.Over(search.Approximation.Root, ShearBand) : null));
        }
        Miss = Statistics.Summarise([.. found.Skip(known).Select(point =>
            Vectors.Norm(Vectors.Difference(point.Shift, shift.At(point.At).AsSpan(0, centre.Root.Size))))
            .DefaultIfEmpty()])?.Value ?? 0;
    }

    private KernelRegression FitShift() => KernelRegression.Through([.. found.Select(point => point.At)],
        [.. found.Select(point => point.Shift)], like: Shift);

    // By least squares, with a ridge for the directions in which no point was found.
    private WideMatrix FitShears()
    {
        var (held, identity) = (mode.Structural.Size, found[0].Factor!);
        double[][] amounts = [.. found.Select(point => Array.ConvertAll(point.At, a => Saturated(a).Value))];
        var root =
            ArrowMatrix.Of(held, held, 0, (i, j) => amounts.Sum(at => at[i] * at[j]) + (i == j ? 1 : 0)).Root()!;
        var shears = new WideMatrix(held + 1, identity.Values.Length);
        identity.Values.CopyTo(shears.Row(held));
        foreach (var (weights, factor) in amounts.Zip(found, (weights, point) => (weights, point.Factor!)))
        {
            root.SolveTransposed(weights);
            root.Solve(weights);
            var shear = ArrowMatrix.Of(factor.Size, factor.Border, factor.Band,
                (i, j) => i == j ? 0 : factor[i, j] / factor[i, i]);
            for (int axis = 0; axis < held; axis++)
                Vectors.AddScaled(shears.Row(axis), weights[axis], shear.Values);
        }
        return shears;
    }
}
