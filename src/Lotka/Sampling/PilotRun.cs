using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// A user's density, centred and scaled as the chains expect. A short run of Metropolis steps, one coordinate at a
/// time, walks from the start to where the density is high, and finds each coordinate's width there whatever its units.
/// </summary>
internal sealed class PilotRun : ILaneDensity
{
    // A step can double in each of the first half of the sweeps. One that never stopped growing is this long.
    private const int Sweeps = 200;
    private const double Endless = 1e25;

    private readonly UserDensity density;
    private readonly double[] centre, widths;

    /// <exception cref="InputException">The density is zero at the start, or does not fall off.</exception>
    public PilotRun(UserDensity density, double[] start, RandomStream random, CancellationToken cancellation)
    {
        (this.density, centre) = (density, [.. start]);
        widths = Array.ConvertAll(start, _ => 1.0);
        var pool = new LanePool(density, new Workers(1, cancellation), withGradients: false);
        pool.Run(Walk(random));
        Evaluations = pool.Gradients;
        if (Array.FindIndex(widths, width => width > Endless) is >= 0 and var flat)
            throw new InputException($"The density does not fall off along coordinate {Wording.Exact(flat)}, "
                + "so it has no draws. Give that coordinate a prior.");
    }

    public int Dimension => density.Dimension;

    public int Lanes => 1;

    public long Evaluations { get; }

    /// <summary>The position that scaled coordinates stand for.</summary>
    public double[] Position(double[] scaled) => [.. scaled.Select(Coordinate)];

    public Evaluator CreateEvaluator() => Scaled(density.CreateEvaluator());

    public Evaluator CreateValueEvaluator() => Scaled(density.CreateValueEvaluator());

    private double Coordinate(double scaled, int axis) => centre[axis] + widths[axis] * scaled;

    private Evaluator Scaled(Evaluator evaluate)
    {
        var original = new Point(Dimension);
        return points =>
        {
            for (int axis = 0; axis < Dimension; axis++)
                original.Position[axis] = Coordinate(points[0].Position[axis], axis);
            evaluate([original]);
            points[0].LogDensity = original.LogDensity;
            for (int axis = 0; axis < Dimension; axis++)
                points[0].Gradient[axis] = widths[axis] * original.Gradient[axis];
        };
    }

    private IEnumerable<Point> Walk(RandomStream random)
    {
        var point = new Point(Dimension);
        centre.CopyTo(point.Position, 0);
        yield return point;
        double here = double.IsFinite(point.LogDensity) ? point.LogDensity
            : throw new InputException("The log density is not a finite number at the start. "
                + "Start where the density is above zero.");
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            double growth = sweep < Sweeps / 2 ? 2 : 1.15;
            for (int axis = 0; axis < Dimension; axis++)
            {
                // On a normal, half the steps of twice its standard deviation are accepted.
                point.Position[axis] += 2 * widths[axis] * random.Normal();
                yield return point;
                bool accepted = random.Exponential() > here - point.LogDensity;
                if (accepted)
                    (centre[axis], here) = (point.Position[axis], point.LogDensity);
                point.Position[axis] = centre[axis];
                widths[axis] *= accepted ? growth : 1 / growth;
            }
        }
    }
}
