namespace Lotka;

/// <summary>A user's density as optimisers and samplers take one.</summary>
internal sealed class UserDensity : ILaneDensity
{
    // The cube root of the precision of a double, where a central difference's two errors balance.
    private const double RelativeStep = 6e-6;

    private readonly ILogDensity density;

    /// <exception cref="InputException">The density has no coordinates.</exception>
    public UserDensity(ILogDensity density)
    {
        ArgumentNullException.ThrowIfNull(density);
        this.density = density;
        Dimension = density.Dimension;
        if (Dimension < 1)
            throw new InputException($"The density's Dimension is {Wording.Exact(Dimension)}. It must be 1 or more.");
    }

    public int Dimension { get; }

    public int Lanes => 1;

    /// <summary>Central differences; one-sided at the edge of the region where the density is not zero.</summary>
    public static void Differentiate(ILogDensity density, ReadOnlySpan<double> position, Span<double> gradient)
    {
        double[] moved = position.ToArray();
        for (int axis = 0; axis < moved.Length; axis++)
        {
            double here = position[axis], step = RelativeStep * Math.Max(Math.Abs(here), 0.01);
            (double At, double Value) Probe(double at)
            {
                moved[axis] = at;
                double value = density.LogDensity(moved);
                moved[axis] = here;
                return double.IsFinite(value) ? (at, value) : (here, density.LogDensity(moved));
            }

            var (below, above) = (Probe(here - step), Probe(here + step));
            gradient[axis] = (above.Value - below.Value) / (above.At - below.At);
        }
    }

    public Evaluator CreateEvaluator() => points =>
    {
        Evaluate(points);
        var point = points[0];
        Array.Clear(point.Gradient);
        if (double.IsFinite(point.LogDensity))
            density.Gradient(point.Position, point.Gradient);
        if (!Array.TrueForAll(point.Gradient, double.IsFinite))
            point.LogDensity = double.NegativeInfinity;
    };

    public Evaluator CreateValueEvaluator() => Evaluate;

    private void Evaluate(ReadOnlySpan<Point> points)
    {
        double value = density.LogDensity(points[0].Position);
        points[0].LogDensity = double.IsFinite(value) ? value : double.NegativeInfinity;
    }
}
