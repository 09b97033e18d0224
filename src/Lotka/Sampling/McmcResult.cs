using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>Draws from a density, and the verdict on them.</summary>
public sealed class McmcResult
{
    internal McmcResult(McmcSample sample, long evaluations, IEnumerable<string> warnings)
    {
        double[][] draws = [.. sample.Draws.Select(draw => draw.Position)];
        (Draws, Converged, Divergences, Evaluations) = (draws, sample.Converged, sample.Divergences, evaluations);
        LogDensities = [.. sample.Draws.Select(draw => draw.LogDensity)];
        Coordinates = [.. sample.Convergence.Select((convergence, axis) =>
            new McmcCoordinate(Statistics.Summarise(Statistics.Column(draws, axis))!, convergence))];
        Warnings = Converged ? [.. warnings]
            : [$"Sampling did not converge, so do not rely on the draws: {string.Join("; ", sample.Obstacles())}.",
                .. warnings];
    }

    /// <summary>
    /// R-hat ≤ 1.01 and ESS ≥ 400 on every coordinate, at most 1% divergent transitions, and no stuck chain.
    /// </summary>
    public bool Converged { get; }

    /// <summary>
    /// The positions drawn. Their four quarters are independent sequences, over which R-hat and ESS are taken.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> Draws { get; }

    /// <summary>The log density at each draw.</summary>
    public IReadOnlyList<double> LogDensities { get; }

    /// <summary>Each coordinate's estimate and diagnostics.</summary>
    public IReadOnlyList<McmcCoordinate> Coordinates { get; }

    /// <summary>
    /// The divergent transitions among the draws, where NUTS met curvature that it could not follow; 0 for the others.
    /// </summary>
    public int Divergences { get; }

    /// <summary>
    /// The positions at which the density was evaluated, warm-up included. A gradient counts as part of its evaluation.
    /// </summary>
    public long Evaluations { get; }

    /// <summary>Why the draws did not converge, and other reasons for caution.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>One coordinate's estimate, and how well its draws mixed.</summary>
public sealed record McmcCoordinate
{
    internal McmcCoordinate(Estimate estimate, Convergence convergence) =>
        (Estimate, Rhat, Ess, TailEss) = (estimate, convergence.Rhat, convergence.Ess, convergence.TailEss);

    /// <summary>The median and central 95% interval.</summary>
    public Estimate Estimate { get; }

    /// <summary>Rank-normalised split R-hat; infinite when the chains never moved.</summary>
    public double Rhat { get; }

    /// <summary>Bulk effective sample size.</summary>
    public double Ess { get; }

    /// <summary>The lesser effective sample size of the 5% and 95% quantiles.</summary>
    public double TailEss { get; }
}
