namespace Lotka.Fitting;

/// <summary>The verdict on a fit's computation. What only a sampler has is null for the other methods.</summary>
public sealed record FitDiagnostics
{
    internal FitDiagnostics()
    {
    }

    /// <summary>
    /// For a sampler: R-hat ≤ 1.01 and ESS ≥ 400 on every parameter and knot, at most 1% divergent transitions, and no
    /// stuck chain. For the other methods: the mode was found.
    /// </summary>
    public bool Converged { get; internal init; }

    /// <summary>The highest R-hat of any parameter or knot.</summary>
    public double? MaxRhat { get; internal init; }

    /// <summary>The lowest bulk effective sample size of any parameter or knot.</summary>
    public double? MinEss { get; internal init; }

    /// <summary>The divergent transitions among the draws.</summary>
    public int? Divergences { get; internal init; }

    /// <summary>The draws kept, over all chains.</summary>
    public int Draws { get; internal init; }

    /// <summary>Gradients computed: one for each chain's each, with warm-up and the search for the mode.</summary>
    public long Gradients { get; internal init; }
}
