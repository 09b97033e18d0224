namespace Lotka;

/// <summary>A position at which a log density is wanted, and room for the answer.</summary>
internal sealed class Point(int dimension)
{
    public double[] Position { get; } = new double[dimension];

    public double[] Gradient { get; } = new double[dimension];

    /// <summary>Negative infinity where the density is zero or cannot be computed.</summary>
    public double LogDensity { get; set; }

    /// <summary>What a sampler's own change of variables adds to that. The gradient is of their sum.</summary>
    public double LogJacobian { get; set; }

    /// <summary>For a density that is only estimated: the seed of this evaluation's random numbers.</summary>
    public long Seed { get; set; }

    public void CopyTo(Point other)
    {
        Position.AsSpan().CopyTo(other.Position);
        Gradient.AsSpan().CopyTo(other.Gradient);
        (other.LogDensity, other.LogJacobian, other.Seed) = (LogDensity, LogJacobian, Seed);
    }
}

/// <summary>
/// Fills in the log density and gradient of each point. A point's answer must not depend on the others.
/// </summary>
internal delegate void Evaluator(ReadOnlySpan<Point> points);

/// <summary>
/// A log density that is evaluated at several points at once: all that optimisers and samplers know of a problem.
/// </summary>
internal interface ILaneDensity
{
    int Dimension { get; }

    /// <summary>How many points one call can take, for the price of one.</summary>
    int Lanes { get; }

    /// <summary>An evaluator for one thread's use.</summary>
    Evaluator CreateEvaluator();

    /// <summary>An evaluator that may leave out the gradients.</summary>
    Evaluator CreateValueEvaluator() => CreateEvaluator();
}
