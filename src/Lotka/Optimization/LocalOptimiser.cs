namespace Lotka.Optimization;

/// <summary>How a search for a maximum ended.</summary>
public enum SearchStatus
{
    /// <summary>It reached a local maximum, which may lie on a bound.</summary>
    Converged,

    /// <summary>The density is zero or undefined at the start.</summary>
    BadStart,

    /// <summary>
    /// It stopped short of a maximum: the density rises for ever, or up to a cliff, or the gradient is wrong.
    /// </summary>
    Stalled,

    /// <summary>It was still climbing when its iterations ran out.</summary>
    IterationLimit,
}

/// <summary>
/// A search for a local maximum. A failure is a status, and <see cref="Best"/> is still the best point found.
/// </summary>
internal abstract class LocalOptimiser(int dimension)
{
    public Point Best { get; } = new(dimension);

    public SearchStatus Status { get; protected set; } = SearchStatus.IterationLimit;

    public abstract bool NeedsGradients { get; }

    /// <summary>The search, as a job for a <see cref="Numerics.LanePool"/>.</summary>
    public abstract IEnumerable<Point> Search();
}
